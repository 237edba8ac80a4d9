import { toStandardJsonSchema } from '@valibot/to-json-schema';
import * as fc from 'fast-check';
import { createForm } from 'formchart';
import { fromSchema } from 'formchart/schema';
import { validate } from 'formchart/server';
import { expect, test } from 'vitest';
import { cases } from '../support/cases.js';
import { schemasWithValues } from './generated.js';

const LIBRARIES = {
  Zod: (schema) => schema.zod(),
  Valibot: (schema) => toStandardJsonSchema(schema.valibot()),
  ArkType: (schema) => schema.ark(),
};

test.each(Object.entries(LIBRARIES))('with %s, a load and a submit give what the schema’s parse gives', (_, write) =>
  fc.assert(
    fc.asyncProperty(schemasWithValues, async ({ schema, values }) => {
      const written = write(schema);
      const definition = fromSchema(written);
      for (const value of values) {
        const parsed = await written['~standard'].validate(value);
        expect(parsed.issues).toBeUndefined();
        const result = await createForm(definition, { values: value }).submit();
        expect(result).toStrictEqual({ status: 'succeeded', values: parsed.value });
        expect(await validate(definition, value)).toStrictEqual({ valid: true, values: parsed.value });
      }
    }),
    { seed: 17, numRuns: cases(15, 40) },
  ),
);
