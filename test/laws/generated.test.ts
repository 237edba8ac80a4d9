// Many small searches, so that a failure names a small one, and a mutant is caught early.
import { describe, expect, test } from 'vitest';
import { cases } from '../support/cases.js';
import { checkSeed } from './search.js';

const mixes = {
  'no callbacks': [],
  'rules, computed fields and conditions': ['rule', 'compute', 'active', 'readonly'],
  'async rules': ['async', 'async', 'rule', 'active'],
  'options and schemas': ['options', 'schema', 'active'],
  hooks: ['change', 'changing', 'compute', 'options'],
  'all of these': undefined,
} as const;

describe.each(Object.entries(mixes))('generated forms with %s', (name, kinds) => {
  const seeds = Array.from({ length: cases(2, 12) }, (_, index) => Object.keys(mixes).indexOf(name) * 100 + index);

  test.each(seeds)('keep the laws and agree with the reference model (seed %i)', async (seed) => {
    expect((await checkSeed(seed, 4, kinds)).steps).toBeGreaterThan(0);
  });
});
