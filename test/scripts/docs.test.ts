import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

// Each line of a page, with the faults that it should be blamed for.
const LINES = [
  ['# A `page`'],
  ['[here](#a-page) [itself](page.md#a-page)'],
  ['[lost](#nowhere) [gone](gone.md)', 'no heading', 'no file'],
  ['```ts'],
  ['const list = [1];'],
  ['list; // => [1]'],
  ['```'],
  ['```ts'],
  ['// continued'],
  ['list.length; // => 2', 'The result is 1, not 2'],
  ['const word: string = list;', 'TS2322'],
  ['const size = list.length; // => 1', 'never compared'],
  ['```'],
  ['```ts'],
  ['1 + 1; // => 2'],
  ["throw new Error('boom');", 'Error: boom'],
  ['```'],
  ['```vue'],
  ['<script setup lang="ts">const count = 1;</script>'],
  ['<template>{{ count.missing }}</template>', 'TS2339'],
  ['```'],
  ['```svelte'],
  ['<script lang="ts">let count = $state(1);</script>'],
  ['<p>{count.missing}</p>', 'TS2339'],
  ['```'],
  ['```json from=package.json'],
  ['"name":   "formchart"'],
  ['```'],
  ['```ts from=package.json', 'not in package.json'],
  ['"name": "another"'],
  ['```'],
  ['```ts from=gone.ts', 'no file gone.ts'],
  ['```'],
  ['```sh', 'not closed'],
  ['npm test'],
];

test('the docs check fails on each kind of fault, and names its page and line', () => {
  const folder = mkdtempSync(join(tmpdir(), 'formchart-docs-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const page = join(folder, 'page.md');
  writeFileSync(page, LINES.map(([text]) => text).join('\n'));

  const check = ['--import', 'tsx', 'scripts/docs/index.ts', page];
  const { status, stderr } = spawnSync(process.execPath, check, { encoding: 'utf8' });

  const expected = LINES.flatMap(([, ...faults], index) => faults.map((fault) => `page.md:${index + 1}: .*${fault}`));
  expect(stderr.match(/page\.md:\d+: .*/g)).toEqual(expected.map((fault) => expect.stringMatching(fault)));
  expect(status).toBe(1);
});
