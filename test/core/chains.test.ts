// Computed fields that read each other, in long chains and in cycles.
import { defineForm, integer, list } from 'formchart';
import { expect, test } from 'vitest';
import { start } from './support.js';

/** Each row reads the next, so the first needs all the others. */
function chain(length, last, guarded = (read) => read()) {
  const indexOf = (path) => Number(path.split('.')[1]);
  const definition = defineForm('f', { seed: integer(), rows: list(integer()) }).compute('rows.*', ({ values, path }) =>
    guarded(() => (indexOf(path) === length - 1 ? last(values) : values.rows[indexOf(path) + 1] + 1)),
  );
  return start(definition, { values: { seed: 0, rows: Array(length).fill(0) } });
}

/** How deep the calls are inside each other, at the most. */
function nesting() {
  const depth = { now: 0, most: 0 };
  const guarded = (read) => {
    depth.most = Math.max(depth.most, ++depth.now);
    try {
      return read();
    } finally {
      depth.now--;
    }
  };
  return { depth, guarded };
}

test('a chain is worked out in stretches, so that the stack stays shallow', () => {
  const { depth, guarded } = nesting();
  const { values } = chain(90, ({ seed }) => seed, guarded);
  expect(values().rows[0]).toBe(89);
  expect(depth.most).toBeLessThan(45);
});

test('a callback that catches the interruption gets the right value in the end', () => {
  const catching = (read) => {
    try {
      return read();
    } catch {
      return -1;
    }
  };
  expect(chain(45, ({ seed }) => seed, catching).values().rows[0]).toBe(44);
});

test('a long cycle is reported, and recovers', () => {
  const { form, faults, set, values } = chain(45, ({ seed, rows }) => seed || rows[0]);
  expect([Object.keys(form.get().errors).length, faults().length]).toEqual([45, 45]);
  set('seed', 1);
  expect({ errors: form.get().errors, first: values().rows[0] }).toEqual({ errors: {}, first: 45 });
});

test('a field that only reads a cycle is no part of it', () => {
  const definition = defineForm('f', { outside: integer(), a: integer(), b: integer(), c: integer() })
    .compute('outside', ({ values }) => values.b ?? 0)
    .compute('a', ({ values }) => values.b)
    .compute('b', ({ values }) => values.c)
    .compute('c', ({ values }) => values.a);
  const { form, faults, messages } = start(definition);
  expect({ errors: Object.keys(form.get().errors), reported: faults().length }).toEqual({
    errors: ['a', 'b', 'c'],
    reported: 3,
  });
  expect(messages('c')).toEqual(['These fields depend on each other in a cycle: a → b → c → a.']);
});

test('a result that is no whole number is named in the mistake', () => {
  const { faults } = start(defineForm('f', { half: integer() }).compute('half', () => 0.5));
  expect(faults()).toEqual([expect.stringContaining('.compute() gave no integer value, but 0.5.')]);
});
