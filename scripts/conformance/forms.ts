// Checks forms from real JSON Schemas against Ajv, through the public API.
import type { ValidateFunction } from 'ajv';
import type { AnyDefinition } from 'formchart';
import { fromJsonSchema } from 'formchart/json-schema';
import { validate } from 'formchart/server';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { ajvFor } from './ajv.js';
import { submitted } from './support.js';
import type { TableResult } from './tables.js';

type Json = Record<string, unknown>;
type Check = [what: string, run: () => Promise<string | undefined>];

const isContainer = (value: unknown): value is Json => typeof value === 'object' && value !== null;

/** Every value in an answer, objects and arrays included, with the steps to it. */
const valuesIn = (value: unknown, steps: string[] = []): [string[], unknown][] =>
  Object.entries(isContainer(value) ? value : {}).flatMap(([step, inner]) => [
    [[...steps, step], inner],
    ...valuesIn(inner, [...steps, step]),
  ]);

/** A copy of an answer with one value replaced, or with `undefined` taken out. */
function replaced(answer: unknown, [step, ...rest]: string[], value: unknown): unknown {
  if (step === undefined) return value;
  const entries = Object.entries(answer as Json)
    .map(([key, inner]) => [key, key === step ? replaced(inner, rest, value) : inner] as const)
    .filter(([, inner]) => inner !== undefined);
  return Array.isArray(answer) ? entries.map(([, inner]) => inner) : Object.fromEntries(entries);
}

/** Wrong types, and values of the right type that a keyword may refuse. */
function spoilings(value: unknown): unknown[] {
  if (typeof value === 'string') return [7, '!', `${value}!`, value.repeat(300), value.slice(1) || 'x'];
  if (typeof value === 'number') return ['7', -1, value + 0.5, 1e12];
  if (typeof value === 'boolean') return ['yes', !value];
  return Array.isArray(value) ? ['x', {}, [...value, ...value], [...value, 7]] : ['x', [7]];
}

/** How the form's verdict on some values, or the server's, differs from Ajv's on an answer. */
async function disagreement(definition: AnyDefinition, ajv: ValidateFunction, answer: unknown, values = answer) {
  const result = await submitted(definition, values);
  const expected = ajv(answer);
  const why = ajv.errors?.map((one) => `${one.instancePath} ${one.message}`).join('; ');
  if (result.status === 'succeeded' && !expected) return `the form accepts it, but Ajv says: ${why}`;
  if (result.status !== 'succeeded' && expected) return `Ajv accepts it, but the form gives ${JSON.stringify(result)}`;
  if (result.status === 'succeeded' && !ajv(result.values)) return 'Ajv refuses what the form submitted';
  const onServer = await validate(definition, answer);
  return onServer.valid === expected ? undefined : `the server's verdict is not Ajv's: ${JSON.stringify(onServer)}`;
}

function checksOfAnswer(definition: AnyDefinition, ajv: ValidateFunction, answer: unknown): Check[] {
  async function submits() {
    const result = await submitted(definition, answer);
    if (result.status !== 'succeeded') return JSON.stringify(result);
    if (!ajv(result.values)) return `Ajv refuses the output: ${JSON.stringify(ajv.errors)}`;
    return isDeepStrictEqual(result.values, answer) ? undefined : 'the output is not the answer';
  }
  const changes = valuesIn(answer).flatMap(([steps, value]): Check[] => {
    const path = steps.join('.');
    const without = replaced(answer, steps, undefined);
    const isRow = Array.isArray(steps.slice(0, -1).reduce((outer, step) => (outer as Json)[step], answer));
    // A person clears a field. Were it missing from the loaded values, its default would come back.
    const cleared = isRow ? without : replaced(answer, steps, null);
    return [
      [`without ${path}`, () => disagreement(definition, ajv, without, cleared)],
      ...spoilings(value).map((spoilt): Check => [
        `${path} = ${JSON.stringify(spoilt).slice(0, 40)}`,
        () => disagreement(definition, ajv, replaced(answer, steps, spoilt)),
      ]),
    ];
  });
  return [['the answer submits', submits], ...changes];
}

async function checkForm(dir: string, name: string, hasAnswer: boolean): Promise<TableResult> {
  const read = async (kind: string) => JSON.parse(await readFile(join(dir, `${name}.${kind}.json`), 'utf8')) as Json;
  const result: TableResult = { name: `forms/${name}`, passed: 0, failures: [] };
  try {
    const schema = await read('schema');
    const definition = fromJsonSchema(schema, { onUnchecked: ({ message }) => result.failures.push(message) });
    const ajv = ajvFor(schema);
    const checks: Check[] = [
      ['the empty form opens', () => disagreement(definition, ajv, {})],
      ...(hasAnswer ? checksOfAnswer(definition, ajv, await read('example')) : []),
    ];
    for (const [what, run] of checks) {
      const failure = await run();
      if (failure) result.failures.push(`${what}: ${failure.slice(0, 300)}`);
      else result.passed++;
    }
  } catch (error) {
    result.failures.push(String(error));
  }
  return result;
}

/** Checks each `NAME.schema.json` in a folder, and its `NAME.example.json` with each value removed or spoiled. */
export async function checkForms(dir: string): Promise<TableResult[]> {
  const files = await readdir(dir).catch((): string[] => []);
  const names = files.flatMap((file) => /^(.+)\.schema\.json$/.exec(file)?.[1] ?? []).sort();
  if (!names.length) return [{ name: 'forms', passed: 0, failures: [`there is no *.schema.json in ${dir}`] }];
  const results = [];
  for (const name of names) results.push(await checkForm(dir, name, files.includes(`${name}.example.json`)));
  return results;
}
