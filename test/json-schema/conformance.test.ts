import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { checkForms } from '../../scripts/conformance/forms.js';
import { checkStore } from '../../scripts/conformance/store.js';
import { checkSuite } from '../../scripts/conformance/suite.js';
import { object } from './support.js';

async function check(files, checkFolder = checkForms) {
  const dir = await mkdtemp(join(tmpdir(), 'formchart-'));
  onTestFinished(() => rm(dir, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    await mkdir(dirname(join(dir, name)), { recursive: true });
    await writeFile(join(dir, name), JSON.stringify(content));
  }
  return checkFolder(dir);
}

const schema = object(
  { code: { type: 'string', pattern: '^a+$' }, size: { type: 'number', minimum: 0, exclusiveMinimum: true } },
  { $schema: 'http://json-schema.org/draft-04/schema#', required: ['code'] },
);

test('the conformance check tries each value of an answer, removed and spoiled', async () => {
  const results = await check({ 'a.schema.json': schema, 'a.example.json': { code: 'aa', size: 1 } });
  expect(results).toEqual([{ name: 'forms/a', passed: 13, failures: [] }]);
});

test('it fails for a wrong answer, a schema that makes no form, and a folder without schemas', async () => {
  const [a, b] = await check({ 'a.schema.json': schema, 'a.example.json': { code: 'b' }, 'b.schema.json': {} });
  expect(a.failures[0]).toContain('the answer submits');
  expect(b.failures[0]).toContain('a form needs an object');
  expect((await check({}))[0].failures[0]).toContain('there is no *.schema.json');
});

const counts = (tallies) => tallies.map(({ passed, failures }) => [passed, failures.length]);

test('the store’s check counts schemas that open, documents that come back, and those that are refused', async () => {
  const files = {
    'schemas/a.json': object({ size: { $ref: 'https://example.com/size.json' } }),
    'schemas/size.json': { type: 'number' },
    'schemas/broken.json': { $ref: 'missing.json' },
    'valid/a/right.json': { size: 1, other: '' },
    'valid/a/mislabelled.json': { size: 'one' },
    'invalid/a/right.json': { size: 'one' },
    'invalid/a/mislabelled.json': {},
  };
  expect(counts(await check(files, checkStore))).toEqual([
    [2, 1],
    [1, 1],
    [2, 0],
    [1, 1],
  ]);
});

test('the suite’s check tells the draft from its files, and sets aside what the validator gets wrong', async () => {
  const schema = { items: { $ref: '#/definitions/any', maximum: 0 }, definitions: { any: {} } };
  const tests = [true, false].map((valid) => ({ description: 'beside $ref', data: [1], valid }));
  expect(counts(await check({ 'const.json': [{ description: 'draft 7', schema, tests }] }, checkSuite))).toEqual([
    [1, 0],
    [1, 0],
    [0, 1],
  ]);
});
