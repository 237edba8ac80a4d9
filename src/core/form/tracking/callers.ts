// The calls that wait for the chart's reply: `validate`, `submit` and `save`.
import type { FormEvent } from '../../../../machines/form-events.js';
import type { Context } from '../../model/tree/context.js';
import { sessionOf } from '../machine/session.js';
import type { ActorConnection } from './actor-connection.js';

/** Sends an event that the chart replies to. `otherwise` is the result if it is never sent or never answered. */
export function ask<Result>(
  connection: ActorConnection,
  otherwise: Result,
  make: (context: Context, caller: number) => FormEvent | undefined,
): Promise<Result> {
  const { waiting, actor } = connection;
  const session = sessionOf(actor);
  const caller = session.nextCaller++;
  return new Promise((resolve) => {
    const settle = (result: unknown = otherwise) => {
      session.callers.delete(caller);
      waiting.delete(settle);
      resolve(result as Result);
    };
    if (connection.stopped) return settle();
    session.callers.set(caller, settle);
    waiting.add(settle);
    connection.send((context) => {
      let event: FormEvent | undefined;
      try {
        return (event = make(context, caller));
      } finally {
        if (!event) settle();
      }
    });
  });
}
