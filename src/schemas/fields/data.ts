// Small helpers for plain data, which all readers share.
import { isObject } from '../../core/internal/definition.js';

/** Whether a value is an object and no array. */
export const isRecord = (value: unknown): value is Record<string, unknown> => isObject(value) && !Array.isArray(value);

/** An own property, so that a name such as `constructor` finds nothing inherited. */
export const own = <Value>(record: Readonly<Record<string, Value>> | undefined, name: string): Value | undefined =>
  record && Object.hasOwn(record, name) ? record[name] : undefined;

/** The items, each once. */
export const unique = <Item>(items: Iterable<Item>): Item[] => [...new Set(items)];

/** The JSON type of a value. */
export const typeOf = (value: unknown): string =>
  value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;

/** Whether a value has one of these JSON types. No types at all stand for any. */
export const hasType = (value: unknown, types: readonly string[] | undefined): boolean =>
  !types || types.includes(typeOf(value)) || (types.includes('integer') && Number.isInteger(value));

/** A value as text, and an object as JSON. */
export const asText = (value: unknown): string =>
  isObject(value)
    ? JSON.stringify(value, (_, one: unknown) => (typeof one === 'bigint' ? String(one) : one))
    : String(value);
