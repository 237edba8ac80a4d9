// Validating a large post on the server.
import { equal, ok } from 'node:assert/strict';
import { defineForm, group, list, text } from 'formchart';
import { validate } from 'formchart/server';
import { Probe } from './scenario.js';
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
