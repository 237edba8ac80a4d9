// The actor that calls the handler of a submit or a save.
import { fromPromise, type AnyActorRef } from 'xstate';
import { mistake } from '../../definition/mistake.js';
import { payloadOf, scopeOf } from '../../model/actions/submissions.js';
import type { HandlerAnswer } from '../../model/actions/sending.js';
import { changesAt } from '../../model/tree/compare.js';
import type { Context } from '../../model/tree/context.js';
import { pathOf } from '../../model/tree/place.js';
import { sessionOf, setupFor } from './session.js';
import { report, setupAt, type Setup } from './setup.js';

/** The name that the stack shows while a form's handler runs. */
export const handlerFrame = (form: AnyActorRef) => `handler_of_${form.sessionId.replace(/\W/g, '')}_`;

/** Calls a handler beneath a frame that names its form. V8 keeps that frame in the stack after an `await` too. */
const callHandler = (form: AnyActorRef, handler: () => unknown): Promise<unknown> =>
  ({ [handlerFrame(form)]: async () => await handler() })[handlerFrame(form)]!();

async function send(setup: Setup, context: Context, form: AnyActorRef, signal: AbortSignal): Promise<HandlerAnswer> {
  const { settings, env } = setup;
  const request = context.request!;
  const scope = scopeOf(env, request)!;
  const response: { rejected?: unknown; accepted?: unknown } = {};
  const given = {
    signal,
    intent: request.intent,
    changes: changesAt(context, scope),
    reject(errors: unknown) {
      response.rejected = errors ?? {};
      if (errors == null) report(setup, mistake(scope.shape.form, '', 'empty reject()'));
    },
    accept: (values: unknown) => void (response.accepted = values ?? undefined),
  };
  const payload = payloadOf(context, env);
  try {
    await callHandler(form, () =>
      request.kind === 'submit'
        ? (settings.onSubmit ?? sessionOf(form).defaultSubmit)?.(payload, given)
        : settings.onSave?.(payload, { ...given, path: pathOf(context.tree, scope) }),
    );
  } catch (error) {
    // The errors on the fields say more than whatever was thrown to get out of the handler.
    if (response.rejected === undefined) throw error;
  }
  return { ...response };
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
