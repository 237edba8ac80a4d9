// From a form's values to the JSON that they stand for.
import { equal, isBlank } from '../../core/internal/definition.js';
import type { Mapped } from '../json/mapped.js';
import { cached, own } from '../json/node.js';
import { accepts } from './verdict.js';

/** The properties of an object, and whether any is filled in. A required one that may be `null` is always there. */
function readProperties(fields: ReadonlyMap<string, Mapped>, values: unknown) {
  let isFilled = false;
  const entries = [...fields].map(([name, mapped]) => {
    const value = own(values as Record<string, unknown>, name);
    const filled = filledIn(mapped, value);
    isFilled ||= filled !== undefined;
    // An inactive field has no value at all.
    return [name, filled === undefined && mapped.required && value !== undefined ? blankOf(mapped, value) : filled];
  });
  const properties: Record<string, unknown> = Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  return { properties, isFilled };
}

/** The JSON of a group. */
export const propertiesOf = (fields: ReadonlyMap<string, Mapped>, values: unknown) =>
  readProperties(fields, values).properties;

const initialOf = ({ spec, fields }: Mapped): unknown =>
  fields ? Object.fromEntries([...fields].map(([name, mapped]) => [name, initialOf(mapped)])) : (spec.initial ?? null);

const untouchedOf = /* @__PURE__ */ cached((group: Mapped): unknown => propertiesOf(group.fields!, initialOf(group)));

const isAccepted = ({ outline }: Mapped, value: unknown): boolean => outline.sure.every((node) => accepts(value, node));

/** A field's JSON, or `undefined` while it is blank. */
function filledIn(mapped: Mapped, value: unknown): unknown {
  const { fields, item, spec } = mapped;
  if (value == null || (!fields && isBlank(spec, value))) return undefined;
  if (item) return (value as unknown[]).map((row) => rowIn(item, row));
  if (!fields) return value;
  const { properties, isFilled } = readProperties(fields, value);
  if (!isFilled) return undefined;
  if (mapped.required && !mapped.nullable) return properties;
  // A default must not turn an optional section, which nobody has touched, into one that has to be completed.
  return equal(properties, untouchedOf(mapped)) && !isAccepted(mapped, properties) ? undefined : properties;
}

/** The JSON of a blank required field. An object is there only if that has its own fields asked for, or it has none. */
function blankOf(mapped: Mapped, value: unknown): unknown {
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
