// Joins the chart and the model: each of the model's functions becomes the action or the guard of its name.
import type { AnyEventObject, AnyStateMachine } from 'xstate';
import { redefine } from '../../model/actions/redefine.js';
import { defaultLocale } from '../../definition/locale.js';
import { rememberSecrets } from './earlier-secrets.js';
import type { AnyDefinition } from '../../definition/types.js';
import { formChart, type FormAction, type FormGuard } from '../../../../machines/form.js';
import { actions } from '../../model/actions/index.js';
import { guards } from '../../model/actions/guards.js';
import { load } from '../../model/actions/load.js';
import { transact } from '../../model/actions/transact.js';
import type { Transaction } from '../../model/transaction/transaction.js';
import { withoutAnswerTrees, type Context } from '../../model/tree/context.js';
import { checksLogic } from './checks.js';
import { effectActions, toAction, type Step, type MoreActions } from './effects.js';
import { refusalIn } from './options.js';
import { sendLogic } from './send.js';
import { setupAt, tokenFor, type Setup } from './setup.js';
import { FormStateMachine, SETUP } from './patches/state-machine.js';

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

/** The guards, actions and actors of the chart, for a definition with its options. */
export function implement(setup: Setup, more?: MoreActions) {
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
    (step) => toAction(setup, step, more),
  );
  return {
    guards: mapValues<FormGuard, (typeof guards)['mayEnd'], unknown>(guards, toGuard),
    actions: { ...named, ...effectActions },
    actors: { checks: checksLogic(setup), send: sendLogic(setup), [SETUP]: setup },
  };
}

/** The machine of a form that runs by itself. Hosts tell machines apart by their config, so each has a copy. */
export const machineOf = (setup: Setup): AnyStateMachine =>
  new FormStateMachine({ ...formChart.config }, implement(setup));
