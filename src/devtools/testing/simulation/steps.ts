// What can happen to a form, as plain data that a report can print and `replay` can take back.
import * as fc from 'fast-check';
import type { ShowErrors } from '../../../index.js';
import { isLeaf, joinPath, type Shape } from '../../../core/internal/definition.js';
import { generatedShapes } from '../arbitraries/limits.js';
import { sometimes, weighted } from '../support/search.js';
import type { Generators } from '../arbitraries/generators.js';

/** One thing that a person, a server or the clock does. Indexes wrap around, and what cannot be done is skipped. */
export interface Step {
  readonly do:
    | ('set' | 'trySet' | 'setSame' | 'choose' | 'complete' | 'input' | 'blur' | 'resetField' | 'update')
    | ('insert' | 'remove' | 'move' | 'reverse' | 'duplicate' | 'batch' | 'refuse')
    | ('beginEdit' | 'endEdit' | 'cancelEdit' | 'undo' | 'redo' | 'undoRedo')
    | ('validate' | 'submit' | 'save' | 'cancelSubmit' | 'setErrors' | 'clearErrors')
    | ('reset' | 'refresh' | 'resolve' | 'configure' | 'restore' | 'redefine')
    | ('answer' | 'fail' | 'tick' | 'settle' | 'succeed' | 'accept' | 'reject' | 'throw');
  readonly path?: string;
  /** A value, a text, a locale or a side. For `update`, values by path, and for `batch`, steps. */
  readonly value?: unknown;
  /** Which row, which option, or which of the calls that wait. */
  readonly index?: number;
  readonly to?: number;
  readonly skipHooks?: boolean;
  readonly edit?: boolean;
  /** A refresh brings the whole record. */
  readonly whole?: boolean;
  /** `reveal: false`. */
  readonly quiet?: boolean;
  /** The next step follows at once, before any promise has had a turn. */
  readonly hurry?: boolean;
}

/** One life of a form. */
export interface Run {
  readonly values?: unknown;
  readonly showErrors?: ShowErrors;
  readonly history?: number;
  /** Async rules read other fields late, as if after an `await`. */
  readonly late?: boolean;
  readonly conflicts?: 'block';
  readonly coerce?: boolean;
  readonly steps: readonly Step[];
}

type Parts = { readonly [Key in keyof Step]?: fc.Arbitrary<Step[Key]> };
type Choice = [weight: number, steps: fc.Arbitrary<Step>];

const withoutDefaults = <T extends object>(record: object): T =>
  Object.fromEntries(
    Object.entries(record).filter(([key, value]) => value !== undefined && (value !== false || key === 'value')),
  ) as T;

const step = (name: Step['do'], parts: Parts = {}): fc.Arbitrary<Step> =>
  fc.record({ do: fc.constant(name), ...parts, hurry: sometimes(6) }).map(withoutDefaults<Step>);

const index = fc.nat(3);

function pathsTo(shape: Shape): fc.Arbitrary<string> {
  if (!shape.parent) return fc.constant('');
  const last: fc.Arbitrary<string | number> = shape.parent.spec.item ? fc.nat(2) : fc.constant(shape.step);
  return fc.tuple(pathsTo(shape.parent), last).map(([path, name]) => joinPath(path, name));
}

