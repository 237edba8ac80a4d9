// Values for one leaf, built from the parameters of its built-in rules.
import * as fc from 'fast-check';
import { isBlank, type About, type Shape, type Spec } from '../../../core/internal/definition.js';
import { argsOf, boundsOf, builtInsOn, lengthsOf, listsOf, passesAlone } from './limits.js';
import { scaleOf, type Scale } from './scales.js';
import { preferring, weighted } from '../support/search.js';

const LETTERS = 'abcdefghijklmnopqrstuvwxyz';
const DIGITS = '0123456789';

const stringOf = (alphabet: Iterable<string>, minLength: number, maxLength: number) =>
  fc.array(fc.constantFrom(...alphabet), { minLength, maxLength, size: 'max' }).map((chars) => chars.join(''));

function withCheckDigit(digits: string): string {
  const sum = [...digits].reverse().reduce((all, digit, at) => {
    const product = +digit * (at % 2 ? 1 : 2);
    return all + (product > 9 ? product - 9 : product);
  }, 0);
  return digits + ((10 - (sum % 10)) % 10);
}

/** Texts that an expression matches whole, if they can be built. */
export function matching(expression: RegExp | string): fc.Arbitrary<string> | undefined {
  const { source, unicode } = typeof expression === 'string' ? { source: expression, unicode: true } : expression;
  try {
    return fc.stringMatching(new RegExp(`^(?:${source.replace(/^\^|(?<!\\)\$$/g, '')})$`, unicode ? 'u' : ''));
  } catch {
    // fast-check cannot build from every expression, such as one with a lookahead.
    return undefined;
  }
}

function texts(rules: readonly About[]): fc.Arbitrary<string> {
  const [min, max] = lengthsOf(rules);
  const excluded = new Set(argsOf<[string]>(rules, 'excludeChars').flat().join(''));
  const fill = (alphabet: string, around: number, longest = 12) => {
    const least = Math.max(1, min - around);
    const allowed = [...alphabet].filter((char) => !excluded.has(char));
    return stringOf(allowed.length ? allowed : '一', least, Math.max(least, Math.min(max - around, least + longest)));
  };
  const framed = (start: string, alphabet: string, end: string) =>
    fill(alphabet, start.length + end.length).map((middle) => start + middle + end);
  const find = (code: string) => rules.find((rule) => rule.code === code);
  const candidates = [
    ...argsOf<[RegExp | string]>(rules, 'pattern').map(([expression]) => matching(expression)),
    find('email') && framed('', LETTERS + DIGITS, max < 16 ? '@a.io' : '@example.com'),
    find('url') &&
      framed(
        `${find('url')!.options.protocols?.[0]?.replace(':', '') ?? 'https'}://`,
        LETTERS,
        max < 24 ? '' : '.test',
      ),
    find('phone') && fill(DIGITS, 0),
    find('creditCard') && stringOf(DIGITS, 14, 14).map((digits) => withCheckDigit(`4${digits}`)),
  ].filter((one) => !!one);
  return candidates.length ? fc.oneof(...candidates) : fill(`${LETTERS}ABCXYZ${DIGITS} -'!éß字😀`, 0);
}

function points(scale: Scale, rules: readonly About[], { kind, round }: Spec): fc.Arbitrary<unknown> {
  const [lows, highs] = boundsOf(rules).map((bounds) => bounds.map(scale.toPoint)) as [number[], number[]];
  const [from, to] = scale.usual;
  const span = to - from;
  const [floor, ceiling] = [Math.max(scale.ends[0], ...lows), Math.min(scale.ends[1], ...highs)];
  const low = lows.length ? floor : Math.max(floor, Math.min(from, ceiling - span));
  const high = highs.length ? ceiling : Math.min(ceiling, Math.max(to, low + span));
  const steps = argsOf<[number]>(rules, 'step').flat();
  const fine = high > low ? Math.min(0.01, 10 ** Math.floor(Math.log10(high - low) - 1)) : 0.01;
  const step = steps.length ? Math.max(...steps) : kind === 'number' ? fine : 1;
  const count = (point: number) => Math.max(-1e14, Math.min(1e14, +(point / step).toPrecision(15)));
  const [min, max] = [Math.ceil(count(low)), Math.floor(count(high))];
  if (!(min <= max)) return fc.constant(scale.toValue(low));
  // Through decimal digits, because in binary 3 × 0.1 is not 0.3.
  const values = fc.integer({ min, max }).map((times) => scale.toValue(+(times * step).toPrecision(15) + 0));
  return round ? values.map((value) => round(value as never)) : values;
}

/** A file of so many bytes. */
export const fileOf = (name: string, type: string, size: number): File =>
  new File([new Uint8Array(size)], name, { type });

function files(rules: readonly About[]): fc.Arbitrary<File> {
  const [accept = 'text/plain'] = argsOf<[string | string[]]>(rules, 'fileType')[0] ?? [];
  const types = (typeof accept === 'string' ? accept.split(',') : accept).map((type) => type.trim());
  const most = Math.floor(Math.min(64, ...argsOf<[number]>(rules, 'fileSize').flat()));
  return fc
    .tuple(fc.constantFrom(...types), fc.nat(most))
    .map(([type, size]) =>
      type[0] === '.' ? fileOf(`file${type}`, '', size) : fileOf('file', type.replaceAll('*', 'example'), size),
    );
}

function filled({ spec }: Shape, rules: readonly About[]): fc.Arbitrary<unknown> {
  const [listed = spec.options] = listsOf(rules, 'oneOf');
  if (spec.kind === 'choices') {
    const [min, max] = lengthsOf(rules);
    const maxLength = Math.min(max, listed!.length);
    return fc.subarray([...listed!], { minLength: Math.min(Math.max(min, 1), maxLength), maxLength });
  }
  if (listed) return listed.length ? fc.constantFrom(...listed) : fc.constant(spec.blank);
  const scale = scaleOf(spec);
  if (scale) return points(scale, rules, spec);
  if (spec.kind === 'text') return texts(rules);
  if (spec.kind === 'boolean') return fc.boolean();
  return spec.kind === 'file' ? files(rules) : fc.constant(spec.initial);
}

/** Values that pass a leaf's built-in rules, where those can be met. `more` are rules that it does not have itself. */
export function validLeaves(shape: Shape, more: readonly About[] = []): fc.Arbitrary<unknown> {
  const { spec } = shape;
  const rules = [...builtInsOn(shape), ...more].filter(({ options }) => options.severity !== 'warning');
  const always = rules.filter(({ options }) => !options.when);
  const needed = shape.required || rules.some(({ code }) => code === 'required');
  // Rules with conditions may contradict each other, so each also gets a turn alone.
  const conditional = rules.filter((rule) => rule.options.when && rule.code !== 'required');
  const sets = conditional.length > 1 ? [rules, ...conditional.map((rule) => [...always, rule])] : [rules];
  const values = weighted<unknown>(
    [needed || spec.kind === 'custom' ? 0 : 1, fc.constant(spec.blank)],
    [5, fc.oneof(...sets.map((set) => filled(shape, set)))],
  );
  if (spec.kind === 'custom' || spec.options?.length === 0) return values;
  const passes = (value: unknown) =>
    value === spec.blank || (spec.admit!(value!, shape.dynamicOptions) !== undefined && !isBlank(spec, value));
  return preferring(values, (value) => passes(value) && !(needed && value === spec.blank) && passesAlone(shape, value));
}
