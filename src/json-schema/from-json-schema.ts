import { defineForm, type Definition, type Fields } from '../index.js';
import { SUBJECT, type Subject } from '../internal/definition.js';
import { propertiesOf } from './answer.js';
import { faultsIn } from './faults.js';
import { declare, fieldsOf } from './fields.js';
import { isRecord, schemaError } from './node.js';
import { normalize, type Unchecked } from './normalize.js';
import { nearest, outlineOf, typesOf } from './outline.js';
import { problemOf } from './wording.js';

/** The options of `fromJsonSchema`. */
export interface JsonSchemaOptions {
  /** The definition's name. By default the schema's title. */
  readonly name?: string | undefined;
  /** Told of what the form does not follow, such as an unknown keyword or format. Default `console.warn`. */
  readonly onUnchecked?: ((note: Unchecked) => void) | undefined;
}

const warn = ({ pointer, message }: Unchecked): void => console.warn(schemaError(pointer, message).message);

/** A copy that later changes to the caller's object cannot reach. */
function copyOf(schema: unknown): Record<string, unknown> {
  if (!isRecord(schema)) {
    const advice =
      typeof schema === 'string' ? 'Parse the text first.' : 'Write { "type": "object", "properties": … }.';
    throw schemaError('#', `a form's schema is an object. ${advice}`);
  }
  try {
    return JSON.parse(JSON.stringify(schema)) as Record<string, unknown>;
  } catch (cause) {
    throw new Error('JSON Schema: it is recursive or nested too deeply, or holds a value that JSON cannot.', { cause });
  }
}

/**
 * The definition of a form for a JSON Schema of drafts 4 to 2020-12. Its output is JSON that the schema accepts, without
 * the blank fields. It throws, and says where, if the schema is wrong, recursive or refers to another document.
 */
export function fromJsonSchema(schema: unknown, options: JsonSchemaOptions = {}): Definition<Fields> {
  const { onUnchecked = warn } = options;
  const root = normalize(copyOf(schema), onUnchecked);
  const outline = outlineOf([root]);
  const readOnly: string[] = [];
  const onReadOnly = (pattern: string) => void readOnly.push(pattern);
  const fields = fieldsOf(outline, {
    pattern: '',
    pointer: '#',
    required: true,
    certain: true,
    onUnchecked,
    onReadOnly,
  });
  if (!fields.size || !typesOf(outline)?.includes('object')) {
    throw schemaError('#', 'a form needs an object with "properties". Declare its fields there.');
  }

  function parse(values: Record<string, unknown>, context: { [SUBJECT]: Subject }) {
    const answer = propertiesOf(fields, values);
    const found = faultsIn(answer, root).map((fault) => problemOf(fault, context[SUBJECT]));
    // Two subschemas may ask for the same thing.
    const problems = [...new Map(found.map((one) => [JSON.stringify([one.path, one.message]), one])).values()];
    // Fields that `.extend()` added are not the schema's to judge.
    const added = Object.entries(values).filter(([name]) => !fields.has(name));
    return problems.length ? { problems } : { output: { ...answer, ...Object.fromEntries(added) } };
  }

  const name = options.name ?? ((nearest(outline, 'title') as string | undefined) || 'form');
  // As `schema()` does, but with the context, which words the messages.
  const rule = Object.assign(() => undefined, { parse });
  return readOnly.reduce<Definition<Fields>>(
    (definition, pattern) => definition.readonlyWhen(pattern as never, () => true),
    defineForm(name, declare(fields)).rule('' as never, rule),
  );
}
