// Changing the options of a living form. They are no data, so they go to its session, and an event tells the chart.
import { equal, isPlain } from '../../definition/equal.js';
import { defaultLocale } from '../../definition/locale.js';
import type { Context } from '../../model/tree/context.js';
import type { ActorConnection } from '../tracking/actor-connection.js';
import { CHANGEABLE, refusalIn, type Settings } from '../machine/options.js';
import { sessionOf } from '../machine/session.js';
import { createSetup } from '../machine/setup.js';

/** Whether two sets of services, messages or labels have the same members. Components make theirs anew on each render. */
const sameMembers = (a: unknown, b: unknown): boolean =>
  a === b || (isPlain(a) && isPlain(b) && Object.keys({ ...a, ...b }).every((key) => a[key] === b[key]));

function eventFor(result: Settings['lastResult'], { recordChanges, submitCount, lastSubmit }: Context) {
  const refused = refusalIn(result);
  // A record that has sent nothing can only be given the late answer to the one before it.
  if (!result || (recordChanges && !submitCount)) return undefined;
  return refused ? ({ type: 'lastResult', ...refused } as const) : lastSubmit && ({ type: 'submit.confirm' } as const);
}

/** Takes those of the given options that can change. It throws if one is none that a form can have. */
export function configure(connection: ActorConnection, given: Settings): void {
  const { definition, settings } = connection.setup;
  const changes = Object.fromEntries(CHANGEABLE.filter((name) => name in given).map((name) => [name, given[name]]));
  const isNewRecord = 'dataKey' in given && !equal(given.dataKey, settings.dataKey);
  if (isNewRecord) changes.data = given.data;
  const next = createSetup(definition, { ...settings, ...changes }).settings;
  const session = sessionOf(connection.actor);
  session.overrides = { ...session.overrides, ...changes };
  session.configured = undefined;

  const [services, messages, labels] = (['services', 'messages', 'labels'] as const).map(
    (name) => !sameMembers(next[name], settings[name]),
  );
  const locale = given.locale ?? (next.locale !== settings.locale ? defaultLocale() : undefined);
  connection.send((context) =>
    services || messages || labels || (locale && locale !== context.locale)
      ? { type: 'configure', ...(locale && { locale }), ...(services && { services }), ...(labels && { labels }) }
      : undefined,
  );

  const { data, lastResult } = next;
  if (isNewRecord) {
    connection.announce('reset');
    connection.send(() => ({ type: 'reset', values: data ?? given.values, newRecord: true, whole: data != null }));
  } else if (data != null && !equal(data, settings.data)) {
    connection.send(() => ({ type: 'refresh', values: data, whole: true }));
  }

  // A router may have the answer while it still loads the page anew, and the submit lasts until that has ended.
  const isNewResult = session.isResultHeld || lastResult !== settings.lastResult;
  session.isResultHeld = isNewResult && !!next.sending && !!connection.context.request;
  if (isNewResult && !session.isResultHeld) connection.send((context) => eventFor(lastResult, context));
  connection.announce('configure');
}
