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

/** The form for a schema's text, and what in the schema nothing checks. It throws with a message for people. */
export function definitionFrom(text: string) {
  const unchecked: Unchecked[] = [];
  const definition = fromJsonSchema(parseJson(text), { onUnchecked: (note) => unchecked.push(note) });
  return { definition, unchecked };
}
