import { Validator } from '@cfworker/json-schema';
import * as fc from 'fast-check';
import { createForm } from 'formchart';
import { keepDraft } from 'formchart/drafts';
import { fromJsonSchema } from 'formchart/json-schema';
import { validate } from 'formchart/server';
import { checkForm } from 'formchart/testing';
import { expect, test } from 'vitest';
import { memoryStorage } from '../drafts/support.js';
import { cases } from '../support/cases.js';
import { document, schema } from './generated.js';
import { object } from './support.js';

const lossless = (schema, options?) => fromJsonSchema(schema, { lossless: true, onUnchecked() {}, ...options });
const throughJson = (value) => JSON.parse(JSON.stringify(value));
const submitted = async (form) => {
  const { values, errors } = await form.submit();
  return errors ? Object.entries(errors).map(([path, [{ code }]]) => `${path}: ${code}`) : values;
};

test('a document gets the validator’s verdict, and comes back as it is from a form, a snapshot and the server', async () => {
  const verdicts = [];
  const documents = fc.array(document, { minLength: 5, maxLength: 5 });
  const holds = fc.asyncProperty(schema, documents, fc.boolean(), async (schema, documents, onlyChosenBranch) => {
    const [definition, validator] = [
      lossless(schema, { onlyChosenBranch }),
      new Validator(throughJson(schema), '2020-12'),
    ];
    for (const values of documents) {
      const { valid } = validator.validate(values);
      verdicts.push(valid);
      const form = createForm(definition, { values });
      const reopened = createForm(definition, { snapshot: throughJson(form.actor.getPersistedSnapshot()) });
      const results = [await form.submit(), await reopened.submit(), await validate(definition, values)];
      // As text, so that the order of the keys counts too.
      for (const result of results)
        expect(JSON.stringify(result.values)).toBe(valid ? JSON.stringify(values) : undefined);
    }
  });
  await fc.assert(holds, { seed: 3, numRuns: cases(20, 80) });
  for (const verdict of [true, false])
    expect(verdicts.filter((one) => one === verdict).length).toBeGreaterThan(cases(20, 80));
});

const string = { type: 'string' };
const service = object(
  {
    name: string,
    empty: string,
    padded: string,
    port: { type: 'integer', default: 80 },
    owner: { type: ['string', 'null'] },
    tags: { type: 'array', items: string },
    limits: object({ cpu: { type: 'number' } }),
    proxy: object({ host: string, port: { type: 'integer' } }, { required: ['host'] }),
    env: { type: 'object', additionalProperties: string },
    steps: { type: 'array', items: object({ run: string, shell: string }) },
  },
  { required: ['name', 'empty'] },
);
const stored = {
  zzz: { unknown: [null] },
  name: 'web',
  empty: '',
  padded: '  ',
  owner: null,
  tags: [],
  limits: {},
  env: { B: '', A: '1' },
  steps: [{ run: 'a', id: 1 }, { shell: '', id: 2 }, {}],
};
const { steps } = stored;

const EDITS = [
  ['a text', (form) => form.field('name').input('api'), { name: 'api' }],
  ['a missing number', (form) => form.field('port').input('81'), { port: 81 }],
  ['a null', (form) => form.field('owner').input('Ada'), { owner: 'Ada' }],
  ['an empty object', (form) => form.field('limits.cpu').input('2'), { limits: { cpu: 2 } }],
  ['a missing object', (form) => form.field('proxy.host').input('p'), { proxy: { host: 'p' } }],
  ['an empty list', (form) => form.field('tags').push('x'), { tags: ['x'] }],
  ['a key of a map', (form) => form.field('env.1.key').input('C'), { env: { B: '', C: '1' } }],
  ['a row', (form) => form.field('steps.1.run').input('b'), { steps: steps.with(1, { shell: '', id: 2, run: 'b' }) }],
  ['a cleared field', (form) => form.field('steps.0.run').input(''), { steps: steps.with(0, { id: 1 }) }],
  ['a moved row', (form) => form.field('steps').move(0, 2), { steps: [steps[1], steps[2], steps[0]] }],
  ['a removed row', (form) => form.field('steps').remove(0), { steps: steps.slice(1) }],
  ['an emptied list', (form) => form.field('steps').set([]), { steps: [] }],
  ['a change taken back', (form) => ['x', ''].forEach((text) => form.field('owner').input(text)), {}],
  ['an undone removal', (form) => (form.field('steps').remove(0), form.undo()), {}],
];

