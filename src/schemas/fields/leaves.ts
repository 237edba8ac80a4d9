// The fields that hold one value.
import {
  boolean,
  choice,
  choices,
  custom,
  date,
  file,
  integer,
  list,
  number,
  text,
  type FieldSpec,
} from '../../index.js';
import { admitted, significantDigits, type Spec } from '../../core/internal/definition.js';
import { asText, hasType } from './data.js';
import { dateField } from './dates.js';
import type { LeafKind, Option, Outline } from './outline.js';

const quoted = (value: unknown): string => (typeof value === 'string' ? JSON.stringify(value) : asText(value));

/** A field for one or for many of the listed values. */
function choiceOf(listed: readonly Option[], many: boolean): FieldSpec {
  const offered = listed.filter(({ value }) => value !== null);
  const count = (keyOf: (value: unknown) => string) => new Set(offered.map(({ value }) => keyOf(value))).size;
  // 1 and "1" are two options.
  const optionKey = count(asText) === count(JSON.stringify) ? asText : quoted;
  const byKey = new Map(offered.map((option) => [optionKey(option.value), option]));
  const optionLabel = (value: unknown) => asText(byKey.get(optionKey(value))?.label ?? value);
  const values = [...byKey.values()].map(({ value }) => value);
  return many ? choices(values, { optionKey, optionLabel }) : choice(values, { optionKey, optionLabel });
}

/** Whether JSON text has a number that would be rounded as it is read. */
const losesDigits = (json: string): boolean =>
  (json.match(/"(?:\\.|[^"\\])*"|[\d.]+(?:e[+-]?\d+)?/gi) ?? []).some(
    (token) => token[0] !== '"' && significantDigits(token) !== significantDigits(String(Number(token))),
  );

/** A value of several types or of no fixed shape, typed as JSON. Where a string will do, it needs no quotes. */
function jsonField(types: readonly string[] | undefined): FieldSpec {
  const takesText = !types || types.includes('string');
  function parse(typed: string): unknown {
    if (!typed.trim()) return null;
    try {
      const value: unknown = JSON.parse(typed);
      if (losesDigits(typed)) throw new RangeError('A number cannot hold these digits.');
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

const formatOf = ({ isUngrouped }: Outline) =>
  isUngrouped ? { format: { useGrouping: false, maximumFractionDigits: 20 } } : {};

const LEAVES: Readonly<Record<LeafKind, (outline: Outline) => FieldSpec>> = {
  text: () => text(),
  number: (outline) => number(formatOf(outline)),
  integer: (outline) => integer(formatOf(outline)),
  boolean: ({ hasThreeStates = false }) => boolean({ nullable: hasThreeStates }),
  day: () => date(),
  date: () => dateField(false),
  utcDate: () => dateField(true),
  file: () => file(),
  files: () => list(file()),
  bigint: () => custom<unknown>({ initial: null, parse: (typed) => (typed.trim() ? BigInt(typed) : null) }),
  choice: ({ options }) => choiceOf(options!, false),
  choices: ({ options }) => choiceOf(options!, true),
  json: ({ types }) => jsonField(types),
};

/** The field that holds a value whole. An object or an array is then typed as JSON. */
export function leafOf(outline: Outline): FieldSpec {
  const field = (LEAVES[outline.kind as LeafKind] ?? LEAVES.json)(outline);
  const [{ admit }, { coerce }] = [field as unknown as Spec, outline];
  if (!coerce || !admit) return field;
  const admitCoerced: Spec['admit'] = (value, open) => admit(value, open) ?? admit(coerce(value) ?? value, open);
  return Object.assign(field, { admit: admitCoerced });
}

/** A field of one branch. A load can give it a value that only another branch holds, and that is shown as it is. */
export function showingAnyValue(spec: Spec): Spec {
  const write: Spec['write'] = (value, conversion) =>
    spec.write && admitted(spec, value, true) !== undefined ? spec.write(value, conversion) : asText(value);
  return { ...spec, write };
}
