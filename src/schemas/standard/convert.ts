// Asks a Standard Schema for its JSON Schema. The standard has no words for dates, files and big integers, so each
// library's own hook is used to mark those.
import type { StandardJSONSchemaV1 } from '@standard-schema/spec';
import { equal, isObject } from '../../core/internal/definition.js';
import { defOf, type Zod } from '../patches/zod.js';

/** The keyword that marks `undefined`. */
export const UNDEFINED = 'x-undefined';

/** The types that are added to those of JSON. */
const NATIVE_TYPES = ['date', 'bigint', 'file'];

type Json = Record<string, unknown>;

function markOf(name: unknown): Json | undefined {
  const kind = String(name).toLowerCase();
  // No type is left for `undefined`, so that in a union it changes nothing but whether the value may be missing.
  if (kind === 'undefined') return { [UNDEFINED]: true, type: [] };
  return NATIVE_TYPES.includes(kind) ? { type: kind } : undefined;
}

/** The class of an `instanceof`. A refinement makes a copy that lacks it. */
const classOf = (schema: Zod | undefined): string | undefined =>
  schema && ((schema._zod!.bag.Class as { name: string } | undefined)?.name ?? classOf(schema._zod!.parent));

interface ZodContext {
  readonly zodSchema: Zod;
  readonly jsonSchema: Json;
}

interface ValibotContext {
  readonly valibotSchema: { readonly type: string; readonly class?: { name: string } };
  readonly jsonSchema: Json;
}

interface ArkContext {
  readonly base: Json;
  readonly code: string;
  readonly domain?: string;
  readonly unit?: unknown;
  readonly proto?: { name: string };
}

const OPTIONS: Readonly<Record<string, Json>> = {
  zod: {
    unrepresentable: 'any',
    override({ zodSchema, jsonSchema }: ZodContext) {
      Object.assign(jsonSchema, markOf(classOf(zodSchema) ?? defOf(zodSchema).type));
    },
  },
  valibot: {
    errorMode: 'ignore',
    overrideSchema({ valibotSchema, jsonSchema }: ValibotContext) {
      if (valibotSchema.type === 'undefinedable') return { anyOf: [jsonSchema, markOf('undefined')] };
      const mark = markOf(valibotSchema.class?.name ?? valibotSchema.type);
      return mark && { ...jsonSchema, ...mark };
    },
  },
  arktype: {
    fallback: ({ base, code, domain, unit, proto }: ArkContext) => ({
      ...base,
      ...markOf(code === 'unit' ? typeof unit : (proto?.name ?? domain ?? code)),
    }),
  },
};

/** Takes out each default that differs between two conversions. Such a one must be made anew for each submit. */
function dropChangingDefaults(json: unknown, again: unknown): void {
  if (!isObject(json) || !isObject(again)) return;
  // In a map of properties, "default" is a name.
  for (const [key, part] of Object.entries(json)) {
    if (key === 'default' && !equal(part, again.default)) delete json.default;
    else if (key !== 'properties') dropChangingDefaults(part, again[key]);
    else for (const [name, one] of Object.entries(part as Json)) dropChangingDefaults(one, (again[key] as Json)[name]);
  }
}

/** The JSON Schema of what a schema takes. */
export function jsonSchemaOf({ '~standard': standard }: StandardJSONSchemaV1): Json {
  const { vendor, jsonSchema } = standard;
  if (typeof jsonSchema?.input !== 'function') {
    const advice =
      vendor === 'valibot'
        ? 'Wrap it in toStandardJsonSchema() from @valibot/to-json-schema.'
        : vendor === 'zod'
          ? "Use fromZod from 'formchart/zod', which reads Zod 3, every Zod 4 and zod/mini."
          : "Declare the fields and add .schema(schema, { blank: 'absent' }).";
    throw new Error(`fromSchema needs a Standard JSON Schema, and this ${vendor} schema is none. ${advice}`);
  }
  const tuned = Object.hasOwn(OPTIONS, vendor) ? { libraryOptions: OPTIONS[vendor] } : {};
  let failure: unknown;
  // A precompiled schema may take no options, and a library may know only the older draft.
  for (const options of [{ target: 'draft-2020-12', ...tuned }, { target: 'draft-2020-12' }, { target: 'draft-07' }]) {
    try {
      const json = JSON.parse(JSON.stringify(jsonSchema.input(options))) as Json;
      dropChangingDefaults(json, JSON.parse(JSON.stringify(jsonSchema.input(options))));
      return json;
    } catch (error) {
      failure ??= error;
    }
  }
  throw new Error(`fromSchema got no JSON Schema from ${vendor}. ${String(failure)}`, { cause: failure });
}
