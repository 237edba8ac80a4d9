// Values as JSON and back. What JSON would lose is an object whose `$` says what it was.
import { isDate, isObject, isPlain } from '../../../core/internal/definition.js';

/** A value in a trace. */
export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

/** A row that was passed back to the form as the very object that it held, which is how the form knew it. */
export class SameRow {
  constructor(readonly id: string) {}
}

const isFile = (value: object): value is File => typeof (value as File).arrayBuffer === 'function' && 'name' in value;

/** Gives a function that writes values as JSON. It numbers instances, because a form compares those by identity. */
export function encoder(): (value: unknown) => Json {
  const ids = new Map<unknown, number>();
  const idOf = (value: unknown) => ids.get(value) ?? ids.set(value, ids.size).size - 1;

  function encode(value: unknown, above: readonly unknown[]): Json {
    if (value === null || typeof value === 'boolean' || typeof value === 'string') return value;
    if (value === undefined) return { $: 'undefined' };
    if (typeof value === 'bigint') return { $: 'bigint', text: String(value) };
    if (typeof value === 'number') {
      const text = Object.is(value, -0) ? '-0' : String(value);
      return Number.isFinite(value) && text !== '-0' ? value : { $: 'number', text };
    }
    if (!isObject(value) || above.includes(value))
      return { $: 'instance', id: idOf(value), name: typeof value, of: {} };
    const inner = (one: unknown) => encode(one, [...above, value]);
    if (value instanceof SameRow) return { $: 'row', id: value.id };
    if (isDate(value)) return { $: 'date', text: value.toJSON() };
    if (value instanceof Error) {
      // No more than a verdict has: an HTTP client's error holds the whole request.
      const { name, message, code } = value as Error & { code?: unknown };
      return { $: 'error', name: inner(name), message: inner(message), ...(typeof code === 'string' && { code }) };
    }
    if (Array.isArray(value)) return Array.from(value, inner);
    if (isFile(value)) {
      const { name, type, size, lastModified } = value;
      return { $: 'file', id: idOf(value), of: inner({ name, type, size, lastModified }) };
    }
    if (value instanceof Map) return { $: 'map', id: idOf(value), of: inner([...value]) };
    if (value instanceof Set) return { $: 'set', id: idOf(value), of: inner([...value]) };
    const entries = Object.entries(value).map(([key, item]) => [key, inner(item)] as const);
    // Written as code, `__proto__` would set the prototype.
    const isAwkward = entries.some(([key]) => key === '$' || key === '__proto__');
    const data = isAwkward ? { $: 'object', of: entries } : Object.fromEntries(entries);
    if (isPlain(value)) return data;
    return { $: 'instance', id: idOf(value), name: String((value as object).constructor?.name), of: data };
  }
  return (value) => encode(value, []);
}

/** What an instance of an unknown class comes back as: its own data, compared by identity. */
const instanceOf = (data: unknown): unknown => Object.create({}, Object.getOwnPropertyDescriptors(data));

function emptyFile({ name, type, size, lastModified }: File): File {
  return Object.defineProperty(new File([], name, { type, lastModified }), 'size', { value: size });
}

/** Gives a function that reads what an encoder wrote. `row` finds the value of a row by its id. */
export function decoder(row: (id: string) => unknown = () => undefined): (json: Json) => unknown {
  const instances = new Map<Json | undefined, unknown>();
  function decode(json: Json): unknown {
    if (!isObject(json)) return json;
    if (Array.isArray(json)) return json.map(decode);
    const { $, id, text, name, message, code, of = null } = json as Record<string, Json | undefined>;
    const once = (make: (data: never) => unknown) =>
      instances.get(id) ?? instances.set(id, make(decode(of) as never)).get(id);
    switch ($) {
      case undefined:
        return Object.fromEntries(Object.entries(json).map(([key, item]) => [key, decode(item)]));
      case 'undefined':
        return undefined;
      case 'number':
        return Number(text);
      case 'bigint':
        return BigInt(text as string);
      case 'date':
        return new Date((text as string | null) ?? NaN);
      case 'error':
        return Object.assign(new Error(message as string), { name }, code !== undefined && { code });
      case 'row':
        return row(id as string);
      case 'object':
        return Object.fromEntries(decode(of) as [string, unknown][]);
      case 'file':
        return once(emptyFile);
      case 'map':
        return once((entries) => new Map(entries));
      case 'set':
        return once((items) => new Set(items));
      case 'instance':
        return once(instanceOf);
      default:
        throw new Error(`it holds a value of the unknown kind ${JSON.stringify($)}`);
    }
  }
  return decode;
}
