import { format } from '@cfworker/json-schema';
import type { Definition, Fields, Problem } from '../../index.js';
import { escapeName, SUBJECT, type Parsed, type Subject } from '../../core/internal/definition.js';
import { definitionOf, fieldsOfForm, mapSchema } from '../fields/form.js';
import { WHOLE_VALUE } from '../fields/outline.js';
import type { Mapped } from '../json/reader.js';
import { isRecord } from '../fields/data.js';
import { schemaError, type Node } from '../json/node.js';
import type { Unchecked } from '../fields/outline.js';
import { normalize } from '../json/normalize.js';
import { allIn, entryOf, nearest, subschemasFrom } from '../json/subschemas.js';
import { entriesOf, propertiesOf } from './answer.js';
import { faultsIn, type Steps } from './faults.js';
import { isAside } from './load-document.js';
import { answerMapper, documentMapper, mapMapper, OPEN } from './mappers.js';
import { AnswerReader, DocumentReader } from './readers.js';
import { checking } from './verdict.js';
import { problemOf, subjectAt } from './wording.js';

/** The options of `fromJsonSchema`. */
export interface JsonSchemaOptions {
  /** The definition's name. By default the schema's title. */
  readonly name?: string | undefined;
  /** Told of what the form does not follow, such as an unknown keyword or format. Default `console.warn`. */
  readonly onUnchecked?: ((note: Unchecked) => void) | undefined;
  /** Gives the schema of another document, by its absolute URI without the fragment. Nothing is fetched. */
  readonly resolve?: ((uri: string) => unknown) | undefined;
  /** For editing stored documents: what nobody has touched is submitted as it was loaded. */
  readonly lossless?: boolean | undefined;
  /** Where a constant picks a branch of `oneOf` or `anyOf`, the fields of the other branches are inactive. */
  readonly onlyChosenBranch?: boolean | undefined;
}

/** A few lines of `$ref` can stand for billions of subschemas. */
const MOST_SUBSCHEMAS = 100_000;

const warn = ({ pointer, message }: Unchecked): void => console.warn(schemaError(pointer, message).message);

/** Tells of each object that says it allows more properties than it has fields for. */
function noteOpenObjects(root: Mapped, onUnchecked: (note: Unchecked) => void): void {
  const all = new Set([root]);
  for (const { part, pointer, fields, item } of all) {
    for (const inner of item ? [item] : (fields?.values() ?? [])) all.add(inner);
    const keyword = fields && OPEN.find((one) => allIn(part).some((node) => node[one]));
    const message = `"${keyword}" allows properties that have no field, and the form leaves those out.`;
    if (keyword) onUnchecked({ pointer, keyword, message });
  }
}

/** The ways to the values of a document that no field can show. */
function asideIn(mapped: Mapped, value: unknown, steps: Steps): Steps[] {
  if (value == null) return [];
  if (isAside(mapped, value)) return [steps];
  return Object.entries(mapped.fields || mapped.item ? value : {}).flatMap(([key, part]) => {
    const inner = mapped.item ?? mapped.fields!.get(key);
    return inner ? asideIn(inner, part, [...steps, key]) : [];
  });
}

const asideWarning = (steps: Steps, root: Subject): Problem => ({
  path: steps.map(escapeName).join('.'),
  code: 'kept',
  severity: 'warning',
  message: `${subjectAt(root, steps).label} holds a value that cannot be shown here. It is kept until you enter another.`,
});

function check(schema: Node, root: Mapped, lossless: boolean, values: unknown, subject: Subject): Parsed {
  // Fields that `.extend()` added are not the schema's to judge.
  const isAdded = ([name]: [string, unknown]) => subject.shape.fields!.has(name) && !fieldsOfForm(root).has(name);
  const entries = isRecord(values) ? Object.entries(values) : undefined;
  const given = entries ? Object.fromEntries(entries.filter((entry) => !isAdded(entry))) : (values as never);
  const answer = lossless ? given : root.fields ? propertiesOf(root, given) : entriesOf(root.item!, given);
  const start = root.fields ? [] : [WHOLE_VALUE];
  const found = faultsIn(answer, schema, start).map((fault) => problemOf(fault, subject));
  // Two subschemas may ask for the same thing.
  const problems = [...new Map(found.map((one) => [JSON.stringify([one.path, one.message]), one])).values()];
  // A document's groups have written it already, so there is no output to give in its place.
  if (lossless)
    return { problems: [...problems, ...asideIn(root, answer, start).map((steps) => asideWarning(steps, subject))] };
  return problems.length ? { problems } : { output: { ...answer, ...Object.fromEntries(entries!.filter(isAdded)) } };
}

/**
 * The definition of a form for a JSON Schema of drafts 4 to 2020-12. Its output is JSON that the schema accepts, without
 * the blank fields. It throws, and says where, if the schema is wrong or refers to a document that is not supplied.
 */
export function fromJsonSchema(schema: unknown, options: JsonSchemaOptions = {}): Definition<Fields> {
  const { onUnchecked = warn, resolve, lossless = false, onlyChosenBranch = false } = options;
  if (!isRecord(schema) && !(lossless && typeof schema === 'boolean')) {
    const advice =
      typeof schema === 'string' ? 'Parse the text first.' : 'Write { "type": "object", "properties": … }.';
    throw schemaError('#', `a form's schema is an object. ${advice}`);
  }
  const knowsFormat = (name: string) => Object.hasOwn(format, name);
  const node = normalize(schema, { onUnchecked, resolve, knowsFormat, isLenient: lossless });
  const mapperOf = lossless ? documentMapper : (group: Mapped) => answerMapper(group, onUnchecked);
  const reader = new (lossless ? DocumentReader : AnswerReader)(node);
  if (!lossless && reader.size! > MOST_SUBSCHEMAS) {
    throw schemaError('#', 'it unfolds to more than 100,000 subschemas. Split it up, or use `lossless`.');
  }
  const isRecursive = reader.size === undefined;
  const root = mapSchema(subschemasFrom([node]), {
    reader,
    isRecursive,
    isBounded: lossless || isRecursive,
    spreadsDefaults: true,
    onlyOwnPickers: true,
    onlyChosenBranch,
    mapperOf,
    onUnchecked,
  });
  if (!lossless) {
    if (!root.fields?.size && !(root.spec.record && allIn(entryOf(root.part)).length)) {
      const advice = 'Declare its fields there, or use `lossless` for any other value.';
      throw schemaError('#', `a form needs an object with "properties" or "additionalProperties". ${advice}`);
    }
    noteOpenObjects(root, onUnchecked);
  }
  const name = options.name ?? ((nearest(root.part, 'title') as string | undefined) || 'form');
  const parse = (values: unknown, context: { [SUBJECT]: Subject }) =>
    checking(() => check(node, root, lossless, values, context[SUBJECT]));
  return definitionOf(name, root, parse, root.fields ? undefined : (lossless ? documentMapper : mapMapper)(root));
}
