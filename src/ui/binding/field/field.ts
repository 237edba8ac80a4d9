// What adapters need to know of a connector beside its state.
import type { FieldState, Source } from '../../../index.js';
import { internalsOf, nodeAt, specAt, type ConnectorInternals } from '../../../core/internal/connector.js';
import { mistake, type Spec } from '../../../core/internal/definition.js';

/** The state of a field, a group or a list of any value. */
export type AnyState = Omit<FieldState<unknown>, 'options'>;

/** A field of any value. */
export interface AnyField extends Source<FieldState<unknown>> {
  readonly set: (value: never) => void;
  readonly input: (text: string) => void;
  readonly blur: () => void;
  readonly reset: () => void;
}

/** One of the options that a choice offers, as a control needs it. */
export interface Offer<Option> {
  readonly value: Option;
  /** The `value` attribute of its control. */
  readonly key: string;
  readonly label: string;
  readonly selected: boolean;
}

/** What a field of this value offers. */
export type OptionOf<Value> = FieldState<Value>['options'][number];

/** Where a connector belongs. It throws for anything else. */
export function requireInternals(connector: object): ConnectorInternals {
  const internals = internalsOf(connector);
  if (internals) return internals;
  const got = typeof connector === 'string' ? `the text "${connector}"` : String(connector);
  throw new TypeError(`Expected a form or a field, such as form.field('email'), but got ${got}.`);
}

/** A field's declaration. In a union, it is that of the chosen branch. */
export function specOf(field: object): Spec {
  const { connection, place } = requireInternals(field);
  const node = place.shape.spec.branches && nodeAt(connection.context.tree, place);
  return node ? specAt(place.shape, node) : place.shape.spec;
}

/** An error about a field that names it. */
export const misuse = (field: AnyField, advice: string): Error =>
  mistake(requireInternals(field).place.shape.form, field.get().path, advice);

/** Hands an error about a field to the form's `onError`. */
export const reportOn = (field: AnyField, advice: string): void =>
  requireInternals(field).connection.report(misuse(field, advice));

/** Sets a field to a value whose type only the field knows. */
export const setValue = (field: AnyField, value: unknown): void => field.set(value as never);

/** Whether a field is a `list(file())`, which one input can hold. */
export const isFileList = (field: object): boolean => specOf(field).item?.kind === 'file';

/** Whether a field is a `file()` or a `list(file())`. */
export const holdsFiles = (field: object): boolean => specOf(field).kind === 'file' || isFileList(field);

/** The `value` attribute that stands for a value. */
export const keyOf = (field: object, value: unknown): string =>
  value == null ? '' : (specOf(field).keyOf ?? String)(value);

/** The options that a value has chosen. In a union, a field of several may be loaded with another branch's value. */
export const chosenIn = (field: object, value: unknown): unknown[] =>
  specOf(field).kind === 'choices' ? [value ?? []].flat() : [value];

/** The keys of the options that a value has chosen. */
export const chosenKeys = (field: object, value: unknown): Set<string> =>
  new Set(chosenIn(field, value).map((one) => keyOf(field, one)));

/** The options that a choice offers in a state, or those that the app gives in their place, each with its key and label. */
export function offersIn<Value>(
  field: object,
  state: FieldState<Value>,
  given?: readonly { readonly value: OptionOf<Value>; readonly label: string }[],
): Offer<OptionOf<Value>>[] {
  const all = given ?? state.options.map((value, index) => ({ value, label: state.optionLabels[index] }));
  if (!all.length) return [];
  const chosen = chosenKeys(field, state.value);
  return all.map(({ value, label }) => {
    const key = keyOf(field, value);
    return { value, key, label: label ?? key, selected: chosen.has(key) };
  });
}
