// Audits a schema of any draft, and copies it as a Node.
import { cutEndlessLoops } from './cycles.js';
import { expectationOf, FREE, isRule, modernize, NAMED, SEVERAL, SINGLE, STRUCTURAL } from './keywords.js';
import { isRecord } from '../fields/data.js';
import { schemaError, type Keywords, type Node } from './node.js';
import { stepInto, type Unchecked } from '../fields/outline.js';
import { unicodePattern } from './patterns.js';
import { Documents, type Located, type Resolve, type Resource } from './references.js';

/** How a schema is read. */
export interface Reading {
  readonly onUnchecked: (note: Unchecked) => void;
  readonly resolve?: Resolve | undefined;
  /** A keyword with a wrong value is noted and left out, and the keywords beside a `$ref` count as their draft says. */
  readonly isLenient?: boolean | undefined;
  /** Whether a format is checked. */
  readonly knowsFormat: (format: string) => boolean;
  /** `type` may name types that JSON does not have. */
  readonly takesAnyType?: boolean;
  /** What two subschemas share if they are to be one Node. By default each is its own. */
  readonly identify?: (schema: Record<string, unknown>) => unknown;
}

/** The dynamic anchors on the way to a subschema. A subschema becomes one Node for each scope that reaches it. */
interface Scope {
  readonly anchors: ReadonlyMap<string, Located>;
  readonly nodes: Map<unknown, Node>;
}

const DRAFTS = /^https?:\/\/json-schema\.org\/(draft-0[467]\/|draft\/(2019-09|2020-12)\/)?schema#?$/;
const REFERENCES = ['$ref', '$dynamicRef', '$recursiveRef'];

class Normalizer {
  /** The JSON Pointer of each Node. */
  readonly pointers = new Map<Keywords, string>();
  private readonly complaints = new Set<string>();
  private readonly scopes = new Map<string, Scope>();
  /** Work is queued, since a chain of references can be longer than the stack is deep. */
  private readonly queue: (() => void)[] = [];

  constructor(
    private readonly documents: Documents,
    private readonly reading: Reading,
  ) {}

  run(): Node {
    const { root } = this.documents;
    const node = this.convert(root, this.scopeWith(new Map()), root);
    for (const work of this.queue) work();
    return node;
  }

  /** Throws for a mistake, or only tells of it, once. */
  complain(pointer: string, keyword: string, advice: string): undefined {
    if (!this.reading.isLenient) throw schemaError(pointer, advice);
    if (this.complaints.size === this.complaints.add(`${pointer} ${advice}`).size) return;
    this.reading.onUnchecked({ pointer, keyword, message: `${advice} Nothing checks it.` });
  }

  private scopeWith(anchors: Scope['anchors']): Scope {
    const key = JSON.stringify([...anchors].map(([name, { pointer }]) => [name, pointer]).sort());
    if (!this.scopes.has(key)) this.scopes.set(key, { anchors, nodes: new Map() });
    return this.scopes.get(key)!;
  }

  private target(keyword: string, { schema, pointer }: Located, scope: Scope, resource: Resource): Located {
    const reference = (schema as Record<string, unknown>)[keyword];
    if (typeof reference !== 'string') throw schemaError(pointer, `"${keyword}" must be a string.`);
    const found = this.documents.find(reference, resource, pointer);
    if (typeof found !== 'string') {
      const name = keyword === '$recursiveRef' ? '' : reference.split('#')[1];
      const anchor = keyword !== '$ref' && this.documents.resourceOf(found.schema)?.dynamicAnchors.get(name!);
      return (anchor && anchor.schema === found.schema && scope.anchors.get(name!)) || found;
    }
    if (!this.reading.isLenient || !DRAFTS.test(found)) {
      const advice = this.reading.resolve
        ? `resolve("${found}") gave nothing.`
        : 'nothing is fetched. Supply it through `resolve`.';
      throw schemaError(pointer, `"${reference}" is in another document, and ${advice}`);
    }
    const message = `This holds a JSON Schema, and its keywords are not checked. Supply "${found}" through \`resolve\`.`;
    this.reading.onUnchecked({ pointer, keyword, message });
    return { schema: DRAFTS.test(reference) ? { type: ['object', 'boolean'] } : true, pointer };
  }

  /** The keywords that a Node gets from a subschema. */
  private keywordsOf(schema: Record<string, unknown>, pointer: string, { isOldDraft }: Resource) {
    const rulesAreVoid = this.reading.isLenient && isOldDraft && schema.$ref !== undefined;
    return Object.entries(modernize(schema)).filter(([keyword, value]) => {
      if (value === undefined || STRUCTURAL.includes(keyword)) return false;
      if (!rulesAreVoid || !isRule(keyword)) return true;
      const advice = `Up to draft 7, "${keyword}" means nothing beside "$ref". Put the "$ref" in an "allOf".`;
      return this.complain(pointer, keyword, advice);
    });
  }

