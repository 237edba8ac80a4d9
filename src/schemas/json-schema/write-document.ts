// From a form's values, and what its groups remember, back to the document.
import { equal, type Mapper } from '../../core/internal/definition.js';
import { fieldsOfForm } from '../fields/form.js';
import { WHOLE_VALUE } from '../fields/outline.js';
import type { Mapped } from '../json/reader.js';
import { isRecord, own } from '../fields/data.js';
import { fromRest, type Loaded } from '../fields/remembered.js';
import { isAside, isEmpty, mayHave } from './load-document.js';

/** A field's value with objects for records, which a save hands over as rows. */
export function withObjects({ spec, item }: Mapped, value: unknown): unknown {
  if (!item || value == null || (!item.item && !spec.record)) return value;
  const whole = spec.record && Array.isArray(value) ? spec.record.toObject(value) : (value as object);
  const rows = Object.entries(whole).map(([key, row]) => [key, withObjects(item, row)] as const);
  return spec.record ? Object.fromEntries(rows) : rows.map(([, row]) => row);
}

/** What a container is when nothing is in it. A group still has the fields that can be there while they are blank. */
function emptyOf({ spec, fields }: Mapped): unknown {
  if (!fields) return spec.record ? {} : spec.item || spec.kind === 'choices' ? [] : undefined;
  const entries = [...fields].map(([name, field]) => [name, field.required ? blankOf(field) : undefined]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** What stands for a blank field that must be there. Text and numbers have nothing, so they are asked for. */
const blankOf = (field: Mapped): unknown => (field.nullable ? null : emptyOf(field));

/** What is written for a blank field, or `undefined` to leave its key out. */
function writeBlank(field: Mapped, name: string, { kept, keys }: Loaded): unknown {
  const loaded = own(kept, name);
  if (loaded !== undefined && (isEmpty(field, loaded) || isAside(field, loaded))) return loaded;
  // A key that the document lacked is not added, even if it is required: that is for a person to mend.
  if (keys && !keys.includes(name)) return undefined;
  const emptied = keys && !field.fields ? emptyOf(field) : undefined;
  if (emptied && mayHave(field, emptied)) return emptied;
  return field.required ? blankOf(field) : undefined;
}

function writeObject(group: Mapped, values: Record<string, unknown>, loaded: Loaded): unknown {
  const { kept, keys, hidden } = loaded;
  const fields = fieldsOfForm(group);
  const isAsPicked = Object.entries(hidden?.picks ?? {}).every(([name, picked]) =>
    picked === null ? !fields.has(name) || isEmpty(fields.get(name)!, values[name]) : equal(values[name], picked),
  );
  let isFilled = false;
  function write(name: string): unknown {
    const field = fields.get(name);
    const isActive = Object.hasOwn(values, name);
    if (field && isActive && isEmpty(field, values[name])) return writeBlank(field, name, loaded);
    if (field && !isActive) return isAsPicked && hidden?.names.includes(name) ? kept[name] : undefined;
    const value = !isActive ? own(kept, name) : field ? withObjects(field, values[name]) : values[name];
    isFilled ||= value !== undefined;
    return value;
  }
  const names = new Set([...(keys ?? []), ...Object.keys(values), ...Object.keys(kept)]);
  const entries = [...names].map((name) => [name, write(name)] as const).filter(([, value]) => value !== undefined);
  const object = Object.fromEntries(entries);
  if (isFilled) return object;
  if (loaded.other !== undefined) return loaded.other;
  const isAsLoaded = keys?.every((name) => Object.hasOwn(object, name));
  return group.standsAlone || isAsLoaded || (keys && mayHave(group, object)) ? object : undefined;
}

/** The value of a form that is one field. Fields that `.extend()` added join it if it is an object. */
export function unwrapped({ [WHOLE_VALUE]: whole = null, ...added }: Record<string, unknown>): unknown {
  return isRecord(whole) ? { ...whole, ...added } : whole;
}

/** How a group writes. One that is blank and was not loaded gives `undefined`, which leaves it to the group above. */
export const documentWriter =
  (group: Mapped): Mapper['write'] =>
  (values, rest) => {
    const written = writeObject(group, values, fromRest(rest));
    return group.fields ? written : unwrapped(written as Record<string, unknown>);
  };
