// A submit or a save waits for the handler that is running. If that handler awaits it, neither ever ends.
import { mistake } from '../../definition/mistake.js';
import { sessionOf } from '../machine/session.js';
import type { Connection } from '../tracking/internals.js';

declare const process: { env: { NODE_ENV?: string } };

const PATIENCE = 10_000;

/** Nothing tells who calls once a handler has awaited something, so such a call is reported only when it takes long. */
function watch<Result>(connection: Connection, result: Promise<Result>): Promise<Result> {
  const { context, actor, setup } = connection;
  const { isCallingHandler, response } = sessionOf(actor);
  if (!context.request?.sent) return result;
  const report = () => connection.report(mistake(setup.env.root.shape.form, '', 'deadlock', isCallingHandler));
  // A promise of its own class learns whether it is awaited: `await` calls the `then` of no other.
  class Watched extends Promise<Result> {
    override then<A, B>(...handlers: Parameters<typeof result.then<A, B>>): Promise<A | B> {
      const timer = isCallingHandler
        ? void report()
        : setTimeout(() => sessionOf(actor).response === response && report(), PATIENCE);
      void result.then(() => clearTimeout(timer));
      return result.then(...handlers);
    }
  }
  return new Watched((resolve) => resolve(result));
}

/** The result of a call. Outside production, it is reported if a handler seems to wait for it. */
export function watchForDeadlock<Result>(connection: Connection, result: Promise<Result>): Promise<Result> {
  try {
    if (process.env.NODE_ENV !== 'production') return watch(connection, result);
  } catch {
    // A browser with no bundler has no `process`.
    return watch(connection, result);
  }
  return result;
}
