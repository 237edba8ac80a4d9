// The forms that components above have provided, nearest first.
import type { AnyDefinition, AnyForm, Form } from '../../../index.js';
import { mistake } from '../../../core/internal/definition.js';
import { requireInternals } from '../field/field.js';

/** Gives a provided form. */
export interface UseFormContext {
  /** The nearest provided form, whatever its definition. It throws if there is none. */
  (): AnyForm;
  /** The nearest provided form of a definition. It throws if there is none. */
  <D extends AnyDefinition>(definition: D): Form<D>;
}

/** The nearest form, of a definition if one is given. It goes by name, which outlasts a hot reload. `how` says how to provide one. */
export function providedForm<Found>(
  forms: readonly object[],
  given: readonly (AnyDefinition | undefined)[],
  how: string,
): Found {
  const name = given[0]?.name;
  if (given.length && typeof name !== 'string')
    throw new TypeError("useFormContext takes the form's definition, or nothing.");
  const form = forms.find((one) => name === undefined || name === requireInternals(one).place.shape.form);
  if (form) return form as Found;
  throw name === undefined
    ? new Error(`No component above provides a form. Use ${how}.`)
    : mistake(name, '', `no component above provides this form. Use ${how}.`);
}
