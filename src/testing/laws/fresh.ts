import { createActor, type AnyStateMachine } from 'xstate';
import { formMachine, type AnyDefinition } from '../../index.js';
import { fieldState, follow, nodeAt, setupOf, type Moment } from '../../internal.js';
import { named } from '../code.js';
import { sameValue } from '../data.js';
import { anywhere, hasLateTasks, inShort, isPrompt, type Seen } from '../sight.js';
import type { Law, Subject } from '../stage.js';

const machines = new WeakMap<Subject, Map<string, AnyStateMachine>>();

/** A form that has loaded values, but is never started. */
export function loaded(subject: Subject, locale: string, values: unknown) {
  const byLocale = machines.get(subject) ?? machines.set(subject, new Map()).get(subject)!;
  if (!byLocale.has(locale)) {
    const options = { services: subject.services, locale, onError() {} };
    byLocale.set(locale, formMachine<AnyDefinition>(subject.definition, options) as AnyStateMachine);
  }
  const actor = createActor(byLocale.get(locale)!, { input: { values } });
  return { moment: actor.getSnapshot() as unknown as Moment, setup: setupOf(actor)! };
}

/** Sync issues and computed values equal those of a new form loaded with the same values. */
export const fresh: Law = (stage) => {
  let last: { values: unknown; locale: string; form: ReturnType<typeof loaded> } | undefined;
  return {
    looked() {
      const { now, locale, subject } = stage;
      const { values } = now.state;
      if (last?.values !== values || last.locale !== locale) last = { values, locale, form: loaded(subject, locale, values) };
      const { moment, setup } = last.form;
      const { tree } = moment.context;
      const late = hasLateTasks(now) || anywhere(tree, ({ runs }) => runs.some((run) => run?.status));
      const judged = ({ issues }: Seen['state']) =>
        inShort(issues.filter((issue) => isPrompt(issue, late) && issue.source !== 'server' && issue.source !== 'input'));

      for (const { path, node, state } of now.fields.values()) {
        const { place, missing } = follow(tree, setup.env.root, path);
        const compare = (what: string, actual: unknown, expected: unknown) =>
          stage.compare('Fresh', actual, expected, () => `The ${what} of ${named(path)}`);
        // The list above has been found to differ.
        if (missing !== undefined) continue;
        const other = fieldState(moment, setup, place)!;
        if (!place.shape.spec.admit) compare('number of rows', node.keys.length, nodeAt(tree, place)!.keys.length);
        else if (!sameValue(place.shape, state.value, other.value)) compare('value', state.value, other.value);
        for (const flag of ['active', 'readonly', 'required'] as const) compare(`flag ${flag}`, state[flag], other[flag]);
        if (!node.unreadable) compare('list of sync issues', judged(state), judged(other));
        if (!late && state.active) compare('list of options', state.options, other.options);
      }
    },
  };
};
