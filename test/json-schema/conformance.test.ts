import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { checkForms } from '../../scripts/conformance/forms.js';
import { object } from './support.js';

async function check(files) {
  const dir = await mkdtemp(join(tmpdir(), 'formchart-'));
  onTestFinished(() => rm(dir, { recursive: true }));
  for (const [name, content] of Object.entries(files)) await writeFile(join(dir, name), JSON.stringify(content));
  return checkForms(dir);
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
