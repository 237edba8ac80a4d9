// React hydrates a page in parts, and the form may have moved on before the last. Each must see what the server saw.
import type { Readable } from '../binding/index.js';
import { internalsOf, stateAt, type Snapshot } from '../../core/internal/connector.js';

const starts = new WeakMap<object, Snapshot>();
const states = new WeakMap<object, unknown>();

/** Keeps a form's first snapshot. */
export function noteStart(form: object): void {
  const { connection } = internalsOf(form)!;
  starts.set(connection, connection.snapshot());
}

/** The state that a form or a field had at the start. For other sources, the present one. */
export function serverState<State>(source: Readable<State>): State {
  const internals = internalsOf(source);
  const start = internals && starts.get(internals.connection);
  if (!start) return source.get();
  if (!states.has(source)) {
    const past = start !== internals.connection.snapshot() && stateAt(source, start);
    states.set(source, past || source.get());
  }
  return states.get(source) as State;
}
