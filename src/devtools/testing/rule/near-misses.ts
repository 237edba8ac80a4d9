// Values that differ a little from a valid example.
import type { Spec } from '../../../core/internal/definition.js';
import { scaleOf } from '../arbitraries/scales.js';

/** Whether a rule gives a text no error. */
export type Accepts = (text: string) => Promise<boolean>;

/** A text that can be made as long as one likes, by repeating `unit`. */
export interface Stretch {
  readonly before: string;
  readonly unit: string;
  readonly after: string;
}

/** A stretch with its unit repeated so many times. */
export const stretched = ({ before, unit, after }: Stretch, count: number): string =>
  before + unit.repeat(count) + after;

/** At most so many items, half from each end. */
export const fromBothEnds = <T>(items: readonly T[], most: number): T[] =>
  items.length > most ? [...items.slice(0, most / 2), ...items.slice(-most / 2)] : [...items];

/** The parts of a text that match, each with what stands before and after it. */
export const partsOf = (text: string, part: RegExp): Stretch[] =>
  fromBothEnds([...text.matchAll(part)], 40).map(({ 0: unit, index }) => ({
    before: text.slice(0, index),
    unit,
    after: text.slice(index + unit.length),
  }));

const TOKEN = /\p{L}+|\p{N}+|[^]/gu;

/** The ways to stretch an example: a character of a part, a part with its separator, or white space between parts. */
export function stretchesOf(example: string): Stretch[] {
  const tokens = partsOf(example, TOKEN);
  const all = tokens.flatMap(({ before, unit, after }, index) => [
    { before: before + unit, unit: [...unit].at(-1)!, after },
    { before, unit: ' ', after: unit + after },
    ...[2, 3, 4].flatMap((size) => {
      const run = tokens
        .slice(index, index + size)
        .map((token) => token.unit)
        .join('');
      return index + size <= tokens.length ? { before, unit: run, after: unit + after } : [];
    }),
  ]);
  return [...all, { before: example, unit: ' ', after: '' }, { before: '', unit: example, after: '' }];
}

/** An example cut short, or with a part left out, repeated, in another case or of another kind. */
export function reshaped(example: string): string[] {
  const cuts = partsOf(example, /[^]/gu).flatMap(({ before, after }) => [before, after, before + after]);
  const swaps = partsOf(example, TOKEN).flatMap(({ before, unit, after }) =>
    ['', unit + unit, ...[...'aA019'].map((char) => char.repeat(unit.length))].map((other) => before + other + after),
  );
  const all = [...cuts, ...swaps, example.toUpperCase(), example.toLowerCase(), example + example];
  return [...new Set(all)].filter((text) => text.trim() && text !== example);
}

/** The near misses of an example that is no text. */
export function neighboursOf(spec: Spec, example: unknown): unknown[] {
  if (Array.isArray(example) && spec.kind !== 'custom') {
    const repeated = spec.item ? [[...example, ...example]] : [];
    return [...example.map((_, index) => example.toSpliced(index, 1)), example.toReversed(), ...repeated];
  }
  const scale = scaleOf(spec);
  if (!scale || example == null) return [];
  const point = scale.toPoint(example as never);
  const steps = [0.001, 0.5].filter(() => spec.kind === 'number').concat(1, 2, 3, 7, 30, 365);
  return [...steps.flatMap((step) => [point - step, point + step]), -point, point * 10]
    .filter((one) => one >= scale.ends[0] && one <= scale.ends[1])
    .map(scale.toValue);
}
