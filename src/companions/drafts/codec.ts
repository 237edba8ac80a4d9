// A leaf's value to JSON and back. What JSON lacks is written as { $: type, value }.
import { isDate, isObject, isPlain, type Shape } from '../../core/internal/definition.js';
import { isRecord } from './format.js';

type Spec = Shape['spec'];

const tag = ($: string, value?: unknown) => (value === undefined ? { $ } : { $, value });
const mapValues = (record: object, change: (value: unknown) => unknown) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));

// One locale for both directions, whichever the form has. Custom fields use nothing else of a conversion.
const CONVERSION = { locale: 'en-US' } as Parameters<NonNullable<Spec['read']>>[1];

/** Stands for a value that could not be stored. */
export const OMITTED = tag('omitted');

/** Whether a stored value is `OMITTED`. */
export const isOmitted = (stored: unknown): boolean => isRecord(stored) && stored.$ === OMITTED.$;

function toJson(value: unknown, spec: Spec, above: readonly unknown[]): unknown {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'number') return Number.isFinite(value) ? value : tag('number', String(value));
  if (typeof value === 'bigint') return tag('bigint', String(value));
  if (value === undefined) return tag('undefined');
  if (spec.options?.includes(value)) return tag('option', spec.keyOf!(value));
  if (isDate(value)) return tag('Date', value.toJSON());
  if (above.includes(value)) throw new Error('it refers to itself');
  const inner = (part: unknown) => toJson(part, spec, [...above, value]);
  if (value instanceof Map) return tag('Map', [...value].map(inner));
  if (value instanceof Set) return tag('Set', [...value].map(inner));
  if (Array.isArray(value)) return Array.from(value, inner);
  if (!isPlain(value)) throw new Error(`it holds a ${isObject(value) ? value.constructor?.name : typeof value}`);
  return Object.hasOwn(value, '$') ? tag('object', mapValues(value, inner)) : mapValues(value, inner);
}

/** A leaf's value as JSON. Throws if it is neither data nor has a text that its field can read back. */
export function encode(spec: Spec, value: unknown): unknown {
  try {
    return toJson(value, spec, []);
  } catch (error) {
    const text = spec.kind === 'custom' ? spec.write?.(value as never, CONVERSION) : undefined;
    if (text !== undefined && spec.read!(text, CONVERSION)) return tag('text', text);
    throw error;
  }
}

/** The value that `encode` stored. Throws if there is none. */
export function decode(spec: Spec, stored: unknown): unknown {
  const inner = (part: unknown) => decode(spec, part);
  if (Array.isArray(stored)) return stored.map(inner);
  if (!isRecord(stored)) return stored;
  if (!Object.hasOwn(stored, '$')) return mapValues(stored, inner);
  const { $: type, value } = stored;
  if (type === 'undefined') return undefined;
  if (type === 'number') return Number(value);
  if (type === 'bigint') return BigInt(value as string);
  if (type === 'Date') return new Date((value as string | null) ?? NaN);
  if (type === 'Map') return new Map(inner(value) as [unknown, unknown][]);
  if (type === 'Set') return new Set(inner(value) as unknown[]);
  if (type === 'object') return mapValues(value as object, inner);
  const option = type === 'option' ? spec.options?.find((one) => spec.keyOf!(one) === value) : undefined;
  if (option !== undefined) return option;
  const parsed = type === 'text' && spec.kind === 'custom' ? spec.read!(value as string, CONVERSION) : undefined;
  if (parsed && 'value' in parsed) return parsed.value;
  throw new Error('The field has no such value.');
}
