// The subschemas that apply to one value, and those of its parts.
import { reachableFrom } from './cycles.js';
import { unique, own } from '../fields/data.js';
import { patternsOf, schemasFor, type Keywords, type Node } from './node.js';
import { oncePer } from '../../core/internal/definition.js';

/** The subschemas of one value. */
export interface Subschemas {
  /** Those that always apply, the nearest first. */
  readonly sure: readonly Keywords[];
  /** Those that apply in some cases: a branch of `anyOf`, a `then`. */
  readonly maybe: readonly Subschemas[];
  /** Those that an `if` around the value asks of it. They do not limit it. */
  readonly tests?: readonly Keywords[];
}

const NOTHING: Keywords = { type: [] };

const withAllOf = (node: Node | undefined): readonly Keywords[] =>
  node === false ? [NOTHING] : typeof node === 'object' ? flattened(node) : [];

const flattened = /* @__PURE__ */ oncePer((node: Keywords): Keywords[] =>
  unique([node, ...(node.allOf ?? []).flatMap(withAllOf)]),
);

const branchesOf = (node: Keywords): Node[] =>
  [node.anyOf, node.oneOf, node.then, node.else, Object.values(node.dependentSchemas ?? {})].flatMap(
    (one) => one ?? [],
  );

interface Trail {
  readonly next: WeakMap<object, Trail>;
  found?: Subschemas;
}

const TRAILS: Trail = { next: new WeakMap() };

/** The one object for these subschemas. A recursion would otherwise make equal ones without end. */
function shared(sure: readonly Keywords[], maybe: readonly Subschemas[]): Subschemas {
  let trail = TRAILS;
  for (const step of [...sure, ...maybe]) {
    if (!trail.next.has(step)) trail.next.set(step, { next: new WeakMap() });
    trail = trail.next.get(step)!;
  }
  return (trail.found ??= { sure, maybe });
}

/** The subschemas of a value to which these schemas apply. */
export function subschemasFrom(nodes: readonly (Node | undefined)[], maybe: readonly Subschemas[] = []): Subschemas {
  const sure = unique(nodes.flatMap(withAllOf));
  // A branch that only has branches says no more than they do.
  const branches = maybe.flatMap((branch) => (branch.sure.length || !branch.maybe.length ? branch : branch.maybe));
  return shared(sure, unique([...sure.flatMap(branchesOf).map(subschemasAt), ...branches]));
}

const sharedSubschemas = /* @__PURE__ */ oncePer((node: Keywords): Subschemas => subschemasFrom([node]));

/** One subschema, with those that it brings along. It is the same object each time. */
export const subschemasAt = (node: Node): Subschemas =>
  typeof node === 'boolean' && node ? subschemasFrom([]) : sharedSubschemas(node || NOTHING);

/** Every subschema, the branches included. */
export const allIn: (part: Subschemas) => Keywords[] = /* @__PURE__ */ oncePer(({ sure, maybe }: Subschemas) =>
  unique([...sure, ...maybe.flatMap(allIn)]),
);

/** What a keyword holds in the nearest subschema that always applies. */
export const nearest = ({ sure }: Subschemas, keyword: string): unknown =>
  sure.find((node) => keyword in node)?.[keyword];

type Select = (node: Keywords) => readonly (Node | undefined)[];

/** The subschemas of a part of the value, from what its own subschemas and its branches say of that part. */
function partFrom(
  { sure, maybe }: Subschemas,
  select: Select,
  partOfBranch: (branch: Subschemas) => Subschemas,
): Subschemas {
  const [nodes, branches] = [sure.flatMap(select), maybe.map(partOfBranch).filter((one) => allIn(one).length)];
  const isOne = nodes.length === 1 && nodes[0] !== undefined && !branches.length;
  return isOne ? subschemasAt(nodes[0]!) : subschemasFrom(nodes, branches);
}

/** Makes a function that gives the subschemas of one part, such as a row. */
function partOf(select: Select): (whole: Subschemas) => Subschemas {
  const part: (whole: Subschemas) => Subschemas = oncePer((whole) => partFrom(whole, select, part));
  return part;
}

