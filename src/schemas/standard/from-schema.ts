import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import type { FieldSpec, Problem } from '../../index.js';
import {
  escapeName,
  isObject,
  isStandardSchema,
  labelOf,
  parseWith,
  partShape,
} from '../../core/internal/definition.js';
import { say, SUBJECT, whenParsed, type Parse, type Subject } from '../../core/internal/definition.js';
import { definitionOf, mapObject } from '../fields/form.js';
import type { Mapped } from '../json/reader.js';
import { normalize } from '../json/normalize.js';
import { subschemasFrom } from '../json/subschemas.js';
import { jsonSchemaOf } from './convert.js';
import { formInput, type Steps } from './input.js';
import { inputMapper } from './mapper.js';
import { InputReader } from './reader.js';
import type { KnownPatterns, SchemaDefinition } from '../fields/types.js';

/** The options of `fromSchema`. */
export interface FromSchemaOptions<Replacements = Readonly<Record<string, FieldSpec>>> {
  /** The definition's name. By default the schema's title, or else `'form'`. */
  readonly name?: string | undefined;
  /** By pattern, fields to use in place of those that the schema gives, as in `{ 'people.*.born': date() }`. */
  readonly fields?: Replacements | undefined;
}

const pathOf = (steps: Steps): string => steps.map(escapeName).join('.');

function requiredAt(steps: Steps, root: Subject): Problem {
  const shape = steps.reduce((outer, step) => partShape(outer, step)!, root.shape);
  const subject = { ...root, shape, label: labelOf(shape, root.labels) };
  return { path: pathOf(steps), code: 'required', message: say(subject, 'required', '{label} is required.') };
}

/** The schema's verdict on a form's values, with our own message for each blank field that it needs. */
const checkWith =
  (parse: Parse, root: Mapped): Parse =>
  (given, context: { [SUBJECT]: Subject }) => {
    const values = given as Record<string, unknown>;
    const { value, blanks } = formInput(root, values);
    return whenParsed(parse(value, context as never), (parsed) => {
      const found = 'problems' in parsed ? parsed.problems : [];
      const refused = new Set(found.map(({ path }) => path));
      const missing = blanks.filter(({ steps, isRequired }) => isRequired || refused.has(pathOf(steps)));
      if (!missing.length && 'output' in parsed) {
        const added = Object.entries(values).filter(([name]) => !root.fields!.has(name));
        return added.length && isObject(parsed.output)
          ? { output: { ...parsed.output, ...Object.fromEntries(added) } }
          : parsed;
      }
      // While its picker is blank, all that a union can say is that no branch fits.
      const covered = new Set(
        missing.flatMap(({ steps, isPicker }) => [pathOf(steps), pathOf(isPicker ? steps.slice(0, -1) : steps)]),
      );
      const required = missing.map(({ steps }) => requiredAt(steps, context[SUBJECT]));
      return { problems: [...required, ...found.filter(({ path }) => !covered.has(path!))] };
    });
  };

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
  const node = normalize(jsonSchemaOf(schema), READING);
  const reader = new InputReader(node);
  const isRecursive = reader.size === undefined;
  const mapping = { reader, isRecursive, isBounded: isRecursive, onlyChosenBranch: true, mapperOf: inputMapper };
  const { name, root } = mapObject('fromSchema', subschemasFrom([node]), mapping, options);
  return definitionOf(name, root, checkWith(parseWith(schema), root));
}
