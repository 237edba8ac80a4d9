// Carrying out what a model function gave: its context and its effects become XState actions.
import { assign, emit, enqueueActions, sendTo, spawnChild, stopChild } from 'xstate';
import type { AnyActorRef, AnyEventObject } from 'xstate';
import type { ActionResult } from '../../model/actions/transact.js';
import { emptyContext, type Context } from '../../model/tree/context.js';
import { PENDING } from '../../model/tree/node.js';
import { PendingChecks } from './checks.js';
import { sessionOf, setupFor } from './session.js';
import { report, setupAt, type Setup } from './setup.js';

/** A model function, with the transaction around it. */
export type Step = (context: Context, setup: Setup, event: never) => ActionResult;

interface ActionArguments {
  readonly context: object;
  readonly event: AnyEventObject;
  readonly self: AnyActorRef;
}

/** Made once. XState warns of each that is made during an action, also during one of the app's own machine. */
export const effectActions = {
  takeContext: /* @__PURE__ */ assign((_, context: object) => context),
  notify: /* @__PURE__ */ emit((given, notification: AnyEventObject) => {
    // XState keeps these arguments in a function of the kind that `toAction` avoids.
    Object.assign(given, { context: undefined });
    return notification;
  }),
  startChecks: /* @__PURE__ */ spawnChild('checks', {
    id: 'checks',
    input: ({ self }: ActionArguments) => sessionOf(self).checks,
  }),
  tellChecks: /* @__PURE__ */ sendTo('checks', { type: 'follow' }),
  stopChecks: /* @__PURE__ */ stopChild('checks'),
};

/** Notes the checks that have started and stopped, and names what that means for their actor. */
function followChecks(self: AnyActorRef, setup: Setup, before: Context, result: ActionResult) {
  const session = sessionOf(self);
  const running = before.tree.flags & PENDING ? session.checks : undefined;
  (session.checks = running ?? new PendingChecks(self, setup)).apply(result);
  if (result.context.tree.flags & PENDING) return running ? 'tellChecks' : 'startChecks';
  session.checks = undefined;
  return 'stopChecks';
}

function actionsFor(setup: Setup, step: Step, { context, event, self }: ActionArguments): unknown[] {
  const before = 'tree' in context ? (context as Context) : emptyContext;
  const own = setupAt(setupFor(self, setup), before);
  const result = step(before, own, event as never);
  const { faults, replies } = result;
  const actions: unknown[] = [];
  if (result.context !== context) actions.push({ type: 'takeContext', params: result.context });
  if (result.starts.length || result.stops.length) actions.push(followChecks(self, setup, before, result));
  for (const params of result.notifications) actions.push({ type: 'notify', params });
  if (faults.length || replies.length) {
    actions.push(() => {
      for (const fault of faults) report(own, fault);
      for (const reply of replies) sessionOf(self).callers.get(reply.caller)?.(reply.result);
    });
  }
  return actions;
}

/** Makes a model function an action of the chart. */
export const toAction = (setup: Setup, step: Step) =>
  Object.assign(
    enqueueActions((given) => actionsFor(setup, step, given).forEach((action) => given.enqueue(action as never))),
    {
      // The same without `enqueue`. V8 takes the functions that XState hangs on that for long-lived, and they would keep
      // each old context alive until a full collection.
      resolve: (_: unknown, snapshot: unknown, given: ActionArguments) => [
        snapshot,
        undefined,
        actionsFor(setup, step, given),
      ],
    },
  );
