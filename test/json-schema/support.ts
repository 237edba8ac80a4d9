import { createForm } from 'formchart';
import { fromJsonSchema } from 'formchart/json-schema';

/** An object's schema. */
export const object = (properties, more = {}) => ({ type: 'object', properties, ...more });

/** A running form for a schema. */
export const open = (schema, values?, options?) =>
  createForm(fromJsonSchema(schema), { values, locale: 'en-GB', ...options });

/** What a form submits, or else its messages by path. */
export async function outcome(schema, values?, options?) {
  const result = await open(schema, values, options).submit();
  if (result.status === 'succeeded') return { values: result.values };
  const messages = Object.entries(result.errors).map(([path, issues]) => [
    path,
    issues.map((one) => one.message).join(' | '),
  ]);
  return Object.fromEntries(messages);
}
