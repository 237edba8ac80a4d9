// The fields that hold one value.
import { boolean, choice, choices, custom, date, integer, number, text, type FieldSpec } from '../../index.js';
import { isObject } from '../../core/internal/definition.js';
import { hasType, optionsOf, typesOf, type Option } from '../json/allowed.js';
import { nearest, type Outline } from '../json/subschemas.js';

const asText = (value: unknown): string =>
  isObject(value)
    ? JSON.stringify(value, (_, one: unknown) => (typeof one === 'bigint' ? String(one) : one))
    : String(value);

/** A field for one or for many of the listed values. */
export function choiceOf(listed: readonly Option[], many: boolean): FieldSpec {
  const offered = listed.filter(({ value }) => value !== null);
  const count = (keyOf: (value: unknown) => string) => new Set(offered.map(({ value }) => keyOf(value))).size;
  // 1 and "1" are two options.
  const optionKey = count(asText) === count(JSON.stringify) ? asText : (value: unknown) => JSON.stringify(value);
  const byKey = new Map(offered.map((option) => [optionKey(option.value), option]));
  const optionLabel = (value: unknown) => asText(byKey.get(optionKey(value))?.label ?? value);
  const values = [...byKey.values()].map(({ value }) => value);
  return many ? choices(values, { optionKey, optionLabel }) : choice(values, { optionKey, optionLabel });
}

/** A value of several types or of no fixed shape, typed as JSON. Where a string will do, it needs no quotes. */
export function jsonField(types: readonly string[] | undefined): FieldSpec {
  const takesText = !types || types.includes('string');
  function parse(typed: string): unknown {
    if (!typed.trim()) return null;
    try {
      const value: unknown = JSON.parse(typed, (_, one: unknown) => {
        if (typeof one === 'number' && !Number.isFinite(one)) throw new RangeError('JSON has no such number.');
        return one;
      });
      return hasType(value, types) || !takesText ? value : typed;
    } catch (error) {
      if (takesText) return typed;
      throw error;
    }
  }
  const format = (value: unknown) =>
    typeof value === 'string' && !(takesText && parse(value) === value) ? JSON.stringify(value) : asText(value);
  // A symbol stands for a loaded value that the field must not take.
  const admit = (value: unknown) => (typeof value === 'symbol' ? undefined : value);
  return Object.assign(custom<unknown>({ initial: null, parse, format }), { admit });
}

/** Whether a string is a day. The format of `anyOf: [{ type: 'string', format }, { type: 'null' }]` counts too. */
function isDate(outline: Outline): boolean {
  const branches = outline.maybe.filter((branch) => typesOf(branch)?.includes('string'));
  return (
    nearest(outline, 'format') === 'date' ||
    (!nearest(outline, 'type') && branches.length > 0 && branches.every(isDate))
  );
}

/** What sets the leaves of one purpose apart. */
export interface LeafTraits {
  /** A boolean is a plain checkbox, with no state for "not answered". */
  readonly hasTwoStates: boolean;
  /** A day gets a `date()`, whose blank is `null`. */
  readonly hasDates: boolean;
}

/** The field for a value of these types, `null` aside. */
export function leafOf(outline: Outline, types: readonly string[] | undefined, traits: LeafTraits): FieldSpec {
  const only = types?.length === 1 ? types[0] : undefined;
  if (only === 'boolean') return boolean({ nullable: !traits.hasTwoStates });
  const options = optionsOf(outline);
  if (options) return choiceOf(options, false);
  if (only === 'string') return traits.hasDates && isDate(outline) ? date() : text();
  if (only === 'integer') return integer();
  if (types?.length && types.every((type) => type === 'number' || type === 'integer')) return number();
  return jsonField(types);
}
