// A submit or a save waits for the handler that is running. If that handler awaits it, neither ever ends.
import type { AnyActorRef } from 'xstate';
import { mistake } from '../definition/mistake.js';
import type { Connection } from './internals.js';

const frameOf = (form: AnyActorRef) => `handler_of_${form.sessionId.replace(/\W/g, '')}_`;

/** Calls a handler beneath a frame that names its form. V8 keeps that frame in the stack after an `await` too. */
export const callHandler = (form: AnyActorRef, handler: () => unknown): Promise<unknown> =>
  ({ [frameOf(form)]: async () => await handler() })[frameOf(form)]!();

/** The result of a call. If the call came from the form's own handler, waiting for it is reported. */
export function reportDeadlock<Result>(connection: Connection, result: Promise<Result>): Promise<Result> {
  const { context, actor, setup } = connection;
  if (!context.request?.sent || !new Error().stack?.includes(frameOf(actor))) return result;
  const advice = 'a handler waits for a submit or a save, which waits for that handler. Call it without await.';
  // `await` calls the `then` of a promise only if that is of another class.
  return Object.assign(result, {
    constructor: Object,
    then(...handlers: []) {
      connection.report(mistake(setup.env.root.shape.form, '', advice));
      return Promise.prototype.then.apply(result, handlers);
    },
  });
}
