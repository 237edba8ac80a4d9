// A Zod schema of any version, without its wrappers: the alternatives that a value may be, and what is said around them.
import { unique } from '../fields/data.js';
import { defOf, resolved, type Def, type Zod } from '../patches/zod.js';
import { oncePer } from '../../core/internal/definition.js';

/** What a schema is, as Zod 4 names it. */
export function typeOf(schema: Zod): string {
  const { type, typeName } = defOf(schema);
  return schema._zod ? (type as string) : String(typeName).slice(3).toLowerCase();
}

/** What a schema takes. Each alternative is the schemas that must all accept the value. */
export interface Flat {
  readonly alternatives: readonly (readonly Zod[])[];
  /** The schemas that were passed through, the outermost first. */
  readonly around: readonly Zod[];
}

const isPreprocess = (schema: Zod): boolean => {
  const { effect, in: first } = defOf(schema) as { effect?: Def; in?: Zod };
  return effect ? effect.type === 'preprocess' : !!first && typeOf(first) === 'transform';
};

/** The one schema that decides what a wrapper takes. */
function innerOf(schema: Zod): Zod | undefined {
  const def = defOf(schema) as Readonly<Record<string, Zod>>;
  if (def.getter) return resolved(def.getter as unknown as () => Zod);
  // What follows `z.unknown()` or a `preprocess` says more of the value than these do.
  if (def.in)
    return /^(transform|any|unknown)$/.test(typeOf(def.in)) && typeOf(def.out!) !== 'transform' ? def.out : def.in;
  return def.innerType ?? def.schema ?? (typeOf(schema) === 'branded' ? def.type : undefined);
}

/** The alternatives of a value that all of these must accept. */
export const allOf = (flats: readonly Flat[]): Flat => ({
  alternatives: flats.reduce<Flat['alternatives']>(
    (all, { alternatives }) => all.flatMap((left) => alternatives.map((right) => unique([...left, ...right]))),
    [[]],
  ),
  around: flats.flatMap(({ around }) => around),
});

/** The alternatives of a value that any of these may accept. */
export const anyOf = (flats: readonly Flat[]): Flat => ({
  alternatives: flats.flatMap(({ alternatives }) => alternatives),
  around: flats.flatMap(({ around }) => around),
});

/** A wrapper and the schemas in it. In Zod 3, `optional` answers for a missing value, so a default in it has no say. */
const wrapping = (schema: Zod, inner: readonly Zod[]): Zod[] => [
  schema,
  ...inner.filter((one) => schema._zod || typeOf(schema) !== 'optional' || typeOf(one) !== 'default'),
];

const open = new Set<Zod>();

/** A schema without its wrappers. */
export const flatten: (schema: Zod) => Flat = /* @__PURE__ */ oncePer((schema: Zod): Flat => {
  const { options, left, right } = defOf(schema) as { options?: Zod[]; left?: Zod; right?: Zod };
  const inner = innerOf(schema);
  const isUnion = /union$/.test(typeOf(schema));
  if (!inner && !isUnion && !left) return { alternatives: [[schema]], around: [schema] };
  // A schema that is one of its own alternatives adds nothing by that.
  if (open.has(schema)) return { alternatives: [], around: [] };
  open.add(schema);
  try {
    const flat = inner
      ? flatten(inner)
      : isUnion
        ? anyOf(options!.map(flatten))
        : allOf([flatten(left!), flatten(right!)]);
    return { ...flat, around: wrapping(schema, flat.around) };
  } finally {
    open.delete(schema);
  }
});

/** The wrappers of a schema, as far as the first union or intersection, and what they wrap. */
export const wrappersOf = (schema: Zod): Zod[] => {
  const inner = innerOf(schema);
  return inner ? wrapping(schema, wrappersOf(inner)) : [schema];
};

/** Whether a value goes through a `preprocess` first. */
export const isPreprocessed = ({ around }: Flat): boolean => around.some(isPreprocess);

/** The values of an enum or a literal. */
export function valuesOf(schema: Zod): readonly unknown[] | undefined {
  const def = defOf(schema);
  const type = typeOf(schema);
  if (type === 'literal') return (def.values as unknown[] | undefined) ?? [def.value];
  if (!/enum$/.test(type)) return undefined;
  const entries = (def.entries ?? def.values) as Readonly<Record<string, unknown>>;
  // TypeScript's numeric enums also map each number back to its name.
  const isReverse = ([key, value]: [string, unknown]) => entries[value as string] === Number(key);
  return Object.entries(entries).flatMap((entry) => (!Array.isArray(entries) && isReverse(entry) ? [] : [entry[1]]));
}

/** What `.meta()` and `.describe()` say of a schema. */
export function metaOf(schema: Zod): Def {
  const { description } = defOf(schema);
  const registry = (globalThis as { __zod_globalRegistry?: { get(schema: Zod): Def | undefined } })
    .__zod_globalRegistry;
  const meta = schema._zod && ((schema as { meta?: () => Def | undefined }).meta?.() ?? registry?.get(schema));
  return { ...(description !== undefined && { description }), ...meta };
}

/** The definitions of a schema's checks, and its own, which may be one too. */
export const checksOf = (schema: Zod): Def[] => [
  defOf(schema),
  ...((defOf(schema).checks ?? []) as Zod[]).map((check) => check._zod?.def ?? (check as unknown as Def)),
];
