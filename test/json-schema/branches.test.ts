import { createForm } from 'formchart';
import { fromJsonSchema } from 'formchart/json-schema';
import { validate } from 'formchart/server';
import { expect, test } from 'vitest';
import { object, outcome } from './support.js';

const string = { type: 'string' };
const branch = (by, name) => ({ properties: { by: { const: by }, [name]: string }, required: [name] });
const payment = object({ note: string }, { oneOf: [branch('card', 'digits'), branch('bank', 'iban')] });

test('a blank picker is an error on that field', async () => {
  expect(await outcome(payment, { note: 'x' })).toEqual({ by: 'By is required.' });
});

test('all branches are active, unless only the chosen one is asked for', async () => {
  const values = { by: 'card', digits: '1', iban: '2' };
  expect(await outcome(payment, values)).toEqual({ values });
  const form = createForm(fromJsonSchema(payment, { onlyChosenBranch: true }), { values });
  expect(form.field('iban').get().active).toBe(false);
  expect((await form.submit()).values).toEqual({ by: 'card', digits: '1' });
});

test('a stored document keeps the keys of another branch until its picker changes', async () => {
  const values = { by: 'card', digits: '1', iban: '2' };
  const form = createForm(fromJsonSchema(payment, { onlyChosenBranch: true, lossless: true }), { values });
  expect((await form.submit()).values).toEqual(values);
  form.field('by').set('bank');
  expect((await form.submit()).values).toEqual({ by: 'bank', iban: '2' });
});

test('a property that only a condition names has a field', async () => {
  const schema = {
    if: object({ kind: { const: 'firm' } }, { required: ['kind'] }),
    then: object({ vat: string }),
    else: false,
  };
  expect(await outcome(schema, { kind: 'firm', vat: '1' })).toEqual({ values: { kind: 'firm', vat: '1' } });
});

test('uniqueItems reads each row a fixed number of times', async () => {
  const definition = fromJsonSchema(object({ rows: { type: ['array', 'string'], uniqueItems: true } }));
  async function readsFor(length) {
    let reads = 0;
    // A form copies plain objects, which would take the getter away.
    const rowWith = (id) => Object.create({}, { id: { enumerable: true, get: () => (reads++, id) } });
    const rows = Array.from({ length }, (_, id) => rowWith(id));
    expect((await validate(definition, { rows })).valid).toBe(true);
    return reads;
  }
  const few = await readsFor(20);
  expect(few).toBeGreaterThanOrEqual(20);
  expect(await readsFor(200)).toBe(10 * few);
});

test('a stored document whose picker is missing keeps the keys of its branches', async () => {
  const definition = fromJsonSchema(object({ by: string }, { oneOf: payment.oneOf }), {
    onlyChosenBranch: true,
    lossless: true,
  });
  expect((await createForm(definition, { values: { iban: '2' } }).submit()).values).toEqual({ iban: '2' });
});
