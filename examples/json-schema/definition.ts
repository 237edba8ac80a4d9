import { fromJsonSchema, type Unchecked } from 'formchart/json-schema';
import { parseJson } from './read-json.js';

/** The schema that the page starts with. */
export const sample = {
  $schema: 'https://json-schema.org/draft/2020-12/schema',
  title: 'Workshop registration',
  type: 'object',
  required: ['name', 'ticket'],
  anyOf: [{ required: ['email'] }, { required: ['phone'] }],
  properties: {
    name: { type: 'string', title: 'Full name', maxLength: 60 },
    ticket: { enum: ['standard', 'student'], enumNames: ['Standard', 'Student'], default: 'standard' },
    email: { type: 'string', format: 'email' },
    phone: { type: 'string', pattern: '^\\d{10}$', description: 'Ten digits' },
    topics: { type: 'array', uniqueItems: true, maxItems: 2, items: { enum: ['Types', 'Statecharts', 'Testing'] } },
    invoiceAddress: { $ref: '#/$defs/address' },
    payment: {
      type: 'object',
      required: ['by'],
      oneOf: [
        {
          required: ['voucher'],
          properties: { by: { const: 'voucher' }, voucher: { type: 'string', title: 'Voucher code' } },
        },
        { required: ['iban'], properties: { by: { const: 'transfer' }, iban: { type: 'string', title: 'IBAN' } } },
      ],
    },
    guests: {
      type: 'array',
      items: {
        type: 'object',
        title: 'Guest',
        required: ['name'],
        properties: { name: { type: 'string' }, vegetarian: { type: 'boolean' } },
      },
    },
  },
  $defs: {
    address: {
      type: 'object',
      required: ['street', 'city'],
      properties: { street: { type: 'string' }, city: { type: 'string' } },
    },
  },
};

/** A stored document for the sample. It has what an ordinary form would lose: blanks, and keys without a field. */
export const sampleDocument = {
  id: 4711,
  name: 'Ada Lovelace',
  ticket: 'student',
  email: 'ada@example.com',
  topics: [],
  payment: { by: 'voucher', voucher: 'SPRING' },
  guests: [{ name: 'Charles', seat: 'B2' }],
};

/** The form for a schema's text, and what in the schema nothing checks. It throws with a message for people. */
export function definitionFrom(text: string, { lossless = false } = {}) {
  const unchecked: Unchecked[] = [];
  const onUnchecked = (note: Unchecked) => unchecked.push(note);
  return { definition: fromJsonSchema(parseJson(text), { lossless, onlyChosenBranch: true, onUnchecked }), unchecked };
}
