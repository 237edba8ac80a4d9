// From a form's values to the JSON that they stand for.
import { oncePer, equal, isBlank } from '../../core/internal/definition.js';
import type { Mapped } from '../json/reader.js';
import { own } from '../fields/data.js';
import { narrowed } from '../fields/branches.js';
import { typesOf } from '../json/allowed.js';
import { PICKING } from '../json/pickers.js';
import { isRequired, propertyOf } from '../json/subschemas.js';
import { accepts } from './verdict.js';

/** The properties of an object, and whether any is filled in. A required one that may be `null` is always there. */
function readProperties({ fields, part }: Mapped, values: unknown) {
  let isFilled = false;
  const valueOf = (name: string) => own(values as Record<string, unknown>, name);
  const chosen = narrowed(PICKING, part, valueOf);
  const entries = [...fields!].map(([name, mapped]) => {
    const value = valueOf(name);
    const filled = filledIn(mapped, value);
    isFilled ||= filled !== undefined;
    // An inactive field has no value at all.
    if (filled !== undefined || value === undefined) return [name, filled];
    if (mapped.required) return [name, blankOf(mapped, value)];
    return [name, isRequired(chosen, name) && typesOf(propertyOf(chosen, name))?.includes('null') ? null : undefined];
  });
  const properties: Record<string, unknown> = Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  return { properties, isFilled };
}

/** The JSON of a group. */
export const propertiesOf = (group: Mapped, values: unknown) => readProperties(group, values).properties;

const initialOf = ({ spec, fields }: Mapped): unknown =>
  fields ? Object.fromEntries([...fields].map(([name, mapped]) => [name, initialOf(mapped)])) : (spec.initial ?? null);

const untouchedOf = /* @__PURE__ */ oncePer((group: Mapped): unknown => propertiesOf(group, initialOf(group)));

const isAccepted = ({ part }: Mapped, value: unknown): boolean => part.sure.every((node) => accepts(value, node));

/** A field's JSON, or `undefined` while it is blank. */
function filledIn(mapped: Mapped, value: unknown): unknown {
  const { fields, item, spec } = mapped;
  if (value == null || (!fields && isBlank(spec, value))) return undefined;
  if (item) return (value as unknown[]).map((row) => rowIn(item, row));
  if (!fields) return value;
  const { properties, isFilled } = readProperties(mapped, value);
  if (!isFilled) return undefined;
  if (mapped.required && !mapped.nullable) return properties;
  // A default must not turn an optional section, which nobody has touched, into one that has to be completed.
  return equal(properties, untouchedOf(mapped)) && !isAccepted(mapped, properties) ? undefined : properties;
}

/** The JSON of a blank required field. An object is there only if that has its own fields asked for, or it has none. */
function blankOf(mapped: Mapped, value: unknown): unknown {
  if (mapped.nullable) return null;
  const properties = mapped.fields && propertiesOf(mapped, value);
  return properties && (!mapped.fields!.size || !isAccepted(mapped, properties)) ? properties : undefined;
}

/** The JSON of a row. A blank one keeps its place, so that the indexes of the others hold. */
function rowIn(mapped: Mapped, value: unknown): unknown {
  const filled = filledIn(mapped, value);
  if (filled !== undefined || mapped.nullable) return filled ?? null;
  return mapped.fields ? propertiesOf(mapped, value) : mapped.item || mapped.spec.kind === 'choices' ? [] : null;
}

/** The JSON of a form that is a map. */
export const entriesOf = (item: Mapped, entries: Record<string, unknown>): Record<string, unknown> =>
  Object.fromEntries(Object.entries(entries).map(([key, value]) => [key, rowIn(item, value)]));
