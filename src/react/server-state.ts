// React hydrates a page in parts, and the form may have moved on before the last. Each must see what the server saw.
import type { Readable } from '../controls/source.js';
import { fieldState, formState, homeOf, type Moment } from '../internal.js';

const starts = new WeakMap<object, Moment>();
const states = new WeakMap<object, unknown>();

/** Keeps a form's first snapshot. */
export function noteStart(form: object): void {
  const { link } = homeOf(form)!;
  starts.set(link, link.now());
}

/** The state that a form or a field had at the start. For other sources, the present one. */
export function serverState<State>(source: Readable<State>): State {
  const home = homeOf(source);
  const start = home && starts.get(home.link);
  if (!start) return source.get();
  if (!states.has(source)) {
    const { link, place } = home;
    const past =
      start !== link.now() &&
      ('actor' in source ? formState(start, link.setup.env) : fieldState(start, link.setup, place));
    states.set(source, past || source.get());
  }
  return states.get(source) as State;
}
