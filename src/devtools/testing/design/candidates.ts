// The values that are tried in a field.
import * as fc from 'fast-check';
import { isBlank, type Shape } from '../../../core/internal/definition.js';
import type { Generators } from '../arbitraries/generators.js';
import { boundsOf, builtInsOn, passesAlone } from '../arbitraries/limits.js';
import { scaleOf } from '../arbitraries/scales.js';
import { matching } from '../arbitraries/valid-leaves.js';
import type { ObservedField } from '../simulation/observe.js';
import { isChoice } from './attempt.js';
import { literalsIn } from '../support/source.js';

const EVERYDAY_TEXTS = ['Ada', 'Ada Lovelace', '12345', '1234', 'ada@example.com', 'Passw0rd!Passw0rd', 'AB123456'];
const EVERYDAY_NUMBERS = [1, 0, 2, 10, 50, 100, 1000, 10_000, 100_000, 1_000_000, -1];
/** Days from today: soon, just now, and the birthdays of a child, an adult and a pensioner. */
const EVERYDAY_DAYS = [0, 1, 2, 3, 4, 5, 6, 7, 14, 30, 90, 400, -1, -30, -365 * 10, -365 * 30, -365 * 70];

/** The options of a choice as values of its field, with blank last. Of several, each alone and all together. */
export function optionsOf({ place, state }: ObservedField): unknown[] {
  const { kind, blank } = place.shape.spec;
  const options = kind === 'boolean' ? [true, false] : (state.options as unknown[]);
  const values =
    kind === 'choices' ? [...options.map((one) => [one]), ...(options.length > 1 ? [options] : [])] : options;
  return blank === false ? values : [...values, blank];
}

/** Makes the values to try for the fields of one form. */
export class Candidates {
  /** By pattern, the value that last had no error. */
  readonly lastGood = new Map<string, unknown>();
  private readonly samples = new Map<string, unknown[]>();
  private readonly numbers: number[];
  private readonly words: string[];
  private readonly expressions: string[];
  private matches: Promise<string[]> | undefined;
  private state: number;

  constructor(
    readonly generators: Generators,
    callbacks: readonly object[],
    private readonly seed: number,
  ) {
    // The literals in a form's callbacks are the thresholds and words at which something happens.
    const literals = [...new Set(callbacks.flatMap(literalsIn))];
    this.numbers = literals.filter((one) => typeof one === 'number').slice(0, 60);
    this.words = literals.filter((one): one is string => typeof one === 'string' && /^.{1,24}$/.test(one)).slice(0, 60);
    this.expressions = literals.flatMap((one) => (one instanceof RegExp && one.source[0] === '^' ? one.source : []));

    this.state = seed >>> 0;
  }

  /** One of some items, the same for the same seed. */
  pick<T>(items: readonly T[]): T | undefined {
    this.state = (Math.imul(this.state, 1_664_525) + 1_013_904_223) >>> 0;
    return items[Math.floor((this.state / 2 ** 32) * items.length)];
  }

  private async sample(shape: Shape, kind: 'valid' | 'any', numRuns: number): Promise<unknown[]> {
    const key = kind + shape.pattern;
    if (!this.samples.has(key))
      this.samples.set(key, await fc.sample(this.generators[kind](shape), { seed: this.seed + shape.index, numRuns }));
    return this.samples.get(key)!;
  }

  /** Texts that match the anchored regular expressions in the form's callbacks. */
  private async sampleMatches(): Promise<string[]> {
    const arbitraries = this.expressions.flatMap((source) => matching(source) ?? []);
    const samples = await Promise.all(arbitraries.map(async (one) => fc.sample(one, { seed: this.seed, numRuns: 2 })));
    return samples.flat();
  }

