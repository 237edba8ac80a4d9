import { de } from 'formchart/locales/de';
import { expect, test } from 'vitest';
import { object, open, outcome } from './support.js';

const string = { type: 'string' };
const numbers = { type: 'array', items: { type: 'number' } };

test.each([
  [{ minLength: 3 }, 'ab', 'A must have at least 3 characters.'],
  [{ minimum: 1000 }, 1, 'A must be at least 1,000.'],
  [{ maximum: 5, exclusiveMaximum: true }, 5, 'A must be less than 5.'],
  [{ exclusiveMinimum: 0 }, 0, 'A must be greater than 0.'],
  [{ multipleOf: 0.1 }, 0.35, 'A must be a multiple of 0.1.'],
  [{ const: true }, false, 'A must be answered with yes.'],
  [{ format: 'email' }, 'x', 'A must be an email address, such as name@example.com.'],
  [{ format: 'url' }, `${'a'.repeat(80)} `, 'A must be a full address, such as https://example.com/page.'],
  [{ pattern: '^[0-9]{9}$' }, '123-45-6789', 'A must not contain any of: -'],
  [{ pattern: '^\\d{5}(-\\d{4})?$' }, '12', 'A is not in the expected format. Write it like 12345.'],
  [{ pattern: '^(19|20)\\d\\d-(0[1-9]|1[0-2])$' }, '1', 'A is not in the expected format. Write it like 1911-01.'],
  [{ pattern: '^x', examples: ['xy'] }, 'y', 'A is not in the expected format. Write it like xy.'],
  [{ pattern: '^(?=.*\\d).+$' }, 'y', 'A is not in the expected format.'],
  [{ pattern: '^[\\w-.]+\\@$' }, 'a-b.c!@', 'A must not contain any of: !'],
  [{ pattern: '^x', errorMessage: 'Start with x.' }, 'y', 'Start with x.'],
  [
    { pattern: '^x', minLength: 2, errorMessage: { pattern: 'Start with x.' } },
    'y',
    'A must have at least 2 characters. | Start with x.',
  ],
  [{ ...string, not: { const: 'root' } }, 'root', 'A cannot have this value. Choose another.'],
  [{ type: ['number', 'boolean'] }, 'x', 'A must be a number or true or false.'],
  [
    { oneOf: [{ minimum: 1 }, { maximum: 9 }] },
    5,
    'A fits more than one of its alternatives. Change it to fit only one.',
  ],
  [{ ...numbers, minItems: 2 }, [1], 'A must have at least 2 items.'],
  [{ ...numbers, contains: { const: 7 } }, [1], 'A must have at least 1 item like 7.'],
  [{ type: 'object', minProperties: 2 }, { x: 1 }, 'A must have at least 2 fields filled in.'],
  [{ type: 'object', additionalProperties: { enum: [1, 2] } }, { x: 3 }, 'A (x) must be one of: 1, 2.'],
  [{ type: 'object', propertyNames: { maxLength: 1 } }, { xy: 3 }, 'A (xy) must be left empty.'],
])('%j says what is wrong with %j', async (a, value, message) => {
  expect(await outcome(object({ a }), { a: value })).toEqual({ a: message });
});

const pair = (more) => object({ phone: string, email: string }, more);
const [phone, email] = [{ required: ['phone'] }, { required: ['email'] }];
const both = { phone: '1', email: 'e' };
const onBoth = (message) => ({ phone: message, email: message });

test.each([
  [{ anyOf: [phone, email] }, {}, onBoth('Fill in Phone or Email.')],
  [{ oneOf: [phone, email] }, both, onBoth('Phone and Email cannot be filled in together. Clear one.')],
  [{ not: phone }, both, { phone: 'Phone must be left empty.' }],
  [{ dependencies: { phone: ['email'] } }, { phone: '1' }, { email: 'Email is required.' }],
  [{ dependencies: { phone: email } }, { phone: '1' }, { email: 'Email is required.' }],
  [{ if: phone, else: email }, {}, { email: 'Email is required.' }],
  [{ allOf: [phone, phone] }, {}, { phone: 'Phone is required.' }],
  [{ ...phone, errorMessage: { required: { phone: 'We will call.' } } }, {}, { phone: 'We will call.' }],
])('%j is reported on the fields that it is about', async (more, values, messages) => {
  expect(await outcome(pair(more), values)).toEqual(messages);
});

test('alternatives are told apart by their constant', async () => {
  const branch = (by, field) => object({ by: { const: by }, [field]: string }, { required: ['by', field] });
  const schema = { oneOf: [branch('card', 'number'), branch('bank', 'iban')] };
  expect(await outcome(schema)).toEqual({ by: 'By is required.' });
  expect(await outcome(schema, { by: 'bank' })).toEqual({ iban: 'Iban is required.' });
  expect(await outcome(schema, { by: 'bank', iban: 'x' })).toEqual({ values: { by: 'bank', iban: 'x' } });
  const closed = { ...schema, unevaluatedProperties: false };
  expect(await outcome(closed, { by: 'bank', iban: 'x', number: '1' })).toEqual({
    number: 'Number must be left empty.',
  });
});

test('a repeated or surplus row is the one that is reported', async () => {
  expect(await outcome(object({ a: { ...numbers, uniqueItems: true } }), { a: [1, 2, 1] })).toEqual({
    'a.2': 'A must be different in each row.',
  });
  const a = { type: 'array', items: [string, { type: 'number' }], additionalItems: false };
  expect(await outcome(object({ a }), { a: ['x', 'y', 1] })).toEqual({
    'a.1': 'A must be a number.',
    'a.2': 'A has too many rows. Remove this one.',
  });
});

test('messages follow the form’s language, and codes are the keywords', async () => {
  const schema = object({ a: string, b: { minimum: 1000 } }, { required: ['a'] });
  const messages = await outcome(
    schema,
    { b: 1 },
    { locale: 'de-DE', messages: { ...de, required: '{label} fehlt.' } },
  );
  expect(messages).toEqual({ a: 'A fehlt.', b: expect.stringMatching(/mindestens 1\.000/) });
  expect(Object.values(open(schema, { b: 1 }).get().errors).map(([{ code }]) => code)).toEqual(['required', 'minimum']);
});
