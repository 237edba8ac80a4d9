// Joins the chart and the model.
import { enqueueActions, type AnyActorRef, type AnyEventObject, type AnyStateMachine } from 'xstate';
import { checkChart } from '../../machines/check.js';
import { formChart, type FormAction, type FormGuard } from '../../machines/form.js';
import { defaultLocale } from '../definition/locale.js';
import type { AnyDefinition } from '../definition/types.js';
import * as model from '../model/actions/index.js';
import { emptyContext, type Context } from '../model/tree/context.js';
import { guards } from '../model/actions/guards.js';
import { load } from '../model/actions/lifecycle.js';
import { transact } from '../model/callbacks/settle.js';
import type { Transaction } from '../model/transaction/transaction.js';
import { checkInput } from './check-input.js';
import type { FormMachine } from './machine-types.js';
import { refusalIn, type MachineOptions, type OptionsArgument, type Settings } from './options.js';
import { withPersistence } from './persistence.js';
import { sendLogic } from './send.js';
import { createSetup, report, sessionOf, setupFor, type Setup } from './session.js';

type Action = (tx: Transaction, event: never) => void;

/** Makes a model function an action of the chart: the new context is assigned, and its effects are carried out. */
const toAction = (setup: Setup, action: Action) =>
  enqueueActions(({ context, event, self, enqueue }) => {
    const own = setupFor(self, setup);
    const before = 'tree' in context ? (context as Context) : emptyContext;
    const outcome = transact(before, own.env, (tx) => action(tx, event as never));
    if (outcome.context !== context) enqueue.assign(() => outcome.context);
    // XState copies its children for each that starts or stops, and ids that are numbers make that copy cheap.
    for (const ticket of outcome.stops) enqueue.stopChild(`${ticket}`);
    for (const start of outcome.starts) {
      enqueue.spawnChild('check', { id: `${start.ticket}`, input: checkInput(start, self, setup) });
    }
    for (const notification of outcome.notifications) enqueue.emit(notification);
    const { faults, replies } = outcome;
    if (!faults.length && !replies.length) return;
    enqueue(() => {
      for (const fault of faults) report(own, fault);
      for (const { caller, result } of replies) sessionOf(self).callers.get(caller)?.(result);
    });
  });

const mapValues = <Key extends string, From, To>(record: Record<Key, From>, map: (value: From) => To) =>
  Object.fromEntries(Object.entries<From>(record).map(([key, value]) => [key, map(value)])) as Record<Key, To>;

// By an implementation, because `useMachine` swaps those and `provide` copies them.
const setups = new WeakMap<object, Setup>();

/** The definition and options behind an actor, unless it runs no form. */
export function setupOf(actor: AnyActorRef): Setup | undefined {
  const send: unknown = (actor as { logic?: AnyStateMachine } | undefined)?.logic?.implementations?.actors.send;
  const setup = setups.get(send as object);
  return setup && setupFor(actor, setup);
}

/**
 * A definition as an ordinary XState machine, for `createActor`, `useMachine`, `invoke` or the pure `transition`. An
 * actor's `input` may be `{ values }`.
 */
export function formMachine<D extends AnyDefinition>(
  definition: D,
  ...[options]: OptionsArgument<D, MachineOptions<NoInfer<D>>>
): FormMachine<D> {
  const settings = (options ?? {}) as Settings;
  const setup = createSetup(definition, settings);
  const loadFirst = (tx: Transaction, { input }: { input?: { values?: unknown } }) =>
    load(tx, {
      values: input?.values ?? settings.values,
      locale: settings.locale ?? defaultLocale(),
      refused: refusalIn(settings.lastResult),
    });
  const send = sendLogic(setup);
  setups.set(send, setup);
  const machine = (formChart as AnyStateMachine).provide({
    guards: mapValues<FormGuard, (typeof guards)['mayEnd'], never>(
      guards,
      (guard) =>
        (({ context, event }: { context: Context; event: AnyEventObject }) =>
          guard(context, setup.env, event as never)) as never,
    ),
    actions: mapValues<FormAction, Action, never>(
      { ...model, load: loadFirst },
      (action) => toAction(setup, action) as never,
    ),
    actors: { check: checkChart, send },
  });
  return withPersistence(machine, setup) as FormMachine<D>;
}
