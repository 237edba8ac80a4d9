// All that a leaf can hold, weighted to the values that rules tend to get wrong.
import * as fc from 'fast-check';
import type { About, Shape } from '../../../core/internal/definition.js';
import { argsOf, boundsOf, builtInsOn, listsOf } from './limits.js';
import { scaleOf } from './scales.js';
import { weighted } from '../support/search.js';
import { fileOf, validLeaves } from './valid-leaves.js';

const AWKWARD_TEXTS = [
  ...['', ' ', '\t\n', '\u00a0', '\u200b', ' a ', 'a\n', 'a\nb', '\0'],
  ...['😀', '👩‍👩‍👧', '🇳🇴', '\ud83d', 'a\udc00', 'e\u0301', 'a\u0300\u0301\u0302', 'İ', 'ß', 'ﬁ', '字'],
  ...['שלום', 'مرحبا', '\u202eabc', '١٢٣', '１２３'],
  ...['0', '-1', '1e3', '0x10', '007', 'NaN', 'null', '__proto__', 'constructor', 'toString'],
  ...['%', '\\', '(', '[', '*', '$&', '@', '.', '<b>', '"', "'"],
];

const PIECES = [...'aZ09 .-_@/:+', '😀', '\ud83d', '\u0301', 'ש'];

/** Whether a number is of a size at which products and quotients of a few such numbers cannot overflow. */
const isModest = (value: unknown): boolean =>
  typeof value !== 'number' || !value || (Math.abs(value) <= 1e5 && Math.abs(value) >= 1e-7);

/** The values at which a leaf's kind and its built-in rules tend to go wrong. `modest` leaves out extreme numbers. */
export function edgesOf({ spec }: Shape, rules: readonly About[], modest = false): unknown[] {
  const listed = [...listsOf(rules, 'oneOf'), ...listsOf(rules, 'noneOf')].flat();
  const around = (point: number, by = 1) => [point - by, point, point + by];
  const scale = scaleOf(spec);
  if (scale) {
    const bounds = boundsOf(rules).flat().map(scale.toPoint);
    const near = (point: number) => (spec.kind === 'number' ? around(point, Math.abs(point) * 2 ** -52 || 5e-324) : []);
    const inside = (point: number) => point >= scale.ends[0] && point <= scale.ends[1];
    const points = bounds.flatMap((point) => [...around(point), ...near(point)]).filter(inside);
    const awkward = modest ? scale.awkward.filter(isModest) : scale.awkward;
    return [
      ...awkward,
      ...points.filter((point) => !modest || Math.abs(point) !== Number.MIN_VALUE).map(scale.toValue),
      ...listed,
    ];
  }
  if (spec.kind === 'text') {
    const limits = [...argsOf<[number]>(rules, 'minLength'), ...argsOf<[number]>(rules, 'maxLength')].flat();
    const lengths = limits.flatMap((limit) => around(limit)).filter((length) => length > 0 && length < 1e6);
    return [...AWKWARD_TEXTS, ...lengths.flatMap((length) => ['a'.repeat(length), '😀'.repeat(length)]), ...listed];
  }
  if (spec.kind === 'file') {
    const limits = argsOf<[number]>(rules, 'fileSize').flat();
    const sizes = limits.flatMap((limit) => around(Math.floor(limit))).filter((size) => size >= 0 && size < 2 ** 25);
    const odd = ['', 'README', '.env', 'a.tar.gz', 'PHOTO.JPG'].map((name) => fileOf(name, '', 0));
    return [...odd, ...sizes.map((size) => fileOf('file.txt', 'text/plain', size))];
  }
  return spec.kind === 'choices' ? [spec.options, spec.options!.toReversed()] : [...(spec.options ?? [true, false])];
}

/** A few plain values, so that a field often gets one that it or another has had. */
function commonOf({ spec }: Shape): unknown[] {
  const scale = scaleOf(spec);
  return scale
    ? [1, 2, 3].map((by) => scale.toValue(scale.usual[0] + by))
    : spec.kind === 'text'
      ? ['a', 'b', 'c']
      : [];
}

/** Any value of a leaf. For a `custom` field only its initial one is known. */
export function anyLeaves(shape: Shape, more: readonly About[] = [], modest = false): fc.Arbitrary<unknown> {
  const { spec } = shape;
  if (spec.kind === 'custom') return fc.constant(spec.initial);
  const held = (values: unknown[]) => [spec.blank, ...values.filter((one) => spec.admit!(one!, false) !== undefined)];
  const pieces = fc.array(fc.constantFrom(...PIECES)).map((chars) => chars.join(''));
  return weighted<unknown>(
    [4, fc.constantFrom(...held(commonOf(shape)))],
    [3, validLeaves(shape, more)],
    [3, fc.constantFrom(...held(edgesOf(shape, [...builtInsOn(shape), ...more], modest)))],
    [spec.kind === 'text' ? 1 : 0, pieces],
  );
}

/** What a person might type into a leaf: its values as text, and unless it is to be `exact`, other text. */
export function typedTexts({ spec }: Shape, values: fc.Arbitrary<unknown>, exact = false): fc.Arbitrary<string> {
  function write(value: unknown): string {
    if (value == null || spec.kind === 'file') return '';
    if (spec.keyOf) return [value].flat().map(spec.keyOf).join(', ');
    return spec.kind === 'custom' && spec.write ? spec.write(value as never, { locale: 'en-US' } as never) : `${value}`;
  }
  return weighted(
    [3, values.map(write)],
    [exact ? 0 : 2, fc.constantFrom('x', '', '1', ' 1', '01', '2', '1,5', '1.5', '-', 'x y')],
  );
}
