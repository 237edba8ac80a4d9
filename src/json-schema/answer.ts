// From a form's values to the JSON that they stand for.
import { equal, isBlank } from '../internal/definition.js';
import type { Made } from './fields.js';
import { accepts, own } from './node.js';

/** The properties of an object that are filled in. A required one that may be `null` is. */
export function propertiesOf(fields: ReadonlyMap<string, Made>, values: unknown): Record<string, unknown> {
  const entries = [...fields].map(([name, made]) => {
    const value = own(values as Record<string, unknown>, name);
    // An inactive field has no value at all.
    return [name, made.required && value !== undefined ? requiredIn(made, value) : filledIn(made, value)] as const;
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

const initialOf = ({ spec, fields }: Made): unknown =>
  fields ? Object.fromEntries([...fields].map(([name, made]) => [name, initialOf(made)])) : (spec.initial ?? null);

const isAccepted = ({ outline }: Made, value: unknown): boolean => accepts(value, { allOf: outline.sure });

const isAnythingIn = (fields: ReadonlyMap<string, Made>, values: unknown): boolean =>
  [...fields].some(([name, made]) => filledIn(made, own(values as Record<string, unknown>, name)) !== undefined);

/** A field's JSON, or `undefined` while it is blank. */
function filledIn(made: Made, value: unknown): unknown {
  const { fields, item, spec } = made;
  if (value == null || (!fields && isBlank(spec, value))) return undefined;
  if (item) return (value as unknown[]).map((row) => rowIn(item, row));
  if (!fields) return value;
  if (!isAnythingIn(fields, value)) return undefined;
  const properties = propertiesOf(fields, value);
  if (made.required && !made.nullable) return properties;
  // A default must not turn an optional section, which nobody has touched, into one that has to be completed.
  const isUntouched = equal(properties, propertiesOf(fields, initialOf(made)));
  return isUntouched && !isAccepted(made, properties) ? undefined : properties;
}

/** The JSON of a required field. A blank object is there only if that has its own fields asked for, or it has none. */
function requiredIn(made: Made, value: unknown): unknown {
  const filled = filledIn(made, value);
  if (filled !== undefined) return filled;
  if (made.nullable) return null;
  const properties = made.fields && propertiesOf(made.fields, value);
  return properties && (!made.fields!.size || !isAccepted(made, properties)) ? properties : undefined;
}

/** The JSON of a row. A blank one keeps its place, so that the indexes of the others hold. */
function rowIn(made: Made, value: unknown): unknown {
  const filled = filledIn(made, value);
  if (filled !== undefined || made.nullable) return filled ?? null;
  return made.fields ? propertiesOf(made.fields, value) : made.item || made.spec.kind === 'choices' ? [] : null;
}
