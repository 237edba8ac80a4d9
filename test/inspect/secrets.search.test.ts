// One search over all that leaves a form. With DEEP_SECONDS=n it tries fresh seeds for about n seconds.
import * as fc from 'fast-check';
import { createForm, defineForm, group, list, schema, text } from 'formchart';
import { keepDraft } from 'formchart/drafts';
import { explain, logTransitions, record, toTest } from 'formchart/inspect';
import { fromJsonSchema } from 'formchart/json-schema';
import { fromSchema } from 'formchart/schema';
import { validate } from 'formchart/server';
import { fromZod } from 'formchart/zod';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import * as z from 'zod';
import { search } from '../support/cases.js';

/** A secret is made of letters that nothing else has, so that one which is spelt out is found too. */
const LEAK = /[ѣѳѵ]/;

/** Forms with `name`, `pin` and `rows.*.token`. They mark the last two in different ways. */
function definitionsWith(secret) {
  const digits = { type: 'string', pattern: '^\\d+$', maxLength: 6 };
  const name = { type: 'string' };
  const rowsOf = (token, more = {}) => ({ type: 'array', items: { type: 'object', properties: { token } }, ...more });
  const zodPin = z.string().regex(/^\d+$/).meta({ writeOnly: secret });
  const zod = z.object({ name: z.string(), pin: zodPin, rows: z.array(z.object({ token: zodPin })) });
  const quoting = text({ secret, rules: [schema(v.pipe(v.string(), v.email()))] });
  const declared = defineForm('f', { name: text(), pin: quoting, rows: list(group({ token: text({ secret }) })) });
  const onBranch = { anyOf: [{ type: 'string', minLength: 20, writeOnly: secret }, digits] };
  return [
    declared,
    declared.extend({ header: text() }).compute('header', ({ values }) => `Bearer ${values.pin}`),
    declared.schema(v.object({ name: v.string(), rows: v.array(v.object({ token: v.picklist(['a']) })) })),
    fromZod(zod),
    fromSchema(zod),
    fromJsonSchema({
      properties: { name, pin: { ...digits, writeOnly: secret }, rows: rowsOf(digits, { writeOnly: secret }) },
    }),
    fromJsonSchema(
      {
        properties: { name, pin: onBranch, rows: rowsOf({ $ref: '#/$defs/token' }) },
        $defs: { token: { ...digits, writeOnly: secret } },
      },
      { lossless: true },
    ),
  ];
}

const [marked, unmarked] = [definitionsWith(true), definitionsWith(false)];
const word = fc.constantFrom('ѣѳѵѣ', 'ѵѵѳѳѣѣѵѵ', '12ѣѳѵѳ');
const step = fc.record({
  act: fc.constantFrom('type', 'push', 'paste', 'name', 'submit', 'undo', 'refresh', 'redefine', 'drop', 'record'),
  word,
  pick: fc.nat(marked.length - 1),
});
const story = fc.record({ first: fc.nat(marked.length - 1), word, steps: fc.array(step, { maxLength: 12 }) });

/** Plays a story, and gives all that was said on the way, by where. */
async function play({ first, word, steps }, definitions) {
  const said = [];
  const say = (where, what) => said.push([where, JSON.stringify(what)]);
  let definition = definitions[first];
  const values = (token) => ({ name: 'Ada', pin: token, rows: [{ token }] });
  const form = createForm(definition, { values: values(word), onSubmit() {}, onError() {} });
  const storage = { getItem: () => null, setItem: (_, entry) => say('draft', entry), removeItem() {} };
  const draft = keepDraft(form, { key: 'f', storage });
  const recorders = [record(form)];
  logTransitions(form, { log: (line) => say('log', line) });
  const acts = {
    type: ({ word }) => form.field('pin').input(word),
    push: ({ word }) => form.field('rows').push({ token: word }),
    paste: ({ word }) => form.batch(() => form.field('rows').push().field('token').input(word)),
    name: ({ pick }) => form.field('name').input(`Name ${pick}`),
    submit: () => form.submit(),
    undo: () => form.undo(),
    refresh: ({ word }) => form.refresh(values(word)),
    redefine: ({ pick }) => form.redefine((definition = definitions[pick])),
    // The fields stay, but this definition marks none of them.
    drop: () =>
      form.redefine(
        defineForm('f', { name: text(), pin: text(), header: text(), rows: list(group({ token: text() })) }),
      ),
    record: () => recorders.push(record(form)),
  };
  for (const one of steps) {
    await acts[one.act](one);
    await draft.flush();
    say(
      'message',
      form.summary().map(({ message, params }) => [message, params]),
    );
    say('explanation', explain(form));
  }
  for (const { trace } of recorders) say('trace', [trace(), toTest(trace(), { as: 'steps' })]);
  for (const input of [values(word), new URLSearchParams({ pin: word, 'rows.0.token': word })]) {
    const answer = await validate(definition, input, { echo: true });
    if (!answer.valid) say('answer', answer);
  }
  form.stop();
  return said;
}

test('what is marked secret is in no message, answer, explanation, log, trace or draft', { timeout: 900_000 }, () =>
  search(
    fc.asyncProperty(story, async (one) => {
      expect((await play(one, marked)).filter(([, text]) => LEAK.test(text))).toEqual([]);
    }),
    60,
  ),
);

test('each of those does show the same values when they are not marked', async () => {
  const places = new Set();
  for (const one of fc.sample(story, { seed: 1, numRuns: 25 }))
    for (const [where, text] of await play(one, unmarked)) if (LEAK.test(text)) places.add(where);
  expect([...places].sort()).toEqual(['answer', 'draft', 'explanation', 'log', 'message', 'trace']);
});
