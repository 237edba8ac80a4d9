// Validating a large post on the server.
import { equal, ok } from 'node:assert/strict';
import { parseWithZod } from '@conform-to/zod/v4';
import { fromZod } from 'formchart/zod';
import * as z from 'zod';
import { defineForm, group, list, text } from 'formchart';
import { validate } from 'formchart/server';
import { Probe, valueAt } from './scenario.js';
import type { Trial } from './workloads.js';

/** Rows of one field, whose one rule is sync or async. */
export function postOf(count: number, kind: 'sync' | 'async'): Trial {
  const probe = new Probe();
  const plain = defineForm('post', { rows: list(group({ name: text() })) });
  const definition =
    kind === 'sync' ? plain.rule('rows.*.name', probe.rule) : plain.asyncRule('rows.*.name', probe.asyncRule);
  const input = { rows: Array.from({ length: count }, (_, index) => ({ name: `text ${index}` })) };
  let valid = false;
  return {
    prepare: () => Object.assign(probe, { rules: 0, asyncRules: 0 }),
    run: async () =>
      ({ valid } = await validate(definition, input, { limits: { rows: count, fields: 3 * count, checks: count } })),
    check() {
      equal(valid, true);
      ok(probe.rules + probe.asyncRules >= count);
    },
  };
}

const NAMES = Array.from({ length: 20 }, (_, index) => `f${index}`);
const KINDS = [
  [z.string().min(2).max(50), 'Ada Lovelace'],
  [z.email(), 'ada@example.com'],
  [z.number().int().min(1), '42'],
  [z.enum(['red', 'green', 'blue']), 'green'],
  [z.boolean(), 'on'],
] as const;

/** A valid post of 20 fields, checked against one Zod schema. */
export function zodPost(library: 'formchart' | 'conform'): Trial {
  const schema = z.object(Object.fromEntries(NAMES.map((name, at) => [name, KINDS[at % 5]![0]])));
  const definition = fromZod(schema);
  const post = new FormData();
  NAMES.forEach((name, at) => post.set(name, KINDS[at % 5]![1]));
  let result: object;
  return {
    run: async () =>
      (result =
        library === 'conform' ? parseWithZod(post, { schema }) : await validate(definition, post, { locale: 'en' })),
    check: () => equal(valueAt(result, library === 'conform' ? 'value.f17' : 'values.f17'), 42),
  };
}
