// Finds what a $ref points at, in its own document or in one that the caller supplies.
import { isObject, isThenable } from '../../core/internal/definition.js';
import { holdsSchemas } from './keywords.js';
import { isRecord, own } from '../fields/data.js';
import { schemaError, stepsOf } from './node.js';
import { stepInto } from '../fields/outline.js';

/** Something in a document, with its JSON Pointer. */
export interface Located {
  readonly schema: unknown;
  readonly pointer: string;
}

/** A schema with a URI of its own: a whole document, or a part that has an `$id`. */
export interface Resource extends Located {
  readonly uri: string;
  readonly outer: Resource | undefined;
  /** It is of draft 7 or before, where the keywords beside a `$ref` mean nothing. */
  readonly isOldDraft: boolean;
  readonly anchors: Map<string, Located>;
  /** A `$recursiveAnchor` is the one named `''`. */
  readonly dynamicAnchors: Map<string, Located>;
}

/** Gives the schema of another document. */
export type Resolve = (uri: string) => unknown;

/** The base of a document that has no `$id`. */
const NOWHERE = 'formchart://schema/';

const DATA = ['const', 'enum', 'default', 'examples', 'example'];
const MAPS = ['properties', 'patternProperties', 'dependentSchemas', 'dependencies', 'definitions', '$defs'];

function urlOf(reference: string, base: string): URL | undefined {
  try {
    // A URN can be the base of nothing but a fragment, and some runtimes refuse even that.
    return new URL(/^(#|$)/.test(reference) ? base + reference : reference, base);
  } catch {
    return undefined;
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

const isSchema = (value: unknown): boolean => isRecord(value) || typeof value === 'boolean';

const documentOf = (resource: Resource): Resource => (resource.outer ? documentOf(resource.outer) : resource);

/** A copy that later changes to the caller's object cannot reach. */
function copyOf(schema: unknown): unknown {
  try {
    return JSON.parse(JSON.stringify(schema));
  } catch (cause) {
    const advice = 'it is recursive with no "$ref", is nested too deeply, or holds a value that JSON cannot.';
    throw new Error(`JSON Schema: ${advice}`, { cause });
  }
}

/** The documents of one schema. */
export class Documents {
  readonly root: Resource;
  private readonly byUri = new Map<string, Resource>();
  private readonly bySchema = new Map<unknown, Resource>();

  constructor(
    root: unknown,
    private readonly resolve: Resolve | undefined,
    /** Whether an `$id` beside a `$ref` is void in the drafts that say so. */
    private readonly followsDraft: boolean,
  ) {
    this.root = this.add(root, NOWHERE, '#');
  }

  /** The resource that a subschema is in. */
  resourceOf(schema: unknown): Resource | undefined {
    return this.bySchema.get(schema);
  }

  /** Follows a reference. It gives the URI instead if that is of a document which nobody supplies. */
  find(reference: string, from: Resource, pointer: string): Located | string {
    const url = urlOf(reference, from.uri);
    if (!url) throw schemaError(pointer, `"${reference}" is not a valid reference.`);
    const uri = withoutFragment(url);
    const resource = uri === from.uri ? from : (this.byUri.get(uri) ?? this.fetch(uri, pointer));
    if (!resource) return uri.replace(NOWHERE, '');
    const isPointer = /^(#\/|$)/.test(url.hash);
    // A % that begins no escape stands for itself.
    const steps = isPointer ? stepsOf(url.hash.replace(/%(?![\da-f]{2})/gi, '%25')) : [];
    const nearby = isPointer ? follow(resource, steps) : resource.anchors.get(url.hash.slice(1));
    // Generators give every subschema an id and still point from the root.
    const found = nearby?.schema === undefined && reference.startsWith('#/') ? follow(documentOf(from), steps) : nearby;
    if (!isSchema(found?.schema)) throw schemaError(pointer, `"${reference}" points at no schema. Check its spelling.`);
    return found!;
  }

  private fetch(uri: string, pointer: string): Resource | undefined {
    const asked = uri.replace(NOWHERE, '');
    let schema: unknown;
    try {
      schema = this.resolve?.(asked);
    } catch (cause) {
      throw Object.assign(schemaError(pointer, `resolve("${asked}") failed. ${String(cause)}`), { cause });
    }
    if (schema == null) return undefined;
    if (isThenable(schema) || !isSchema(schema)) {
      throw schemaError(pointer, `resolve("${asked}") must give a schema at once. Load and parse the document first.`);
    }
    return this.add(schema, uri, `${asked}#`);
  }

  private add(given: unknown, uri: string, pointer: string): Resource {
    const schema = copyOf(given);
    const id = isRecord(schema) ? (schema.$id ?? schema.id) : undefined;
    const url = typeof id === 'string' ? urlOf(id, uri) : undefined;
    const resource = this.open({ schema, pointer }, url ? withoutFragment(url) : uri);
    this.byUri.set(uri, resource);
    this.index({ schema, pointer }, resource);
    return resource;
  }

  private open({ schema, pointer }: Located, uri: string, outer?: Resource): Resource {
    const draft = isRecord(schema) ? schema.$schema : undefined;
    const isOldDraft = typeof draft === 'string' ? /\/draft-0\d\//.test(draft) : !!outer?.isOldDraft;
    const resource = { schema, pointer, uri, outer, isOldDraft, anchors: new Map(), dynamicAnchors: new Map() };
    if (!this.byUri.has(uri)) this.byUri.set(uri, resource);
    return resource;
  }

  /** Notes the names that a subschema gives itself, and gives its resource. */
  private name(schema: Record<string, unknown>, pointer: string, outer: Resource): Resource {
    const here = { schema, pointer };
    const isVoid = this.followsDraft && outer.isOldDraft && schema.$ref !== undefined && !schema.$schema;
    const id = isVoid ? undefined : (schema.$id ?? schema.id);
    const url = typeof id === 'string' ? urlOf(id, outer.uri) : undefined;
    const isNew = url && schema !== outer.schema && withoutFragment(url) !== outer.uri;
    const resource = isNew ? this.open(here, withoutFragment(url), outer) : outer;
    for (const anchor of [url?.hash.slice(1), schema.$anchor, schema.$dynamicAnchor]) {
      if (anchor && !resource.anchors.has(String(anchor))) resource.anchors.set(String(anchor), here);
    }
    if (schema.$dynamicAnchor) resource.dynamicAnchors.set(String(schema.$dynamicAnchor), here);
    if (schema.$recursiveAnchor === true && schema === resource.schema) resource.dynamicAnchors.set('', here);
    this.bySchema.set(schema, resource);
    return resource;
  }

  /** Names all that a document holds. What is under an unknown keyword comes last, since it may be no schema at all. */
  private index(document: Located, root: Resource): void {
    const later: (() => void)[] = [];
    const visit = ({ schema, pointer }: Located, outer: Resource, isMap = false): void => {
      if (!isObject(schema)) return;
      const resource = isMap ? outer : this.name(schema, pointer, outer);
      for (const [key, inner] of Object.entries(schema)) {
        if (!isObject(inner) || (!isMap && DATA.includes(key))) continue;
        const holdsMap = !isMap && (MAPS.includes(key) || Array.isArray(inner));
        const enter = () => visit({ schema: inner, pointer: stepInto(pointer, key) }, resource, holdsMap);
        if (isMap || MAPS.includes(key) || holdsSchemas(key)) enter();
        else later.push(enter);
      }
    };
    visit(document, root);
    for (const enter of later) enter();
  }
}
