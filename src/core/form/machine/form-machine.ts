// Joins the chart and the model: each of the model's functions becomes the action or the guard of its name.
import type { AnyEventObject, AnyStateMachine } from 'xstate';
import { formChart, type FormAction, type FormGuard } from '../../../../machines/form.js';
import { defaultLocale } from '../../definition/locale.js';
import type { AnyDefinition } from '../../definition/types.js';
import { guards } from '../../model/actions/guards.js';
import * as actions from '../../model/actions/index.js';
import { load } from '../../model/actions/load.js';
import { redefine } from '../../model/actions/redefine.js';
import { transact } from '../../model/actions/transact.js';
import type { Transaction } from '../../model/transaction/transaction.js';
import { withoutAnswerTrees, type Context } from '../../model/tree/context.js';
import { checksLogic } from './checks.js';
import { rememberSecrets } from './earlier-secrets.js';
import { effectActions, toAction, type Step } from './effects.js';
import { refusalIn, type MachineOptions, type OptionsArgument, type Settings } from './options.js';
import { sendLogic } from './send.js';
import { createSetup, setupAt, tokenFor, type Setup } from './setup.js';
import { sharedConfig } from './shared-config.js';
import { createStateMachine } from './patches/state-machine.js';
import type { FormMachine } from './types.js';

type Action = (tx: Transaction, event: never) => void;

const inTransaction =
  (action: Action): Step =>
  (context, { env }, event) =>
    transact(context, env, (tx) => action(tx, event));

/** The one action that has two environments. Making the second may throw too. */
const changeDefinition: Step = (context, setup, { definition }: { definition: AnyDefinition }) => {
  let token!: object;
  const checked = transact(context, setup.env, () =>
    rememberSecrets((token = tokenFor(definition)), context, setup.env),
  );
  return checked.failed
    ? checked
    : redefine(withoutAnswerTrees(context), setup.env, setupAt(setup, { definition: token }).env, token);
};

const mapValues = <Key extends string, From, To>(record: Record<Key, From>, map: (value: From) => To) =>
  Object.fromEntries(Object.entries<From>(record).map(([key, value]) => [key, map(value)])) as Record<Key, To>;

/** The machine of a definition with its options. `config` is a copy of the chart's, by which hosts tell machines apart. */
export function machineOf(setup: Setup, config: object = { ...formChart.config }): AnyStateMachine {
  const { settings } = setup;
  const loadFirst = (tx: Transaction, { input }: { input?: { values?: unknown } }) =>
    load(tx, {
      values: input?.values ?? settings.data ?? settings.values,
      whole: input?.values == null && settings.data != null,
      locale: settings.locale ?? defaultLocale(),
      refused: refusalIn(settings.lastResult),
    });
  const toGuard =
    (guard: (typeof guards)['mayEnd']) =>
    ({ context, event }: { context: Context; event: AnyEventObject }) =>
      guard(context, setupAt(setup, context).env, event as never);
  const named = mapValues<FormAction, Step, unknown>(
    {
      ...mapValues<keyof typeof actions | 'load', Action, Step>({ ...actions, load: loadFirst }, inTransaction),
      redefine: changeDefinition,
    },
    (step) => toAction(setup, step),
  );
  return createStateMachine(setup, config, {
    guards: mapValues<FormGuard, (typeof guards)['mayEnd'], unknown>(guards, toGuard) as never,
    actions: { ...named, ...effectActions } as never,
    actors: { checks: checksLogic(setup), send: sendLogic(setup) },
  });
}

/**
 * A definition as an ordinary XState machine, for `createActor`, `useMachine`, `invoke` or the pure `transition`. An
 * actor's `input` may be `{ values }`.
 */
export function formMachine<D extends AnyDefinition>(
  definition: D,
  ...[options]: OptionsArgument<D, MachineOptions<NoInfer<D>>>
): FormMachine<D> {
  const setup = createSetup(definition, (options ?? {}) as Settings);
  return machineOf(setup, sharedConfig(setup)) as FormMachine<D>;
}