  /** Everyday values, bounds and thresholds, and values near those of the fields that belong with this one. */
  private guesses({ place: { shape } }: ObservedField, others: readonly ObservedField[]): unknown[] {
    const { spec } = shape;
    const values = others.flatMap(({ place, state }) => {
      const { kind } = place.shape.spec;
      return kind === spec.kind || typeof state.value === 'number' ? (state.value ?? []) : [];
    });
    const scale = scaleOf(spec);
    if (!scale) return spec.kind === 'text' ? [...values, ...EVERYDAY_TEXTS] : values;
    const isNumber = spec.kind === 'number' || spec.kind === 'integer';
    const points = values
      .filter((value) => isNumber === (typeof value === 'number'))
      .slice(0, 6)
      .map((value) => scale.toPoint(value as never));
    const near = (point: number, by: readonly number[]) => by.map((step) => point + step);
    const unit = spec.kind === 'time' ? 3600 : spec.kind === 'dateTime' ? 86_400 : 1;
    const today =
      spec.kind === 'time'
        ? 0
        : scale.toPoint(new Date().toISOString().slice(0, 10) as never) + (unit > 1 ? 36_000 : 0);
    const total = points.reduce((sum, point) => sum + point, 0);
    const found = [
      ...points.flatMap((point) => near(point, [0, unit, -unit, 3 * unit, -3 * unit, 7 * unit, 40 * unit])),
      ...boundsOf(builtInsOn(shape))
        .flat()
        .flatMap((bound) => near(scale.toPoint(bound), [0, 1, -1])),
      ...(isNumber
        ? [
            ...this.numbers.flatMap((number) => near(number, [0, 1, -1])),
            ...EVERYDAY_NUMBERS,
            // What makes the parts add up, to a constant or to one another.
            ...[...this.numbers.slice(0, 10), ...points.map((point) => 2 * point)].flatMap((sum) => [
              sum - total,
              total,
            ]),
            ...points.flatMap((point) => [Math.round(point / 10), Math.round(point / 2), point * 2, point * 10]),
          ]
        : near(
            today,
            (spec.kind === 'time' ? [9, 12, 15, 18] : EVERYDAY_DAYS).map((count) => count * unit),
          )),
    ];
    return found.filter((point) => point >= scale.ends[0] && point <= scale.ends[1]).map(scale.toValue);
  }

  private holdable({ spec }: Shape, values: readonly unknown[]): unknown[] {
    // A field that coerces admits values of other types too, but never holds one.
    return [...new Set(values)].filter(
      (value) => value === spec.blank || (value != null && typeof spec.admit!(value, true) === typeof value),
    );
  }

  /** The values that may cure an error, those that pass the field's own rules first, and blank last. */
  async likely(field: ObservedField, others: readonly ObservedField[] = []): Promise<unknown[]> {
    const { shape } = field.place;
    if (isChoice(field)) {
      const options = field.state.options as unknown[];
      const several =
        shape.spec.kind === 'choices' ? options.slice(2).map((_, index) => options.slice(0, index + 2)) : [];
      return [...several, ...optionsOf(field)];
    }
    const known = this.lastGood.has(shape.pattern) ? [this.lastGood.get(shape.pattern)] : [];
    const sampled = await this.sample(shape, 'valid', 16);
    const guessed = this.guesses(
      field,
      others.filter(({ place }) => place.id !== field.place.id),
    );
    const all = this.holdable(shape, [
      ...known,
      ...(this.generators.isGiven(shape) ? [...sampled, ...guessed] : [...guessed, ...sampled]),
      ...(shape.spec.kind === 'text' ? await (this.matches ??= this.sampleMatches()) : []),
    ]);
    const filled = all.filter((value) => !isBlank(shape.spec, value));
    const passing = filled.filter((value) => passesAlone(shape, value));
    // A custom field's type may rule out a blank value.
    return [
      ...(passing.length ? passing : filled.slice(0, 3)),
      ...(shape.spec.kind === 'custom' ? [] : [shape.spec.blank]),
    ];
  }

  /** The values that may make a rule fail. */
  async unlikely(field: ObservedField, others: readonly ObservedField[]): Promise<unknown[]> {
    const { shape } = field.place;
    if (isChoice(field)) return this.likely(field);
    const bounds = this.generators.edges(shape);
    const lengths = this.numbers.filter((count) => count < 10_000).map((count) => 'a'.repeat(count + 1));
    const texts = shape.spec.kind === 'text' ? [...this.words, ...lengths] : [];
    const all = [...this.guesses(field, others), ...bounds, ...texts, ...(await this.sample(shape, 'any', 40))];
    return this.holdable(shape, [...(await this.likely(field, others)).reverse(), ...all]);
  }
}
