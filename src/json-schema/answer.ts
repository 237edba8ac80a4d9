// From a form's values to the JSON that they stand for.
import { equal, isBlank } from '../internal/definition.js';
import type { Mapped } from '../schema-fields/mapped.js';
import { own } from '../schema-fields/node.js';
import { accepts } from './verdict.js';

/** The properties of an object that are filled in. A required one that may be `null` is. */
export function propertiesOf(fields: ReadonlyMap<string, Mapped>, values: unknown): Record<string, unknown> {
  const entries = [...fields].map(([name, mapped]) => {
    const value = own(values as Record<string, unknown>, name);
    // An inactive field has no value at all.
    return [
      name,
      mapped.required && value !== undefined ? requiredIn(mapped, value) : filledIn(mapped, value),
    ] as const;
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

const initialOf = ({ spec, fields }: Mapped): unknown =>
  fields ? Object.fromEntries([...fields].map(([name, mapped]) => [name, initialOf(mapped)])) : (spec.initial ?? null);

const isAccepted = ({ outline }: Mapped, value: unknown): boolean => accepts(value, { allOf: outline.sure });

const isAnythingIn = (fields: ReadonlyMap<string, Mapped>, values: unknown): boolean =>
  [...fields].some(([name, mapped]) => filledIn(mapped, own(values as Record<string, unknown>, name)) !== undefined);

/** A field's JSON, or `undefined` while it is blank. */
function filledIn(mapped: Mapped, value: unknown): unknown {
  const { fields, item, spec } = mapped;
  if (value == null || (!fields && isBlank(spec, value))) return undefined;
  if (item) return (value as unknown[]).map((row) => rowIn(item, row));
  if (!fields) return value;
  if (!isAnythingIn(fields, value)) return undefined;
  const properties = propertiesOf(fields, value);
  if (mapped.required && !mapped.nullable) return properties;
  // A default must not turn an optional section, which nobody has touched, into one that has to be completed.
  const isUntouched = equal(properties, propertiesOf(fields, initialOf(mapped)));
  return isUntouched && !isAccepted(mapped, properties) ? undefined : properties;
}

/** The JSON of a required field. A blank object is there only if that has its own fields asked for, or it has none. */
function requiredIn(mapped: Mapped, value: unknown): unknown {
  const filled = filledIn(mapped, value);
  if (filled !== undefined) return filled;
  if (mapped.nullable) return null;
  const properties = mapped.fields && propertiesOf(mapped.fields, value);
  return properties && (!mapped.fields!.size || !isAccepted(mapped, properties)) ? properties : undefined;
}

/** The JSON of a row. A blank one keeps its place, so that the indexes of the others hold. */
function rowIn(mapped: Mapped, value: unknown): unknown {
  const filled = filledIn(mapped, value);
  if (filled !== undefined || mapped.nullable) return filled ?? null;
  return mapped.fields ? propertiesOf(mapped.fields, value) : mapped.item || mapped.spec.kind === 'choices' ? [] : null;
}

/** The JSON of a form that is a map. */
export const entriesOf = (item: Mapped, entries: Record<string, unknown>): Record<string, unknown> =>
  Object.fromEntries(Object.entries(entries).map(([key, value]) => [key, rowIn(item, value)]));