const testedParts = (node: Keywords) =>
  [node.allOf ?? [], branchesOf(node), node.not ?? [], node.if ?? []]
    .flat()
    .filter((one): one is Keywords => typeof one === 'object');

/** The subschemas by which an `if` tests the value. */
export const testsOf = /* @__PURE__ */ oncePer((part: Subschemas): Keywords[] =>
  reachableFrom([...(part.tests ?? []), ...allIn(part).map((node) => node.if ?? true)], testedParts),
);

const propertiesOf = /* @__PURE__ */ oncePer((part: Subschemas) => ({
  names: new Set(namesOf(part)),
  patterns: allIn(part).flatMap(patternsOf),
  parts: new Map<string, Subschemas>(),
  tested: new Map<string, Subschemas>(),
}));

function declaredProperty(part: Subschemas, name: string): Subschemas {
  const { names, patterns, parts } = propertiesOf(part);
  // Names that fit the same patterns share one object, since a thousand branches may each be asked for the others' names.
  const key = names.has(name) ? `=${name}` : patterns.map(({ pattern }) => +pattern.test(name)).join('');
  if (!parts.has(key)) {
    const select = (node: Keywords) => schemasFor(node, name);
    parts.set(
      key,
      partFrom(part, select, (branch) => declaredProperty(branch, name)),
    );
  }
  return parts.get(key)!;
}

/** The subschemas of a property. */
export function propertyOf(part: Subschemas, name: string): Subschemas {
  const { tested } = propertiesOf(part);
  if (!tested.has(name)) {
    const declared = declaredProperty(part, name);
    const tests = testsOf(part).flatMap(({ properties }) => withAllOf(own(properties, name) || undefined));
    tested.set(name, tests.length ? { ...declared, tests } : declared);
  }
  return tested.get(name)!;
}

const positionsOf = /* @__PURE__ */ oncePer(({ prefixItems, items }: Keywords) =>
  prefixItems ? { anyOf: [...prefixItems, items ?? false] } : items,
);

/** Whether a tuple may have further rows, of any kind. */
export const isOpenTuple = (part: Subschemas): boolean =>
  allIn(part).some(({ prefixItems, items }) => prefixItems && items === undefined);

/** The subschemas of a row. All the rows of a list are alike, so a tuple's positions are the alternatives. */
export const rowOf = /* @__PURE__ */ partOf((node) => [positionsOf(node)]);

const valuesOf = /* @__PURE__ */ oncePer((node: Keywords): Node | undefined => {
  const other = node.additionalProperties ?? node.unevaluatedProperties;
  const kinds = [...Object.values(node.patternProperties ?? {}), ...(other ? [other] : [])];
  return kinds.length > 1 ? { anyOf: kinds } : kinds[0];
});

/** The subschemas of a value in a map. Its patterns are the alternatives. */
export const entryOf = /* @__PURE__ */ partOf((node) => [valuesOf(node)]);

/** Whether a map may have keys to whose values `entryOf` does not apply. */
export const isOpenMap = ({ sure }: Subschemas): boolean =>
  sure.some((node) => valuesOf(node) && (node.additionalProperties === undefined || node.properties));

const namesIn = (nodes: readonly Keywords[]): string[] => [
  ...nodes.flatMap(({ properties = {} }) => Object.keys(properties)),
  ...nodes.flatMap(({ required = [] }) => required),
];

/** The names of an object's properties, also those that are only said to be required. */
export const namesOf = /* @__PURE__ */ oncePer((part: Subschemas) => unique(namesIn(allIn(part))));

/** The names on which an object's conditions depend, and those that they ask for. */
export const conditionNamesOf = (part: Subschemas): string[] => [
  ...namesIn(testsOf(part)),
  ...allIn(part).flatMap(({ dependentRequired = {}, dependentSchemas = {} }) => [
    ...Object.entries(dependentRequired).flat(2),
    ...Object.keys(dependentSchemas),
  ]),
];

/** Whether an object must have a property in every case. */
export const isRequired = ({ sure }: Subschemas, name: string): boolean =>
  sure.some(({ required }) => required?.includes(name));
