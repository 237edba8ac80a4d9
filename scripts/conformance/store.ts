// Checks that stored documents come through a lossless form as they are, and that invalid ones do not.
import type { AnyDefinition } from 'formchart';
import { fromJsonSchema } from 'formchart/json-schema';
import { validate } from 'formchart/server';
import { basename, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { jsonFilesIn, readJson, submitted, tally, type Tally } from './support.js';

const NO_LIMITS = { rows: Infinity, fields: Infinity };

/** What the form and the server give for a document, each under its name. A refusal is text. */
async function outcomesOf(definition: AnyDefinition, document: unknown) {
  const result = await submitted(definition, document);
  const checked = await validate(definition, document, { limits: NO_LIMITS });
  return [
    {
      who: 'the form',
      ...(result.status === 'succeeded' ? { output: result.values } : { refusal: JSON.stringify(result) }),
    },
    {
      who: 'the server',
      ...(checked.valid ? { output: checked.values } : { refusal: JSON.stringify(checked.errors) }),
    },
  ];
}

/** Checks `schemas/NAME.json` with the documents in `valid/NAME` and `invalid/NAME`. A reference is to the file of its name. */
export async function checkStore(dir: string): Promise<Tally[]> {
  const opened = tally('store: schemas that open', 0.97);
  const identical = tally('store: valid documents that come back identical', 0.95);
  const notChanged = tally('store: valid documents that are not changed in silence');
  const refused = tally('store: invalid documents that are refused', 0.98);
  const files = await jsonFilesIn(join(dir, 'schemas'));
  const schemas = new Map(
    await Promise.all(files.map(async (file) => [basename(file, '.json'), await readJson(file)] as const)),
  );
  const resolve = (uri: string) => schemas.get(basename(uri, '.json'));
  if (!files.length) opened.add(`there is no schema in ${join(dir, 'schemas')}`);

  for (const [name, schema] of schemas) {
    let definition: AnyDefinition;
    try {
      definition = fromJsonSchema(schema, { lossless: true, resolve, onUnchecked() {} });
      await submitted(definition, undefined);
      opened.add();
    } catch (error) {
      opened.add(`${name}: ${String(error)}`);
      for (const file of await jsonFilesIn(join(dir, 'valid', name)))
        identical.add(`${name}/${basename(file)}: no form`);
      continue;
    }
    for (const file of await jsonFilesIn(join(dir, 'valid', name))) {
      const outcomes = await outcomesOf(definition, await readJson(file));
      const document = await readJson(file);
      const changed = outcomes.find((one) => 'output' in one && !isDeepStrictEqual(one.output, document));
      const failed = changed ?? outcomes.find((one) => 'refusal' in one);
      const failure =
        failed &&
        `${name}/${basename(file)}: ${failed.who} ${'refusal' in failed ? `says ${failed.refusal}` : 'changes it'}`;
      identical.add(failure);
      notChanged.add(changed && failure);
    }
    for (const file of await jsonFilesIn(join(dir, 'invalid', name))) {
      const accepted = (await outcomesOf(definition, await readJson(file))).find((one) => 'output' in one);
      refused.add(accepted && `${name}/${basename(file)}: ${accepted.who} accepts it`);
    }
  }
  return [opened, identical, notChanged, refused];
}