test.each(EDITS)('an edit of %s changes that alone, also after a snapshot and a draft', async (_, edit, changes) => {
  const storage = memoryStorage();
  const definition = lossless(service);
  const [form, later] = [1, 2].map(() => createForm(definition, { values: stored, history: true }));
  const draft = keepDraft(form, { key: 'service', storage });
  edit(form);
  draft.stop();
  keepDraft(later, { key: 'service', storage }).stop();
  const reopened = createForm(definition, { snapshot: throughJson(form.actor.getPersistedSnapshot()) });
  for (const one of [form, later, reopened, form]) {
    expect(JSON.stringify(await submitted(one))).toBe(JSON.stringify({ ...stored, ...changes }));
  }
});

test('a refresh brings news without undoing an edit, and a reset forgets the old document', async () => {
  const form = createForm(lossless(service), { values: stored });
  form.field('name').input('api');
  form.refresh({ ...stored, zzz: 1, owner: '' });
  expect(await submitted(form)).toStrictEqual({ ...stored, name: 'api', zzz: 1, owner: '' });
  form.reset({ name: '', empty: 'x' });
  expect(await submitted(form)).toStrictEqual({ name: '', empty: 'x' });
});

test('a save gets the document too', async () => {
  const saved = [];
  const form = createForm(lossless(service), { values: stored, onSave: (values) => void saved.push(values) });
  form.field('name').input('api');
  await form.save();
  expect(saved).toStrictEqual([{ ...stored, name: 'api' }]);
});

test('what is wrong in a document is an error on its field, which a person can mend', async () => {
  const form = createForm(lossless(service), { values: { empty: '', port: 'eighty', limits: [] } });
  expect(await submitted(form)).toEqual(['name: required', 'port: type', 'limits: type']);
  form.field('name').input('web');
  form.field('port').input('');
  form.field('limits.cpu').input('1');
  expect(await submitted(form)).toStrictEqual({ empty: '', name: 'web', limits: { cpu: 1 } });
});

test('an allowed value that its field cannot show is kept, with a warning', async () => {
  const form = createForm(lossless(object({ size: { minimum: 1 } })), { values: { size: 'large' } });
  expect(form.get().warnings.size).toMatchObject([{ code: 'kept' }]);
  expect(await submitted(form)).toEqual({ size: 'large' });
  form.field('size').input('2');
  expect(await submitted(form)).toEqual({ size: 2 });
});

test.each([
  [{ prefixItems: [string] }, ['a', 1, null]],
  [{ patternProperties: { '^a': string } }, { a: 'x', b: 1 }],
  [{ patternProperties: { '^a': object({ n: string }) } }, { b: { n: 1 } }],
  [{ type: 'string' }, ''],
  [true, null],
])('the root %j gives back %j', async (schema, values) => {
  expect(await createForm(lossless(schema), { values }).submit()).toStrictEqual({ status: 'succeeded', values });
});

test('the form of a document keeps the laws', async () => {
  await checkForm(lossless(service), { seed: 1, runs: 3 });
});

test('a schema with too many fields keeps its deepest objects whole', async () => {
  const kinds = Array.from({ length: 600 }, (_, kind) => {
    const settings = Object.fromEntries(Array.from({ length: 10 }, (_, index) => [`s${kind}_${index}`, string]));
    return object({ kind: { const: kind }, settings: object(settings, { additionalProperties: false }) });
  });
  const definition = lossless(object({ parts: { type: 'array', items: { anyOf: kinds } } }));
  expect(definition.fields.parts.item.fields.settings.kind).toBe('custom');
  const values = { parts: [{ kind: 5, settings: { s5_1: '' } }] };
  const form = createForm(definition, { values });
  expect(await submitted(form)).toStrictEqual(values);
  form.field('parts.0.kind').set(6);
  expect(await submitted(form)).toEqual(['parts.0.settings: not']);
});
