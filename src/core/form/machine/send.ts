// The actor that calls the handler of a submit or a save.
import { fromPromise, type AnyActorRef } from 'xstate';
import { isPlain } from '../../definition/equal.js';
import { mistake } from '../../definition/mistake.js';
import { isProgrammingError } from '../../model/actions/check-events.js';
import { payloadOf, scopeOf } from '../../model/actions/submissions.js';
import type { HandlerAnswer } from '../../model/actions/sending.js';
import { changesAt } from '../../model/tree/compare.js';
import type { Context } from '../../model/tree/context.js';
import { pathOf } from '../../model/tree/place.js';
import { sessionOf, setupFor } from './session.js';
import { report, setupAt, type Setup } from './setup.js';

async function send(setup: Setup, context: Context, form: AnyActorRef, signal: AbortSignal): Promise<HandlerAnswer> {
  const { settings, env } = setup;
  const session = sessionOf(form);
  const submission = context.request!;
  const scope = scopeOf(env, submission)!;
  const answer: { rejected?: unknown; accepted?: unknown } = {};
  let hasEnded = false;
  function take(part: typeof answer): void {
    if (!hasEnded) Object.assign(answer, part);
    else if (!signal.aborted) report(setup, mistake(scope.shape.form, '', 'answered too late'));
  }
  const given = {
    signal,
    intent: submission.intent,
    changes: changesAt(context, scope),
    reject: (errors: unknown) => take({ rejected: errors ?? {} }),
    accept: (values: unknown) =>
      take({
        accepted: isPlain(answer.accepted) ? { ...answer.accepted, ...(values as object) } : (values ?? undefined),
      }),
  };
  function callHandler(): unknown {
    const payload = payloadOf(context, env);
    session.isCallingHandler = true;
    try {
      return submission.kind === 'submit'
        ? (settings.onSubmit ?? session.defaultSubmit)?.(payload, given)
        : settings.onSave?.(payload, { ...given, path: pathOf(context.tree, scope) });
    } finally {
      session.isCallingHandler = false;
    }
  }
  try {
    await callHandler();
  } catch (error) {
    if (isProgrammingError(error) && !signal.aborted) report(setup, error);
    // The errors on the fields say more than whatever was thrown to get out of the handler.
    if (answer.rejected === undefined) throw error;
  } finally {
    hasEnded = true;
  }
  return answer;
}

/** The inputs that were sent. `<Activity>` stops and starts a running actor, and nothing may be sent twice. */
const sent = new WeakSet<object>();

/** The actor that calls `onSubmit` or `onSave`. */
export const sendLogic = (setup: Setup) =>
  fromPromise<HandlerAnswer, { context: Context; form: AnyActorRef }>(({ input, signal }) => {
    const { context, form } = input;
    if (sent.has(input)) return Promise.resolve({ interrupted: true });
    sent.add(input);
    return (sessionOf(form).response = send(setupAt(setupFor(form, setup), context), context, form, signal));
  });
