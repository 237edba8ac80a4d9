// The rules of one field of a definition, with the other fields around them.
import * as fc from 'fast-check';
import { checkZones, daysAround, CLOCK_CHANGES } from './time-zones.js';
import {
  isBlank,
  mistake,
  splitPath,
  planOf,
  shapesIn,
  type Task,
  escapeName,
} from '../../../core/internal/definition.js';
import { type Fault, type AnyRule, faultIn, errorIn, ruleUnderTest } from './judge.js';
import { loader } from '../arbitraries/load.js';
import { named } from '../support/code.js';
import { build, followPath, invokeCallback } from '../../../core/internal/tree.js';
import type { AnyDefinition } from '../../../index.js';
import { generatorsFor } from '../arbitraries/generators.js';
import { toCode } from '../../inspect/format/code.js';
import { comparesDaysOfMonth } from './arithmetic.js';
import { search, weighted } from '../support/search.js';
import { shapeAt, withValue } from '../support/data.js';

/** A field's rules as one, which reads its context from a form that has loaded some values. */
export function rulesAt(definition: AnyDefinition, path: string, services: unknown) {
  const { root } = planOf(definition);
  const shape = shapeAt(root, path);
  const tasks = shape?.tasks.filter(({ kind }) => kind === 'rule' || kind === 'async') ?? [];
  if (!shape || !tasks.length)
    throw mistake(
      root.form,
      path,
      shape ? 'checkRule() finds no rule on this field.' : 'checkRule() finds no such field.',
    );
  const load = loader(definition, services, 'en-US');
  const at = splitPath(path).map((step) => (step === '*' ? '0' : step));
  const { signal } = new AbortController();

  const within = (values: unknown): AnyRule => {
    const { snapshot, setup } = load(values);
    const { env } = setup;
    return (value) => {
      const given = withValue(snapshot.context.values, at, value);
      const tree = build({ counter: { nextKey: 1e6 }, mode: 'load' }, root, given, { previous: snapshot.context.tree });
      const { place } = followPath(tree, env.root, at.map(escapeName).join('.'));
      const reader = { place, tree: () => tree, note() {} };
      const call = (task: Task) =>
        invokeCallback(env, { ...snapshot.context, tree }, { id: '', task, place }, reader, { signal }, value);
      const verdicts = tasks.filter(({ kind }) => kind === 'rule').flatMap(call);
      // As in a form, an async rule sees only what is filled in and has no other error.
      const later = errorIn(verdicts) || isBlank(shape.spec, value) ? [] : tasks.filter(({ kind }) => kind === 'async');
      return later.length ? Promise.all(later.map(call)).then((all) => [...verdicts, ...all.flat()]) : verdicts;
    };
  };
  return { root, shape, at, within };
}

/** Varies the other fields, blanks included, and gives the first fault with the values that lead to it. */
export async function varyOthers(
  { root, shape, at, within }: ReturnType<typeof rulesAt>,
  start: unknown,
  examples: readonly unknown[],
  options: { seed: number; runs: number },
  zones: readonly string[],
) {
  const ruleIn = (values: unknown) => ruleUnderTest(within(values), shape, {});
  const beside = (values: unknown, fault: Fault | undefined) =>
    fault && { ...fault, what: `${fault.what}\nOther values: ${toCode(values)}` };
  const { any } = generatorsFor(root);
  const own = weighted(
    [3, any(shape)],
    [examples.length && 2, fc.nat(examples.length).map((index) => examples[index] ?? examples[0])],
  );
  const fault = await search(
    fc.tuple(any(root), own),
    async ([values, value]) => beside(values, faultIn(await ruleIn(values).judge(value))),
    options,
  );
  if (fault || shape.spec.kind !== 'date') return fault;
  for (const other of shapesIn(root).filter((one) => one !== shape && one.spec.kind === 'date' && !one.computed)) {
    const withDay = (day: string) =>
      withValue(
        start,
        splitPath(other.pattern).map((step, depth) => (step === '*' ? (at[depth] ?? '0') : step)),
        day,
      );
    if (await comparesDaysOfMonth(async (day, its) => (await ruleIn(withDay(its)).judge(day)) === true))
      return beside(withDay('2031-06-15'), {
        kind: 'expectation',
        value: '2031-07-14',
        what: `compares only the day of the month with ${named(other.pattern)}.`,
      });
    for (const day of CLOCK_CHANGES.flatMap((change) => daysAround(change, [-1]))) {
      const found = await checkZones(
        ruleIn(withDay(day)),
        zones,
        daysAround(
          day,
          Array.from({ length: 63 }, (_, index) => index - 31),
        ),
      );
      if (found) return beside(withDay(day), found);
    }
  }
  return undefined;
}
