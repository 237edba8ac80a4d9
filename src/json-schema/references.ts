// Finds what a $ref points at, within the one document.
import { isObject } from '../internal/definition.js';
import { isRecord, own, schemaError, stepInto, stepsOf } from './node.js';

/** Something in the document, with its JSON Pointer. */
export interface Located {
  readonly schema: unknown;
  readonly pointer: string;
}

/** The base of a document that has no `$id`. It is never asked for. */
const NOWHERE = 'formchart://schema/';

const DATA = ['const', 'enum', 'default', 'examples', 'example'];
const MAPS = ['properties', 'patternProperties', 'dependentSchemas', 'dependencies', 'definitions', '$defs'];

function urlOf(reference: string, base: string, pointer: string): URL {
  try {
    // A URN can be the base of nothing but a fragment, and some runtimes refuse even that.
    return new URL(reference.startsWith('#') ? base + reference : reference, base);
  } catch {
    throw schemaError(pointer, `"${reference}" is not a valid reference.`);
  }
}

const withoutFragment = ({ href }: URL): string => href.split('#')[0]!;

const follow = (from: Located, steps: readonly string[]): Located =>
  steps.reduce(
    ({ schema, pointer }, step) => ({
      schema: isObject(schema) ? own(schema, step) : undefined,
      pointer: stepInto(pointer, step),
    }),
    from,
  );

/** Indexes a document, and gives the function that follows the `$ref` of one of its subschemas. */
export function resolverFor(root: unknown): (from: Record<string, unknown>, pointer: string) => Located {
  const bases = new Map<unknown, string>();
  const whole = { schema: root, pointer: '#' };
  const named = new Map<string, Located>([[NOWHERE, whole]]);

  function index(schema: unknown, pointer: string, outer: string, isMap = false): void {
    if (!isObject(schema)) return;
    let base = outer;
    if (!isMap) {
      const id = schema.$id ?? schema.id;
      const url = typeof id === 'string' ? urlOf(id, outer, pointer) : undefined;
      if (url && !url.hash) named.set((base = withoutFragment(url)), { schema, pointer });
      for (const anchor of [url?.hash.slice(1), schema.$anchor, schema.$dynamicAnchor]) {
        if (anchor) named.set(`${base}#${String(anchor)}`, { schema, pointer });
      }
      bases.set(schema, base);
    }
    for (const [key, inner] of Object.entries(schema)) {
      if (isMap || !DATA.includes(key)) index(inner, stepInto(pointer, key), base, !isMap && MAPS.includes(key));
    }
  }
  index(root, '#', NOWHERE);

  return (from, pointer) => {
    const { $ref } = from;
    if (typeof $ref !== 'string') throw schemaError(pointer, '"$ref" must be a string.');
    const url = urlOf($ref, bases.get(from) ?? NOWHERE, pointer);
    const document = named.get(withoutFragment(url));
    if (!document) {
      throw schemaError(pointer, `"${$ref}" is in another document, and nothing is fetched. Copy it into $defs.`);
    }
    const isPointer = /^(#\/|$)/.test(url.hash);
    // A % that begins no escape stands for itself.
    const steps = isPointer ? stepsOf(url.hash.replace(/%(?![\da-f]{2})/gi, '%25')) : [];
    const nearby = isPointer ? follow(document, steps) : named.get(url.href);
    // Generators give every subschema an id and still point from the root, and up to draft 7 one beside a $ref is void.
    const found = nearby?.schema === undefined && $ref.startsWith('#/') ? follow(whole, steps) : nearby;
    if (!isRecord(found?.schema) && typeof found?.schema !== 'boolean') {
      throw schemaError(pointer, `"${$ref}" points at no schema. Check its spelling.`);
    }
    return found;
  };
}
