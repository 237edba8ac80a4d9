// Checks lossless forms against the JSON Schema Test Suite, as far as the validator itself passes it.
import { Validator, type Schema, type SchemaDraft } from '@cfworker/json-schema';
import type { AnyDefinition } from 'formchart';
import { fromJsonSchema } from 'formchart/json-schema';
import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { jsonFilesIn, readJson, submitted, tally, type Tally } from './support.js';

interface Group {
  readonly description: string;
  readonly schema: Schema | boolean;
  readonly tests: readonly { readonly description: string; readonly data: unknown; readonly valid: boolean }[];
}

/** The suite's files of the older drafts do not name theirs, so a keyword that has a file of its own tells it. */
const DRAFTS: readonly (readonly [file: string, draft: SchemaDraft, uri: string])[] = [
  ['prefixItems', '2020-12', 'https://json-schema.org/draft/2020-12/schema'],
  ['anchor', '2019-09', 'https://json-schema.org/draft/2019-09/schema'],
  ['const', '7', 'http://json-schema.org/draft-07/schema#'],
  ['dependencies', '4', 'http://json-schema.org/draft-04/schema#'],
];

function validatorVerdict(schema: Group['schema'], draft: SchemaDraft, data: unknown): boolean | undefined {
  try {
    return new Validator(structuredClone(schema), draft).validate(data).valid;
  } catch {
    return undefined;
  }
}

/** Checks each group of each file in a folder. Each test's data is loaded as the whole document. */
export async function checkSuite(dir: string): Promise<Tally[]> {
  const opened = tally('suite: groups that open', 0);
  const verdicts = tally('suite: verdicts that the validator gets right');
  const beyond = tally('suite: verdicts that the validator gets wrong', 0);
  const files = await jsonFilesIn(dir);
  const [, draft, $schema] =
    DRAFTS.find(([name]) => files.some((file) => basename(file, '.json') === name)) ?? DRAFTS[0]!;
  if (!files.length) verdicts.add(`there is no test in ${dir}`);

  for (const file of files) {
    for (const { description, schema, tests } of (await readJson(file)) as Group[]) {
      const where = `${basename(file)}: ${description}`;
      let definition: AnyDefinition;
      try {
        definition = fromJsonSchema(typeof schema === 'boolean' ? schema : { $schema, ...schema }, {
          lossless: true,
          onUnchecked() {},
        });
        opened.add();
      } catch (error) {
        opened.add(`${where}: ${String(error)}`);
        continue;
      }
      for (const { description, data, valid } of tests) {
        const result = await submitted(definition, structuredClone(data));
        const isRight = result.status === 'succeeded' ? valid && isDeepStrictEqual(result.values, data) : !valid;
        const counted = validatorVerdict(schema, draft, data) === valid ? verdicts : beyond;
        counted.add(isRight ? undefined : `${where}: ${description}: ${JSON.stringify(result)}`);
      }
    }
  }
  return [opened, verdicts, beyond];
}
