// Shows that the comparison can fail. The working tree stands in for the release, so no git history is needed.
import { expect, test } from 'vitest';
import { cases } from '../support/cases.js';
import { compareSeed, describe } from './search.js';
import { workingTree } from './working-tree.js';

async function firstDifference(changed: object, seeds = 5) {
  // The form of seed 1 is large and slow.
  for (let seed = 2; seed < 2 + seeds; seed++) {
    const last = (await compareSeed([workingTree, { ...workingTree, ...changed }], seed)).at(-1)!;
    if (last.differences.length) return last;
  }
  return undefined;
}

const withOptions = (change: (options) => object) => ({
  createForm: (definition, options) => workingTree.createForm(definition, { ...options, ...change(options) }),
});

const withMethods = (change: (form) => object) => ({
  createForm(definition, options) {
    const form = workingTree.createForm(definition, options);
    return { ...form, ...change(form) };
  },
});

test('a library agrees with itself', async () => {
  expect(await firstDifference({}, cases(2, 5))).toBeUndefined();
});

test('a difference is shrunk, and printed as calls with both results', async () => {
  const outcome = await firstDifference(withMethods(() => ({ undo() {} })));
  expect(outcome.run.steps).toHaveLength(2);
  expect(describe(outcome)).toMatch(/2\. undo\(\)\nDifferences[^]*release: .*\n +working tree: /);
});

test.each([
  [
    'what a handler is given',
    withOptions(({ onSave }) => ({ onSave: (_, context) => onSave?.({}, context) })),
    /^handlers/,
  ],
  ['a result', withMethods((form) => ({ validate: () => form.validate().then((valid) => !valid) })), /^results/],
  ['a snapshot that is not opened', withOptions(() => ({ snapshot: undefined })), /./],
  ['a draft that is not restored', { keepDraft: () => ({ stop() {} }) }, /./],
  [
    'a trace that replays otherwise',
    { replay: (...given) => ({ ...workingTree.replay(...given), snapshots: [] }) },
    /Trace/,
  ],
])('the comparison notices %s', async (_, changed, where) => {
  expect((await firstDifference(changed))?.differences[0].at).toMatch(where);
});
