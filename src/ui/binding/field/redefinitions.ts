import { requireInternals } from './field.js';
import type { Unbind } from '../page/unbind.js';

/** Calls a listener after each `redefine` of a connector's form, which need not change the state of any field. */
export function onRedefine(connector: object, listener: () => void): Unbind {
  const { connection } = requireInternals(connector);
  let last = connection.context.definition;
  const subscription = connection.actor.subscribe(() => {
    if (last !== (last = connection.context.definition)) listener();
  });
  return () => subscription.unsubscribe();
}
