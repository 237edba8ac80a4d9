// A leaf's value to JSON and back. A draft spells what JSON would lose as { $: type, value }.
import { isObject, type Spec } from '../../core/internal/definition.js';
import { fromJson, REVIVE, toJson, type Json, type Kind, type Writer } from '../../core/internal/tree.js';
import { isRecord } from './format.js';

const TAGS: Readonly<Record<Kind, string>> = {
  undefined: 'undefined',
  number: 'number',
  bigint: 'bigint',
  date: 'Date',
  map: 'Map',
  set: 'Set',
  object: 'object',
};

// One locale for both directions, whichever the form has. Custom fields use nothing else of a conversion.
const CONVERSION = { locale: 'en-US' } as Parameters<NonNullable<Spec['read']>>[1];

/** Stands for a value that could not be stored. */
export const OMITTED = { $: 'omitted' };

/** Whether a stored value is `OMITTED`. */
export const isOmitted = (stored: unknown): boolean => isRecord(stored) && stored.$ === OMITTED.$;

const writerFor = ({ options, keyOf }: Spec): Writer => ({
  tag(kind, content) {
    // A form has one zero.
    if (content === '-0') return 0;
    const value = kind === 'object' ? Object.fromEntries(content as [string, Json][]) : content;
    return { $: TAGS[kind], ...(kind !== 'undefined' && { value }) };
  },
  own: (value) => (options?.includes(value) ? { $: 'option', value: keyOf!(value) } : undefined),
  other(value, data) {
    if (isObject(value) && !data) throw new Error('it refers to itself');
    throw new Error(`it holds a ${isObject(value) ? value.constructor?.name : typeof value}`);
  },
});

/** A leaf's value as JSON. Throws if it is neither data nor has a text that its field can read back. */
export function encode(spec: Spec, value: unknown): Json {
  try {
    return toJson(value, writerFor(spec));
  } catch (error) {
    const text = spec.kind === 'custom' ? spec.write?.(value as never, CONVERSION) : undefined;
    if (text !== undefined && spec.read!(text, CONVERSION)) return { $: 'text', value: text };
    throw error;
  }
}

/** The value that `encode` stored. Throws if there is none. */
export const decode = (spec: Spec, stored: unknown): unknown =>
  fromJson(stored, ({ $: type, value }, inner) => {
    const kind = (Object.keys(TAGS) as Kind[]).find((one) => TAGS[one] === type);
    if (kind) return REVIVE[kind](inner(kind === 'object' ? Object.entries(value as object) : value) as never);
    const option = type === 'option' ? spec.options?.find((one) => spec.keyOf!(one) === value) : undefined;
    if (option !== undefined) return option;
    const parsed = type === 'text' && spec.kind === 'custom' ? spec.read!(value as string, CONVERSION) : undefined;
    if (parsed && 'value' in parsed) return parsed.value;
    throw new Error('The field has no such value.');
  });
