// Carrying out what a model function gave: its context and its effects become XState actions.
import { emit, sendTo, spawnChild, stopChild } from 'xstate';
import type { AnyActorRef, AnyEventObject, AnyMachineSnapshot } from 'xstate';
import type { ActionResult } from '../../model/actions/transact.js';
import { emptyContext, type Context } from '../../model/tree/context.js';
import { PENDING } from '../../model/tree/node.js';
import { checksIn, PendingChecks } from './checks.js';
import { pureAction, type ActionArguments } from './patches/pure-action.js';
import { sessionOf, setupFor } from './session.js';
import { report, setupAt, type Setup } from './setup.js';

/** A model function, with the transaction around it. */
export type Step = (context: Context, setup: Setup, event: never) => ActionResult;

/** Made once. XState warns of each that is made during an action, also during one of the app's own machine. */
export const effectActions = {
  notify: /* @__PURE__ */ emit((_, notification: AnyEventObject) => notification),

  startChecks: /* @__PURE__ */ spawnChild('checks', {
    id: 'checks',
    input: ({ self }: ActionArguments) => new PendingChecks(self),
  }),
  noteChecks: /* @__PURE__ */ pureAction(
    (_, snapshot, __, result: ActionResult) => (checksIn(snapshot)!.apply(result), [snapshot]),
  ),
  tellChecks: /* @__PURE__ */ sendTo('checks', { type: 'follow' }),
  stopChecks: /* @__PURE__ */ stopChild('checks'),
};

/** The actions that bring the actor `checks` in line with the checks that have started and stopped. */
function followChecks(snapshot: AnyMachineSnapshot, self: AnyActorRef, result: ActionResult): unknown[] {
  if (!(result.context.tree.flags & PENDING)) return ['stopChecks'];
  const note = { type: 'noteChecks', params: result };
  // The pure `transition` may be given the snapshot of a living form, whose checks it must leave alone.
  return checksIn(snapshot)?.form === self ? [note, 'tellChecks'] : ['startChecks', note];
}

/** Tells `onError`, `onSuccess` and those who wait what an action has for them. */
function tellCallers(setup: Setup, self: AnyActorRef, { faults, replies, ended }: ActionResult): void {
  const { onSuccess } = setup.settings;
  let told: Promise<void> | undefined;
  for (const fault of faults) report(setup, fault);
  for (const { kind, intent, result } of ended) {
    if (!onSuccess || kind !== 'submit' || result.status !== 'succeeded') continue;
    // Two turns later: listeners are yet to hear of the commit, and a UI renders it in the turn after that.
    told = Promise.resolve().then();
    told.then(() => onSuccess(result.values, { intent })).catch((error: unknown) => report(setup, error));
  }
  for (const { caller, result } of replies) sessionOf(self).callers.get(caller)?.(told?.then(() => result) ?? result);
}

/** Gives further actions for what a model function gave. */
export type MoreActions = (setup: Setup, self: AnyActorRef, result: ActionResult) => object[];

/** Makes a model function an action of the chart. */
export const toAction = (setup: Setup, step: Step, more?: MoreActions) =>
  pureAction((_, snapshot, { event, self }) => {
    const before = 'tree' in snapshot.context ? (snapshot.context as Context) : emptyContext;
    const own = setupAt(setupFor(self, setup), before);
    const result = step(before, own, event as never);
    const { faults, replies, ended } = result;
    const actions = result.starts.length || result.stops.length ? followChecks(snapshot, self, result) : [];
    for (const params of result.notifications) actions.push({ type: 'notify', params });
    if (more) actions.push(...more(own, self, result));
    if (faults.length || replies.length || ended.length) actions.push(() => tellCallers(own, self, result));
    return [
      result.context === snapshot.context ? snapshot : { ...snapshot, context: result.context },
      undefined,
      actions,
    ];
  });