  private convert(located: Located, outerScope: Scope, outer: Resource, passed: readonly unknown[] = []): Node {
    const { schema, pointer } = located;
    if (typeof schema === 'boolean') return schema;
    if (!isRecord(schema))
      return this.complain(pointer, '', 'a schema is an object, such as { "type": "string" }.') ?? true;
    const resource = this.documents.resourceOf(schema) ?? outer;
    // The outermost anchor of each name counts.
    const scope = resource.dynamicAnchors.size
      ? this.scopeWith(new Map([...resource.dynamicAnchors, ...outerScope.anchors]))
      : outerScope;
    const identity = this.reading.identify?.(schema) ?? schema;
    const known = scope.nodes.get(identity);
    if (known !== undefined) return known;

    const references = REFERENCES.filter((keyword) => schema[keyword] !== undefined);
    const follow = (keyword: string, chain?: unknown[]) =>
      this.convert(this.target(keyword, located, scope, resource), scope, resource, chain);
    const entries = this.keywordsOf(schema, pointer, resource);
    if (!entries.length && references.length === 1 && !passed.includes(schema)) {
      return follow(references[0]!, [...passed, schema]);
    }

    const node: Record<string, unknown> = {};
    scope.nodes.set(identity, node);
    this.pointers.set(node, pointer);
    const inner = (one: unknown, at: string) => this.convert({ schema: one, pointer: at }, scope, resource);
    this.queue.push(() => {
      for (const [keyword, given] of entries) {
        const value = this.convertKeyword(keyword, given, pointer, inner);
        if (value !== undefined && keyword !== '__proto__') node[keyword] = value;
      }
      if (references.length) node.allOf = [references.map((one) => follow(one)), node.allOf ?? []].flat();
    });
    return node;
  }

  private convertKeyword(keyword: string, value: unknown, pointer: string, inner: (one: unknown, at: string) => Node) {
    const here = stepInto(pointer, keyword);
    const refuse = (expected: unknown) =>
      this.complain(
        pointer,
        keyword,
        `"${keyword}" must be ${String(expected)}, not ${JSON.stringify(value).slice(0, 40)}.`,
      );
    const note = (message: string) => this.reading.onUnchecked({ pointer, keyword, message });
    const asPattern = (source: string) =>
      unicodePattern(source) ?? this.complain(pointer, keyword, `/${source}/ is not a valid regular expression.`);

    if (SINGLE.includes(keyword)) return inner(value, here);
    if (SEVERAL.includes(keyword)) {
      const least = keyword === 'prefixItems' ? 0 : 1;
      if (!Array.isArray(value) || value.length < least) return refuse('an array of at least one schema');
      return value.map((one, index) => inner(one, stepInto(here, index)));
    }
    if (NAMED.includes(keyword)) {
      if (!isRecord(value)) return refuse('an object of schemas');
      const entries = Object.entries(value).map(([name, one]) => {
        const key = keyword === 'patternProperties' ? asPattern(name) : name;
        // Nobody knows which names such a pattern meant, so it lets all of them pass.
        return key === undefined ? ['(?:)', true] : [key, inner(one, stepInto(here, name))];
      });
      return Object.fromEntries(entries) as unknown;
    }
    // The later drafts allow an enum that nothing fits.
    if (this.reading.isLenient && keyword === 'enum' && Array.isArray(value)) return value;
    if (keyword === 'type' && this.reading.takesAnyType) return value;
    const expectation = expectationOf(keyword);
    if (expectation && !expectation.holds(value)) return refuse(expectation.expected);
    if (!expectation && !FREE.includes(keyword) && !keyword.startsWith('x-')) {
      note(`"${keyword}" is not a keyword of JSON Schema, so nothing checks it.`);
    }
    if (keyword === 'pattern') return asPattern(value as string);
    if (keyword !== 'format') return value;
    // The validator's own "url", which no draft has, takes exponential time on some text.
    if (value === 'url') return 'uri';
    if (value !== 'password' && !this.reading.knowsFormat(value as string)) {
      note(`The format "${String(value)}" is not known, so nothing checks it.`);
    }
    return value;
  }
}

/** A schema as a Node. It throws if the schema is wrong. */
export function normalize(schema: unknown, reading: Reading): Node {
  const dialect = isRecord(schema) ? schema.$schema : undefined;
  if (dialect !== undefined && !DRAFTS.test(String(dialect))) {
    const message = `"${String(dialect)}" is none of the drafts 4 to 2020-12, and is read as 2020-12.`;
    reading.onUnchecked({ pointer: '#', keyword: '$schema', message });
  }
  const normalizer = new Normalizer(new Documents(schema, reading.resolve, !!reading.isLenient), reading);
  const root = normalizer.run();
  cutEndlessLoops(normalizer.pointers.keys(), (node) => {
    const advice =
      'a reference leads back here for the same value, with no end. Let it pass through a property or an item.';
    normalizer.complain(normalizer.pointers.get(node)!, '$ref', advice);
  });
  return root;
}
