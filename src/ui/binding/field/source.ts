import type { AnyDefinition, Form, FormOptions, Services } from '../../../index.js';
import { isPlain, sameItems } from '../../../core/internal/definition.js';

/** Anything with state to read and follow: a form, a field, a section, a command, a wizard or an atom. */
export interface Readable<State> {
  get(): State;
  subscribe(listener: () => void): { unsubscribe(): void };
}

/** Throws unless it is given a source. */
export function expectSource(source: Readable<unknown>): void {
  if (typeof source?.get === 'function' && typeof source.subscribe === 'function') return;
  const got = typeof source === 'string' ? `the text "${source}"` : String(source);
  throw new TypeError(`Expected something with get and subscribe, such as form.field('email'), but got ${got}.`);
}

/** Calls `show` now, and after each change of some sources until the function that it returns is called. */
export function keepShown(show: () => void, ...sources: Readable<unknown>[]): () => void {
  show();
  const subscriptions = sources.map((source) => source.subscribe(show));
  return () => subscriptions.forEach((one) => one.unsubscribe());
}

/** Whether two selections are the same. A selector may make its object or array anew each time. */
export function sameSelection(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (Array.isArray(a) || Array.isArray(b)) return Array.isArray(a) && Array.isArray(b) && sameItems(a, b);
  return isPlain(a) && isPlain(b) && sameItems(Object.entries(a).flat(), Object.entries(b).flat());
}

/** A value, or a function that gives it and whose reads the framework follows. */
export type MaybeGetter<Value> = Value | (() => Value);

/** The present value of a `MaybeGetter`. */
export const valueOf = <Value>(given: MaybeGetter<Value>): Value =>
  typeof given === 'function' ? (given as () => Value)() : given;

/** The options of a form that lives in a component. */
export interface UseFormOptions<D extends AnyDefinition> extends FormOptions<D> {
  /** Takes each new definition as `form.redefine` does. It is for a memoised schema that depends on props. */
  readonly redefine?: boolean | undefined;
}

/** Options as a last argument that may be a getter, and that is required if the definition needs services. */
export type LiveOptions<D extends AnyDefinition> =
  unknown extends Services<D>
    ? [options?: MaybeGetter<UseFormOptions<D>>]
    : [options: MaybeGetter<UseFormOptions<D> & { readonly services: Services<D> }>];

/** Makes a form that lives in a component. With a getter for the definition and `redefine: true`, it follows that. */
export interface UseForm {
  <D extends AnyDefinition>(definition: () => D, ...[options]: LiveOptions<NoInfer<D>>): Form<D>;
  <D extends AnyDefinition>(definition: D, ...[options]: LiveOptions<NoInfer<D>>): Form<D>;
}
