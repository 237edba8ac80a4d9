// The forms that components above have provided, nearest first.
import type { AnyDefinition, Form } from '../../../index.js';
import { mistake } from '../../../core/internal/definition.js';
import { requireInternals } from '../field/field.js';

/** The nearest form of a definition. It goes by name, which outlasts a hot reload. `how` says how to provide one. */
export function providedForm<D extends AnyDefinition>(forms: readonly object[], definition: D, how: string): Form<D> {
  if (typeof definition?.name !== 'string') throw new TypeError("useFormContext takes the form's definition.");
  const form = forms.find((one) => requireInternals(one).place.shape.form === definition.name);
  if (!form) throw mistake(definition.name, '', `no component above provides this form. Use ${how}.`);
  return form as Form<D>;
}
