// From a whole schema to a definition.
import { defineForm, type Definition, type Fields } from '../../index.js';
import type { Mapper, Parse, Spec } from '../../core/internal/definition.js';
import { optionsOf, typesOf } from '../json/allowed.js';
import { whenNotNull } from '../json/pickers.js';
import { reachableFrom, unfoldedSize } from '../json/cycles.js';
import { isSecret } from '../json/describe.js';
import { Builder, TooManyFields } from '../json/fields.js';
import { WHOLE_VALUE, type Mapped, type Mapping, type Position } from '../json/mapped.js';
import { schemaError, type Node } from '../json/node.js';
import { outlineOf } from '../json/subschemas.js';

/** A few lines of `$ref` can stand for billions of subschemas. */
const MOST_SUBSCHEMAS = 100_000;

/** A form with more fields than this is slow to open, so its deepest objects are kept whole. */
const MOST_FIELDS = 5000;

/** The depths to try, until the fields are few enough. */
const DEPTHS = [60, 12, 8, 6, 5, 4, 3, 2, 1, 0];

const ROOT: Position = {
  pattern: '',
  pointer: '#',
  depth: 0,
  required: true,
  certain: true,
  standsAlone: true,
  around: [],
};

/** The field for a whole schema. It is a group, unless the schema is no object with properties. */
export function mapSchema(root: Node, mapping: Mapping): Mapped {
  const size = unfoldedSize(root);
  if (mapping.purpose === 'answer' && size !== undefined && size > MOST_SUBSCHEMAS) {
    throw schemaError('#', 'it unfolds to more than 100,000 subschemas. Split it up, or use `lossless`.');
  }
  const outline = outlineOf([root]);
  const facts = { isRecursive: size === undefined, hasSecrets: reachableFrom([root]).some(isSecret) };
  // The compiler expects every field of a Standard Schema.
  const isBounded = mapping.purpose === 'document' || (mapping.purpose === 'answer' && facts.isRecursive);
  for (let attempt = 0; ; attempt++) {
    const depth = isBounded ? DEPTHS[attempt]! : Infinity;
    const builder = new Builder(mapping, { ...facts, depth, fields: isBounded && depth ? MOST_FIELDS : Infinity });
    const isObject = !!typesOf(outline)?.includes('object') && !optionsOf(outline);
    const hasFields = isObject && builder.namesOf(whenNotNull(outline)).length > 0;
    try {
      const mapped = builder.field(outline, ROOT, undefined, hasFields);
      builder.notes.forEach((note) => mapping.onUnchecked(note));
      return mapped;
    } catch (error) {
      if (!(error instanceof TooManyFields)) throw error;
    }
  }
}

/** The fields of the form for a schema. Whatever is no group is the form's one field. */
export const fieldsOfForm = (root: Mapped): ReadonlyMap<string, Mapped> =>
  root.fields ?? new Map([[WHOLE_VALUE, root]]);

/** The definition for a mapped schema, which `parse` checks. */
export function definitionOf(name: string, root: Mapped, mapper: Mapper, parse: Parse): Definition<Fields> {
  const fields = Object.fromEntries([...fieldsOfForm(root)].map(([key, { spec }]): [string, Spec] => [key, spec]));
  // As `schema()` does, but with the context, which words the messages.
  const rule = Object.assign(() => undefined, { parse });
  return defineForm(name, fields as unknown as Fields, { mapper } as object).rule('' as never, rule);
}
