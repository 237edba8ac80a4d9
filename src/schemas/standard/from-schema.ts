import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import type { FieldSpec } from '../../index.js';
import { isStandardSchema, SUBJECT, whenParsed, type Subject } from '../../core/internal/definition.js';
import { rememberingMapper } from '../blanks/mapper.js';
import { definitionOf, mapObject, type FormOptions } from '../fields/form.js';
import type { KnownPatterns, SchemaDefinition } from '../fields/types.js';
import { pathOf, verdictOf } from '../fields/verdict.js';
import { normalize } from '../json/normalize.js';
import type { Mapped } from '../json/reader.js';
import { subschemasFrom } from '../json/subschemas.js';
import { ask } from './ask.js';
import { jsonSchemaOf } from './convert.js';
import { formInput } from './input.js';
import { decide, DecidingReader, firstInput } from './judge.js';
import { inputMapper } from './mapper.js';
import { InputReader } from './reader.js';

/** The options of `fromSchema`. */
export interface FromSchemaOptions<
  Replacements = Readonly<Record<string, FieldSpec>>,
> extends FormOptions<Replacements> {
  /** With `'schema'`, the schema decides which blanks will do, and words their errors, as for `fromZod`. */
  readonly blank?: 'schema' | undefined;
}

/** The schema's verdict on a form's values, with our own message for each blank field that it needs. */
function check(schema: StandardSchemaV1, root: Mapped, values: Record<string, unknown>, subject: Subject) {
  const { value, blanks } = formInput(root, values);
  const needed = blanks.flatMap(({ steps, isRequired }) => (isRequired ? [steps] : []));
  return whenParsed(ask(schema, value, needed, subject), (answer) => {
    const refused = new Set('problems' in answer ? answer.problems.map(({ path }) => path) : []);
    const missing = blanks.filter(({ steps, isRequired }) => isRequired || refused.has(pathOf(steps)));
    return verdictOf(answer, missing, root, values, subject);
  });
}

/** A library may write a recursive object out once before it refers to it, so equal text makes two subschemas one. */
const identify = ({ $schema: _, $defs: __, definitions: ___, ...keywords }: Record<string, unknown>) =>
  JSON.stringify(keywords);

// The schema gives every verdict itself, so nothing goes unchecked.
const READING = { onUnchecked() {}, isLenient: true, knowsFormat: () => true, identify, takesAnyType: true };

/**
 * The definition of a form for an object schema of Zod 4, Valibot, ArkType or any other Standard JSON Schema. The fields
 * and their types follow the schema's input. The verdicts, the messages and the output are the schema's own.
 */
export function fromSchema<
  Schema extends StandardSchemaV1 & StandardJSONSchemaV1,
  Replacements extends Readonly<Record<string, FieldSpec>> = Record<never, never>,
>(
  schema: Schema,
  options?: FromSchemaOptions<Replacements & KnownPatterns<NoInfer<Schema>, Replacements>>,
): SchemaDefinition<Schema, Replacements>;
export function fromSchema(schema: StandardSchemaV1 & StandardJSONSchemaV1, options: FromSchemaOptions = {}): unknown {
  if (!isStandardSchema(schema)) throw new Error('fromSchema takes a Standard Schema, such as a Zod object.');
  const decides = options.blank === 'schema';
  if (!decides && options.blank !== undefined) throw new Error("The `blank` of fromSchema can only be 'schema'.");
  const node = normalize(jsonSchemaOf(schema), READING);
  const reader = new (decides ? DecidingReader : InputReader)(node);
  const isRecursive = reader.size === undefined;
  const mapperOf = decides ? (group: Mapped) => rememberingMapper(reader, group) : inputMapper;
  const mapping = { reader, isRecursive, isBounded: isRecursive, onlyChosenBranch: true, mapperOf };
  const { name, root } = mapObject('fromSchema', subschemasFrom([node]), mapping, options);
  const parse = (values: unknown, { [SUBJECT]: subject }: { [SUBJECT]: Subject }) =>
    decides ? decide(schema, reader, root, values as object, subject) : check(schema, root, values as never, subject);
  parse.inputOf = (values: unknown) =>
    decides ? firstInput(reader, root, values) : formInput(root, values as never).value;
  return definitionOf(name, root, parse);
}
