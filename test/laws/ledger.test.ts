import { createForm } from 'formchart';
import { expect, test } from 'vitest';
import { cases } from '../support/cases.js';
import { checkLedger } from './ledger/play.js';

const seedsFrom = (first: number, length = 8) => Array.from({ length }, (_, index) => first + index);

test.each(cases([0], [0, 10, 20, 30]))('forms follow the ledger (seeds from %i)', async (first) => {
  const outcomes = [];
  for (const seed of seedsFrom(first, cases(3, 8))) outcomes.push(...(await checkLedger(seed)));
  const whole = outcomes.filter(({ unspecified }) => !unspecified);
  expect(whole.length).toBeGreaterThan(outcomes.length / 2);
});

const breakages = {
  'a refresh that overwrites changes': (form) => ({
    refresh: (values) => (form.refresh(values), form.resolve('', 'theirs')),
  }),
  'a conflict that is never settled': () => ({ resolve() {} }),
  'a save of a part that commits the whole': (form) => ({ save: () => form.save() }),
  'a cancel of a part that keeps its changes': (form) => ({
    field: (path) => ({ ...form.field(path), cancelEdit: form.field(path).endEdit }),
  }),
  'typed text that is formatted at once': (form) => ({
    field: (path) => ({
      ...form.field(path),
      input: (text) => (form.field(path).input(text), form.field(path).blur()),
    }),
  }),
};

test.each(Object.entries(breakages))('the ledger catches %s', async (_, replaced) => {
  function create(definition, options) {
    const form = createForm(definition, options);
    return { ...form, ...replaced(form) };
  }
  const search = async () => {
    // The last of these seeds have the failures that are quickest to shrink.
    for (const seed of seedsFrom(0).reverse()) await checkLedger(seed, create);
  };
  await expect(search()).rejects.toThrow(/differs from the ledger[^]*but should be/);
});
