// A submit or a save waits for the handler that is running. If that handler awaits it, neither ever ends.
import { mistake } from '../../definition/mistake.js';
import type { Connection } from '../tracking/internals.js';
import { handlerFrame } from '../machine/send.js';

/** The result of a call. If the call came from the form's own handler, waiting for it is reported. */
export function reportDeadlock<Result>(connection: Connection, result: Promise<Result>): Promise<Result> {
  const { context, actor, setup } = connection;
  if (!context.request?.sent || !new Error().stack?.includes(handlerFrame(actor))) return result;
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
