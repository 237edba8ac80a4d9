// The subschemas that apply to one value, and those of its parts.
import { reachableFrom } from './cycles.js';
import { cached, own, patternsOf, schemasFor, type Keywords, type Node } from './node.js';

/** The subschemas of one value. */
export interface Outline {
  /** Those that always apply, the nearest first. */
  readonly sure: readonly Keywords[];
  /** Those that apply in some cases: a branch of `anyOf`, a `then`. */
  readonly maybe: readonly Outline[];
  /** Those that an `if` around the value asks of it. They do not limit it. */
  readonly tests?: readonly Keywords[];
}

const NOTHING: Keywords = { type: [] };

const unique = <Item>(items: readonly Item[]): Item[] => [...new Set(items)];

const withAllOf = (node: Node | undefined): readonly Keywords[] =>
  node === false ? [NOTHING] : typeof node === 'object' ? flattened(node) : [];

const flattened = /* @__PURE__ */ cached((node: Keywords): Keywords[] =>
  unique([node, ...(node.allOf ?? []).flatMap(withAllOf)]),
);

const branchesOf = (node: Keywords): Node[] =>
  [node.anyOf, node.oneOf, node.then, node.else, Object.values(node.dependentSchemas ?? {})].flatMap(
    (one) => one ?? [],
  );

/** The outline of a value to which these schemas apply. */
export function outlineOf(nodes: readonly (Node | undefined)[], maybe: readonly Outline[] = []): Outline {
  const sure = unique(nodes.flatMap(withAllOf));
  return { sure, maybe: unique([...sure.flatMap(branchesOf).map(branchOutline), ...maybe]) };
}

const sharedOutline = /* @__PURE__ */ cached((node: Keywords): Outline => outlineOf([node]));

/** The outline of one subschema. It is the same object each time. */
export const branchOutline = (node: Node): Outline =>
  typeof node === 'boolean' && node ? outlineOf([]) : sharedOutline(node || NOTHING);

/** Every subschema in an outline. */
export const allIn: (outline: Outline) => Keywords[] = /* @__PURE__ */ cached(({ sure, maybe }: Outline) =>
  unique([...sure, ...maybe.flatMap(allIn)]),
);

/** What a keyword holds in the nearest subschema that always applies. */
export const nearest = ({ sure }: Outline, keyword: string): unknown => sure.find((node) => keyword in node)?.[keyword];

type Select = (node: Keywords) => readonly (Node | undefined)[];

/** The outline of a part of the value, from what its own subschemas and its branches say of that part. */
function partFrom({ sure, maybe }: Outline, select: Select, partOfBranch: (branch: Outline) => Outline): Outline {
  const [nodes, branches] = [sure.flatMap(select), maybe.map(partOfBranch).filter((one) => allIn(one).length)];
  const isOne = nodes.length === 1 && nodes[0] !== undefined && !branches.length;
  return isOne ? branchOutline(nodes[0]!) : outlineOf(nodes, branches);
}

/** Makes a function that gives the outline of one part, such as a row. */
function partOf(select: Select): (whole: Outline) => Outline {
  const part: (whole: Outline) => Outline = cached((whole) => partFrom(whole, select, part));
  return part;
}

const testedParts = (node: Keywords) =>
  [node.allOf ?? [], branchesOf(node), node.not ?? [], node.if ?? []]
    .flat()
    .filter((one): one is Keywords => typeof one === 'object');

/** The subschemas by which an `if` tests the value. */
export const testsOf = /* @__PURE__ */ cached((outline: Outline): Keywords[] =>
  reachableFrom([...(outline.tests ?? []), ...allIn(outline).map((node) => node.if ?? true)], testedParts),
);

const propertiesOf = /* @__PURE__ */ cached((outline: Outline) => ({
  names: new Set(namesOf(outline)),
  patterns: allIn(outline).flatMap(patternsOf),
  outlines: new Map<string, Outline>(),
  tested: new Map<string, Outline>(),
}));

function declaredProperty(outline: Outline, name: string): Outline {
  const { names, patterns, outlines } = propertiesOf(outline);
  // Names that fit the same patterns share an outline, since a thousand branches may each be asked for the others' names.
  const key = names.has(name) ? `=${name}` : patterns.map(({ pattern }) => +pattern.test(name)).join('');
  if (!outlines.has(key)) {
    const select = (node: Keywords) => schemasFor(node, name);
    outlines.set(
      key,
      partFrom(outline, select, (branch) => declaredProperty(branch, name)),
    );
  }
  return outlines.get(key)!;
}

/** The outline of a property. */
export function propertyOf(outline: Outline, name: string): Outline {
  const { tested } = propertiesOf(outline);
  if (!tested.has(name)) {
    const part = declaredProperty(outline, name);
    const tests = testsOf(outline).flatMap(({ properties }) => withAllOf(own(properties, name) || undefined));
    tested.set(name, tests.length ? { ...part, tests } : part);
  }
  return tested.get(name)!;
}

const positionsOf = /* @__PURE__ */ cached(({ prefixItems, items }: Keywords) =>
  prefixItems ? { anyOf: [...prefixItems, items ?? false] } : items,
);

/** Whether a tuple may have further rows, of any kind. */
export const isOpenTuple = (outline: Outline): boolean =>
  allIn(outline).some(({ prefixItems, items }) => prefixItems && items === undefined);

/** The outline of a row. All the rows of a list are alike, so a tuple's positions are the alternatives. */
export const rowOf = /* @__PURE__ */ partOf((node) => [positionsOf(node)]);

const valuesOf = /* @__PURE__ */ cached((node: Keywords): Node | undefined => {
  const other = node.additionalProperties ?? node.unevaluatedProperties;
  const kinds = [...Object.values(node.patternProperties ?? {}), ...(other ? [other] : [])];
  return kinds.length > 1 ? { anyOf: kinds } : kinds[0];
});

/** The outline of a value in a map. Its patterns are the alternatives. */
export const entryOf = /* @__PURE__ */ partOf((node) => [valuesOf(node)]);

/** Whether a map may have keys to whose values `entryOf` does not apply. */
export const isOpenMap = ({ sure }: Outline): boolean =>
  sure.some((node) => valuesOf(node) && (node.additionalProperties === undefined || node.properties));

const namesIn = (nodes: readonly Keywords[]): string[] => [
  ...nodes.flatMap(({ properties = {} }) => Object.keys(properties)),
  ...nodes.flatMap(({ required = [] }) => required),
];

/** The names of an object's properties, also those that are only said to be required. */
export const namesOf = /* @__PURE__ */ cached((outline: Outline) => unique(namesIn(allIn(outline))));

/** The names on which an object's conditions depend, and those that they ask for. */
export const conditionNamesOf = (outline: Outline): string[] => [
  ...namesIn(testsOf(outline)),
  ...allIn(outline).flatMap(({ dependentRequired = {}, dependentSchemas = {} }) => [
    ...Object.entries(dependentRequired).flat(2),
    ...Object.keys(dependentSchemas),
  ]),
];

/** Whether an object must have a property in every case. */
export const isRequired = ({ sure }: Outline, name: string): boolean =>
  sure.some(({ required }) => required?.includes(name));
