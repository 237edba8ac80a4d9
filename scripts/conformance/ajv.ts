import { Ajv, type ValidateFunction } from 'ajv';
import draft4 from 'ajv-draft-04';
import formats from 'ajv-formats';
import { Ajv2019 } from 'ajv/dist/2019.js';
import { Ajv2020 } from 'ajv/dist/2020.js';

/** Ajv's validator for a schema, by the draft that it names. It shares no code with the one that forms use. */
export function ajvFor(schema: { readonly $schema?: string }): ValidateFunction {
  const { $schema = '', ...rest } = schema;
  const drafts = { 'draft-04': draft4.default, 'draft-0': Ajv, '2019-09': Ajv2019 };
  const Validator = Object.entries(drafts).find(([draft]) => $schema.includes(draft))?.[1] ?? Ajv2020;
  const ajv = new Validator({ strict: false, allErrors: true, ownProperties: true });
  formats.default(ajv as Ajv);
  return ajv.compile(rest);
}
