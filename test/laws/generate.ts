// Blueprints from fast-check.
import * as fc from 'fast-check';
import { Random } from './random.js';
import { withNewShapes } from './new-shapes.js';
import { patternsOf, within, type Behaviour, type Blueprint, type Part } from './blueprint.js';

const flag = (times: number) => fc.noBias(fc.nat(times - 1)).map((drawn) => drawn === times - 1);
const lean = <T extends object>(record: T) =>
  Object.fromEntries(Object.entries(record).filter(([, value]) => value !== false && value !== undefined)) as T;

const LEAVES = [
  'text',
  'integer',
  'text',
  'integer',
  'boolean',
  'choice',
  'choice',
  'choices',
  'number',
  'date',
] as const;

const leaves: fc.Arbitrary<Part> = fc
  .record({
    kind: fc.constantFrom(...LEAVES),
    required: flag(5),
    limited: flag(5),
    trimmed: flag(6),
    initial: flag(5),
  })
  .map(lean);

const fieldsOf = (parts: fc.Arbitrary<Part>, minLength: number, maxLength: number) =>
  fc
    .array(parts, { minLength, maxLength })
    .map((all) => Object.fromEntries(all.map((part, index) => ['abcde'[index], part])));

function parts(depth: number): fc.Arbitrary<Part> {
  if (!depth) return leaves;
  const inner = parts(depth - 1);
  const groups = fc
    .record({ kind: fc.constant('group' as const), fields: fieldsOf(inner, 1, 3), mounted: flag(3) })
    .map(lean);
  const keyed = (item: Part): Part => ({
    kind: 'list',
    keyed: true,
    item: { ...item, fields: { id: { kind: 'integer' }, ...item.fields } },
  });
  return fc.oneof(
    { weight: 7, arbitrary: leaves },
    { weight: 2, arbitrary: groups },
    { weight: 1, arbitrary: fieldsOf(inner, 2, 2).map((fields): Part => ({ kind: 'variant', fields })) },
    { weight: 2, arbitrary: groups.map(keyed) },
    {
      weight: 3,
      arbitrary: fc
        .record({
          kind: fc.constant('list' as const),
          item: fc.oneof(groups, inner),
          required: flag(8),
          limited: flag(6),
          initial: flag(4),
        })
        .map(lean),
    },
  );
}

const KINDS = [
  'rule',
  'rule',
  'async',
  'async',
  'async',
  'compute',
  'compute',
  'active',
  'active',
  'options',
  'options',
  'schema',
  'readonly',
  'change',
  'change',
  'changing',
] as const;

const wishes = fc.record({
  kind: fc.constantFrom(...KINDS),
  on: fc.nat(99),
  reads: fc.array(fc.nat(99), { maxLength: 2 }),
  writes: fc.nat(99),
  salt: fc.nat(20),
  later: fc.constantFrom(undefined, undefined, 'async' as const, 'promise' as const),
  throws: flag(12),
  options: fc
    .record({
      debounce: fc.constantFrom(undefined, 100),
      on: fc.constantFrom(undefined, undefined, undefined, 'blur', 'submit'),
      onlyIfDirty: flag(4),
      unavailable: flag(4).map((lenient) => lenient && 'warning'),
    })
    .map(lean),
});

type Wish = typeof wishes extends fc.Arbitrary<infer One> ? One : never;

/** Fits wishes to fields. What derives a field reads only those on one side of it, so that there is no cycle. */
function fit(fields: Blueprint['fields'], wished: Wish[], backwards: boolean): Behaviour[] {
  const all = patternsOf({ fields });
  const patterns = [...all.keys()];
  const behaviours: Behaviour[] = [];
  const pick = (from: string[], index: number) => from[index % from.length];
  const clashes = (pattern: string, ...kinds: string[]) =>
    behaviours.some(({ kind, on }) => kinds.includes(kind) && (within(pattern, on) || within(on, pattern)));
  for (const { kind, salt, ...wish } of wished) {
    const suits = (pattern: string) => {
      const isFixed = !pattern || /\b(tag|id|key)$/.test(pattern);
      // Computed rows of a tree would have computed rows, without end.
      const isEndless = /\bsub\b/.test(pattern);
      if (kind === 'compute')
        return !isFixed && !isEndless && !clashes(pattern, 'compute', 'options', 'change', 'changing');
      if (kind === 'options')
        return !isFixed && /^choice/.test(all.get(pattern)!.kind) && !clashes(pattern, 'compute', 'options');
      if (kind === 'change' || kind === 'changing') return !clashes(pattern, 'compute');
      return kind !== 'active' || !isFixed;
    };
    const on = pick(patterns.filter(suits), wish.on);
    if (on === undefined) continue;
    const derives = kind === 'compute' || kind === 'active' || kind === 'options';
    const isUpstream = (other: string) =>
      !within(on, other) && !within(other, on) && patterns.indexOf(other) > patterns.indexOf(on) === backwards;
    const readable = kind === 'schema' ? [] : derives ? patterns.filter(isUpstream) : patterns;
    const writable = patterns.filter((pattern) => pattern && !pattern.endsWith('tag'));
    behaviours.push(
      lean({
        kind,
        on,
        reads: wish.reads.flatMap((index) => pick(readable, index) ?? []),
        salt,
        writes: kind === 'change' ? pick(writable, wish.writes) : undefined,
        later: kind === 'options' || kind === 'schema' ? wish.later : undefined,
        options: kind === 'async' ? wish.options : undefined,
        throws: kind !== 'schema' && wish.throws,
      }) as Behaviour,
    );
  }
  return behaviours;
}

/** Blueprints with behaviours of these kinds. With `released`, they use only what the release has. */
export const blueprints = (
  kinds: readonly Behaviour['kind'][] = KINDS,
  { released = false } = {},
): fc.Arbitrary<Blueprint> =>
  fc
    .noBias(
      fc.tuple(fieldsOf(parts(2), 2, 4), fc.array(wishes, { minLength: 1, maxLength: 7 }), fc.boolean(), fc.nat()),
    )
    .map(([fields, wished, backwards, seed]) => {
      const allowed = wished.map((wish, at) =>
        kinds.includes(wish.kind) ? wish : { ...wish, kind: kinds[(seed + at) % kinds.length]! },
      );
      const shapes = released ? { fields } : withNewShapes(new Random(seed), fields);
      return { ...shapes, behaviours: kinds.length ? fit(shapes.fields, allowed, backwards) : [] };
    });