/** Every operation on a form. A new kind of step would change the runs of the seeds that users have kept. */
export function stepsFor(root: Shape, { any, valid, loose, typed }: Generators, redefines = false): fc.Arbitrary<Step> {
  const all = generatedShapes(root);
  const entered = all.filter(({ computed }) => !computed);
  const leaves = entered.filter(({ spec }) => isLeaf(spec));
  const lists = entered.filter(({ spec }) => spec.item);
  const open = leaves.filter((shape) => shape.dynamicOptions);
  const on = (weight: number, name: Step['do'], shapes: Shape[], parts?: (shape: Shape) => Parts): Choice[] =>
    shapes.length
      ? [[weight, fc.oneof(...shapes.map((shape) => step(name, { path: pathsTo(shape), ...parts?.(shape) })))]]
      : [];
  const plain = (weight: number, name: Step['do'], parts?: Parts): Choice => [weight, step(name, parts)];
  const skipHooks = sometimes(6);
  const quiet = sometimes(4);
  const anyValue = (shape: Shape) => ({ value: any(shape) });
  const looseValue = (shape: Shape) => ({ value: loose(shape) });
  const changes = fc.oneof(...entered.map((shape) => fc.tuple(pathsTo(shape), any(shape))));
  const verdict = fc.constantFrom<unknown>('Refused.', { message: 'Doubted.', severity: 'warning' });

  const batched = () =>
    weighted(
      ...on(3, 'input', leaves, (shape) => ({ value: typed(shape) })),
      ...on(2, 'set', entered, anyValue),
      ...on(2, 'insert', lists, () => ({ index })),
      ...on(1, 'remove', lists, () => ({ index })),
    );
  const later = () => [
    plain(1, 'redefine'),
    plain(5, 'batch', { value: fc.array(batched(), { minLength: 2, maxLength: 4 }) }),
    ...on(2, 'duplicate', lists, () => ({ index })),
    ...on(2, 'refresh', entered, (shape) => ({ value: loose(shape), whole: fc.constant(true) })),
    ...on(2, 'refuse', all, () => ({ value: verdict })),
  ];

  return weighted(
    ...on(14, 'set', leaves, (shape) => ({ value: any(shape), skipHooks })),
    ...on(3, 'set', entered, (shape) => ({ value: loose(shape), skipHooks })),
    ...on(2, 'set', [root], () => ({ value: valid(root), skipHooks })),
    ...on(1, 'trySet', entered, anyValue),
    ...on(2, 'setSame', entered),
    ...on(5, 'choose', open, () => ({ index })),
    plain(2, 'complete', { value: valid(root), index }),
    ...on(10, 'input', leaves, (shape) => ({ value: typed(shape) })),
    ...on(4, 'blur', all),
    ...on(2, 'resetField', all),
    plain(2, 'update', { value: fc.array(changes, { minLength: 1, maxLength: 3 }).map(Object.fromEntries), skipHooks }),
    ...on(6, 'insert', lists, ({ item }) => ({ index, value: loose(item!), edit: sometimes(3) })),
    ...on(3, 'remove', lists, () => ({ index })),
    ...on(5, 'move', lists, () => ({ index, to: index })),
    ...on(1, 'reverse', lists),
    ...on(4, 'beginEdit', all),
    // These take whichever edit is open, since a path drawn at random seldom has one.
    plain(3, 'endEdit', { index }),
    plain(5, 'cancelEdit', { index }),
    ...on(1, 'endEdit', all),
    ...on(1, 'cancelEdit', all),
    plain(4, 'undo'),
    plain(3, 'redo'),
    plain(4, 'undoRedo'),
    ...on(2, 'validate', all, () => ({ quiet })),
    ...on(2, 'validate', [root], () => ({ quiet })),
    plain(6, 'submit', { quiet }),
    ...on(2, 'save', [root]),
    ...on(2, 'save', all),
    plain(1, 'cancelSubmit'),
    ...on(2, 'setErrors', all, () => ({ value: verdict })),
    plain(1, 'clearErrors'),
    plain(1, 'reset', { value: fc.oneof(fc.constant(undefined), valid(root), loose(root)) }),
    ...on(4, 'refresh', entered, looseValue),
    ...on(2, 'resolve', [root], () => ({ value: fc.constantFrom('theirs', 'mine') })),
    plain(1, 'configure', { value: fc.constantFrom(undefined, 'de-DE', 'en-US') }),
    plain(2, 'restore'),
    ...(redefines ? later() : []),
    plain(9, 'answer', { index }),
    plain(2, 'fail', { index }),
    plain(3, 'tick'),
    plain(3, 'settle'),
    plain(4, 'succeed', { index }),
    ...on(4, 'accept', entered, anyValue),
    ...on(3, 'reject', all, () => ({ value: verdict })),
    plain(2, 'throw', { index }),
  );
}

/** Whole runs of at most so many steps. */
export const runsFor = (root: Shape, generators: Generators, maxLength: number, redefines = false): fc.Arbitrary<Run> =>
  fc
    .record({
      values: weighted<unknown>([1, fc.constant(undefined)], [3, generators.valid(root)], [2, generators.loose(root)]),
      showErrors: fc.constantFrom(undefined, 'change', 'submit', 'always'),
      history: sometimes(8).map((short) => (short ? 2 : undefined)),
      late: sometimes(3),
      ...(redefines && { conflicts: sometimes(4).map((blocks) => blocks && 'block'), coerce: sometimes(4) }),
      steps: fc.noBias(fc.array(stepsFor(root, generators, redefines), { maxLength, size: 'max' })),
    })
    .map(withoutDefaults<Run>);
