// Audits a schema of any draft, and copies it as a Node.
import { format } from '@cfworker/json-schema';
import { expectationOf, FREE, modernize, NAMED, SEVERAL, SINGLE, STRUCTURAL } from './keywords.js';
import { isRecord, schemaError, stepInto, type Node } from './node.js';
import { unicodePattern } from './patterns.js';
import { resolverFor } from './references.js';

/** Something in a schema that the form does not follow. */
export interface Unchecked {
  /** Where it is, such as `#/properties/name`. */
  readonly pointer: string;
  readonly keyword: string;
  readonly message: string;
}

/** A few lines of `$ref` can stand for billions of subschemas. */
const MOST_SUBSCHEMAS = 100_000;

const DRAFTS = /^https?:\/\/json-schema\.org\/(draft-0[467]\/|draft\/(2019-09|2020-12)\/)?schema#?$/;

/** A schema as a Node. It throws if the schema is wrong or can make no form. */
export function normalize(root: unknown, onUnchecked: (note: Unchecked) => void): Node {
  const resolve = resolverFor(root);
  const done = new Map<unknown, { node: Node; size: number }>();
  const open = new Set<unknown>();
  let size = 0;

  function convertKeyword(keyword: string, value: unknown, pointer: string): unknown {
    const here = stepInto(pointer, keyword);
    const refuse = (expected: unknown) =>
      schemaError(pointer, `"${keyword}" must be ${String(expected)}, not ${JSON.stringify(value).slice(0, 40)}.`);
    const note = (message: string) => onUnchecked({ pointer, keyword, message });
    const asPattern = (source: string) => {
      const pattern = unicodePattern(source);
      if (pattern === undefined) throw schemaError(pointer, `/${source}/ is not a valid regular expression.`);
      return pattern;
    };

    if (SINGLE.includes(keyword)) return convert(value, here);
    if (SEVERAL.includes(keyword)) {
      const least = keyword === 'prefixItems' ? 0 : 1;
      if (!Array.isArray(value) || value.length < least) throw refuse('an array of at least one schema');
      return value.map((one, index) => convert(one, stepInto(here, index)));
    }
    if (NAMED.includes(keyword)) {
      if (!isRecord(value)) throw refuse('an object of schemas');
      const rename = keyword === 'patternProperties' ? asPattern : String;
      return Object.fromEntries(
        Object.entries(value).map(([name, one]) => [rename(name), convert(one, stepInto(here, name))]),
      );
    }
    if (keyword === '$dynamicRef' || keyword === '$recursiveRef') {
      throw schemaError(pointer, `"${keyword}" is for recursive schemas, and a form has a fixed depth. Use "$ref".`);
    }
    const expectation = expectationOf(keyword);
    if (expectation && !expectation.holds(value)) throw refuse(expectation.expected);
    if (!expectation && !FREE.includes(keyword) && !keyword.startsWith('x-')) {
      note(`"${keyword}" is not a keyword of JSON Schema, so nothing checks it.`);
    }
    if (keyword === 'pattern') return asPattern(value as string);
    if (keyword !== 'format') return value;
    // The validator's own "url", which no draft has, takes exponential time on some text.
    if (value === 'url') return 'uri';
    if (value !== 'password' && !Object.hasOwn(format, value as string)) {
      note(`The format "${String(value)}" is not known, so nothing checks it.`);
    }
    return value;
  }

  function convertObject(schema: Record<string, unknown>, pointer: string): Node {
    const keywords = Object.entries(modernize(schema))
      .filter(([keyword, value]) => value !== undefined && !STRUCTURAL.includes(keyword))
      .map(([keyword, value]) => [keyword, convertKeyword(keyword, value, pointer)] as const);
    const node = Object.fromEntries(keywords);
    if (schema.$ref === undefined) return node;
    const target = resolve(schema, pointer);
    if (open.has(target.schema)) {
      const advice = `"${String(schema.$ref)}" is recursive, and a form has a fixed depth. Write out the levels that it needs.`;
      throw schemaError(pointer, advice);
    }
    const referred = convert(target.schema, target.pointer);
    return keywords.length ? { ...node, allOf: [referred, ...((node.allOf as Node[] | undefined) ?? [])] } : referred;
  }

  function convert(schema: unknown, pointer: string): Node {
    if (typeof schema === 'boolean') return schema;
    if (!isRecord(schema)) throw schemaError(pointer, 'a schema is an object, such as { "type": "string" }.');
    const known = done.get(schema);
    const before = size;
    size += known?.size ?? 1;
    if (size > MOST_SUBSCHEMAS) throw schemaError(pointer, 'it unfolds to more than 100,000 subschemas. Split it up.');
    if (known) return known.node;
    open.add(schema);
    const node = convertObject(schema, pointer);
    open.delete(schema);
    done.set(schema, { node, size: size - before });
    return node;
  }

  const dialect = isRecord(root) ? root.$schema : undefined;
  if (dialect !== undefined && !DRAFTS.test(String(dialect))) {
    const message = `"${String(dialect)}" is none of the drafts 4 to 2020-12, and is read as 2020-12.`;
    onUnchecked({ pointer: '#', keyword: '$schema', message });
  }
  return convert(root, '#');
}
