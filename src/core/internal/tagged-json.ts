// Values as JSON and back, for drafts and traces. What JSON would lose is an object whose `$` says what it was.
import { isObject, isPlain } from '../definition/equal.js';

/** What JSON can hold. */
export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

/** The values that every format tags. `object` is a plain one whose own keys would be misread. */
export type Kind = 'undefined' | 'number' | 'bigint' | 'date' | 'map' | 'set' | 'object';

/** How a format spells its tags. */
export interface Writer {
  /** `content` is a text, or the members or the entries. */
  readonly tag: (kind: Kind, content: Json, value: unknown) => Json;
  /** The format's own tag for an object, a function or a symbol, if it has one. It is asked first. */
  readonly own: (value: unknown, inner: (part: unknown) => Json) => Json | undefined;
  /** Stands for a function, a symbol, a cycle or an instance. Only an instance has `data`. */
  readonly other: (value: unknown, data?: () => Json) => Json;
}

/** Whether a value is of a built-in class, also if another frame made it. */
export const isBuiltIn = (value: unknown, name: 'Date' | 'Map' | 'Set' | 'Error'): boolean =>
  Object.prototype.toString.call(value) === `[object ${name}]`;

/** A value as JSON. */
export function toJson(value: unknown, writer: Writer, above: readonly unknown[] = []): Json {
  const tag = (kind: Kind, content: Json) => writer.tag(kind, content, value);
  const inner = (part: unknown) => toJson(part, writer, [...above, value]);
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
  if (value === undefined) return tag('undefined', null);
  if (typeof value === 'bigint') return tag('bigint', String(value));
  if (Object.is(value, -0)) return tag('number', '-0');
  if (typeof value === 'number') return Number.isFinite(value) ? value : tag('number', String(value));
  const own = above.includes(value) ? writer.other(value) : writer.own(value, inner);
  if (own !== undefined) return own;
  if (!isObject(value)) return writer.other(value);
  if (Array.isArray(value)) return Array.from(value, inner);
  if (isBuiltIn(value, 'Date')) return tag('date', (value as object as Date).toJSON());
  if (isBuiltIn(value, 'Map')) return tag('map', Array.from(value as never, inner));
  if (isBuiltIn(value, 'Set')) return tag('set', Array.from(value as never, inner));
  function data(): Json {
    const entries = Object.entries(value as object).map(([key, part]) => [key, inner(part)] as const);
    // Written as code, `__proto__` would set the prototype.
    const isAwkward = entries.some(([key]) => key === '$' || key === '__proto__');
    return isAwkward ? tag('object', entries) : Object.fromEntries(entries);
  }
  return isPlain(value) ? data() : writer.other(value, data);
}

/** Makes a value of each kind from its content, once that has been read. */
export const REVIVE: Readonly<Record<Kind, (content: never) => unknown>> = {
  undefined: () => undefined,
  number: Number,
  bigint: BigInt,
  date: (text: string | null) => new Date(text ?? NaN),
  map: (entries: [unknown, unknown][]) => new Map(entries),
  set: (members: unknown[]) => new Set(members),
  object: Object.fromEntries,
};

/** The value that `toJson` wrote. `untag` reads an object that has a `$`. */
export function fromJson(
  json: unknown,
  untag: (tagged: Record<string, unknown>, inner: (part: unknown) => unknown) => unknown,
): unknown {
  const inner = (part: unknown) => fromJson(part, untag);
  if (!isObject(json)) return json;
  if (Array.isArray(json)) return json.map(inner);
  if (Object.hasOwn(json, '$')) return untag(json, inner);
  return Object.fromEntries(Object.entries(json).map(([key, part]) => [key, inner(part)]));
}
