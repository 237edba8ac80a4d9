// From a whole schema to a definition.
import { defineForm, type Definition, type Fields, type FieldSpec } from '../../index.js';
import { mistake, type Mapper, type Parse, type Spec } from '../../core/internal/definition.js';
import { Builder, TooManyFields } from './builder.js';
import { WHOLE_VALUE, type Mapped, type Mapping } from './outline.js';

/** A form with more fields than this is slow to open, so its deepest objects are kept whole. */
const MOST_FIELDS = 5000;

/** The depths to try, until the fields are few enough. */
const DEPTHS = [60, 12, 8, 6, 5, 4, 3, 2, 1, 0];

const ROOT = { pattern: '', pointer: '#', depth: 0, required: true, certain: true, standsAlone: true, around: [] };

/** The field for a whole schema. It is a group, unless the schema is no object with properties. */
export function mapSchema<Part>(root: Part, mapping: Mapping<Part>): Mapped<Part> {
  for (let attempt = 0; ; attempt++) {
    const depth = mapping.isBounded ? DEPTHS[attempt]! : Infinity;
    const builder = new Builder(mapping, { depth, fields: mapping.isBounded && depth ? MOST_FIELDS : Infinity });
    try {
      const mapped = builder.field(root, ROOT);
      for (const note of builder.notes) mapping.onUnchecked?.(note);
      return mapped;
    } catch (error) {
      if (!(error instanceof TooManyFields)) throw error;
    }
  }
}

/** The options that `fromZod` and `fromSchema` share. */
export interface FormOptions<Replacements = Readonly<Record<string, FieldSpec>>> {
  /** The definition's name. By default the schema's title, or else `'form'`. */
  readonly name?: string | undefined;
  /** By pattern, fields to use in place of those that the schema gives, as in `{ 'people.*.born': date() }`. */
  readonly fields?: Replacements | undefined;
}

/** The group for the schema of an object, with the given fields in place. `caller` is named in its errors. */
export function mapObject<Part>(caller: string, schema: Part, mapping: Mapping<Part>, options: FormOptions) {
  const given = new Map(Object.entries(options.fields ?? {}));
  const unused = new Set(given.keys());
  const root = mapSchema(schema, { ...mapping, fieldAt: (pattern) => (unused.delete(pattern), given.get(pattern)) });
  const name = options.name ?? root.spec.label ?? 'form';
  if (!root.fields) {
    throw mistake(name, '', `${caller} needs the schema of an object with known keys. Put this one under a key.`);
  }
  for (const pattern of unused) {
    const advice = '`fields` names no field of the schema. Check its spelling, and write * for the rows of a list.';
    throw mistake(name, pattern, advice);
  }
  return { name, root };
}

/** The fields of the form for a schema. Whatever is no group is the form's one field. */
export const fieldsOfForm = <Part>(root: Mapped<Part>): ReadonlyMap<string, Mapped<Part>> =>
  root.fields ?? new Map([[WHOLE_VALUE, root]]);

/** The definition for a mapped schema, which `parse` checks. */
export function definitionOf<Part>(
  name: string,
  root: Mapped<Part>,
  parse: Parse,
  mapper = root.spec.mapper as Mapper,
): Definition<Fields> {
  const fields = Object.fromEntries([...fieldsOfForm(root)].map(([key, { spec }]): [string, Spec] => [key, spec]));
  // As `schema()` does, but with the context, which words the messages.
  const rule = Object.assign(() => undefined, { parse });
  return defineForm(name, fields as unknown as Fields, { mapper } as object).rule('' as never, rule);
}
