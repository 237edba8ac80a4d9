// Pickers give and take a Date in the local zone, and a field holds a day or a time that has no zone.
import { oncePer, isDate, PARTIAL_TEXT } from '../../../core/internal/definition.js';
import { setValue, specOf, type AnyField } from '../field/field.js';

/** A Date's local day, time or both, as a field of that kind holds them. */
function localPart(date: Date, kind: string): string {
  const two = (part: number) => String(part).padStart(2, '0');
  const day = `${String(date.getFullYear()).padStart(4, '0')}-${two(date.getMonth() + 1)}-${two(date.getDate())}`;
  const time = `${two(date.getHours())}:${two(date.getMinutes())}${date.getSeconds() ? `:${two(date.getSeconds())}` : ''}`;
  return kind === 'time' ? time : kind === 'dateTime' ? `${day}T${time}` : day;
}

/** A schema's dates may be text, as `z.iso.date()` and `z.iso.datetime()` are. An invalid one is for it to refuse. */
function asText(date: Date, meta: unknown): string {
  if (Number.isNaN(+date)) return String(date);
  const isInstant = (meta as { schema?: { format?: unknown } } | undefined)?.schema?.format === 'date-time';
  return isInstant ? date.toISOString() : localPart(date, 'date');
}

/** Writes a picker's Date. It gives `false` for any other value, and for a field that keeps a Date as it is. */
export function writeDate(field: AnyField, given: unknown): boolean {
  const { kind, meta, isUtcDay, admit } = specOf(field);
  if (!isDate(given) || !(isUtcDay || /^(text|date|time|dateTime)$/.test(kind))) return false;
  const value = admit!(kind === 'text' ? asText(given, meta) : localPart(given, kind), false);
  // A picker tells of half a date with an invalid one.
  if (isUtcDay ? isDate(value) : value !== undefined) setValue(field, value);
  else field.input(PARTIAL_TEXT);
  return true;
}

/** Pickers take a new Date object for a new value, so each value keeps its own. */
const localDayOf = /* @__PURE__ */ oncePer((day: Date) => new Date(day.toISOString().replace(/T.*/, 'T00:00')));

/** The value for a widget. A day in UTC becomes that local day, or a picker west of Greenwich would show the day before. */
export function shownValue<Value>(field: object, value: Value): Value {
  if (!specOf(field).isUtcDay || !isDate(value) || Number.isNaN(+value)) return value;
  return localDayOf(value) as Value;
}
