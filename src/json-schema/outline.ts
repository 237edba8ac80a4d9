// What a schema says about the shape of a value, gathered from all its subschemas that apply to that value.
import { equal } from '../internal/definition.js';
import { own, type Keywords, type Node } from './node.js';

/** The subschemas of one value. */
export interface Outline {
  /** Those that always apply, the nearest first. */
  readonly sure: readonly Keywords[];
  /** Those that apply in some cases: a branch of `anyOf`, a `then`. */
  readonly maybe: readonly Outline[];
}

/** One of a fixed set of values. */
export interface Option {
  readonly value: unknown;
  readonly label: unknown;
}

const withAllOf = (node: Node | undefined): Keywords[] =>
  node === false ? [{ type: [] }] : typeof node === 'object' ? [node, ...(node.allOf ?? []).flatMap(withAllOf)] : [];

const branchesOf = (node: Keywords): Node[] =>
  [node.anyOf, node.oneOf, node.then, node.else, Object.values(node.dependentSchemas ?? {})].flatMap(
    (one) => one ?? [],
  );

/** The outline of a value to which these schemas apply. */
export function outlineOf(nodes: readonly (Node | undefined)[], maybe: readonly Outline[] = []): Outline {
  const sure = nodes.flatMap(withAllOf);
  return { sure, maybe: [...sure.flatMap(branchesOf).map((branch) => outlineOf([branch])), ...maybe] };
}

/** Every subschema in an outline. */
export const allIn = ({ sure, maybe }: Outline): Keywords[] => [...sure, ...maybe.flatMap(allIn)];

/** The outline of a part of the value, such as a property. */
export function partOf({ sure, maybe }: Outline, select: (node: Keywords) => Node | undefined): Outline {
  const branches = maybe.map((branch) => partOf(branch, select)).filter((part) => allIn(part).length);
  return outlineOf(sure.map(select), branches);
}

/** The outline of a property. */
export const propertyOf = (outline: Outline, name: string): Outline =>
  partOf(outline, ({ properties, patternProperties = {}, additionalProperties: other }) => {
    const matching = Object.entries(patternProperties).filter(([pattern]) => new RegExp(pattern, 'u').test(name));
    const declared = [own(properties, name) ?? [], matching.map(([, node]) => node)].flat();
    return declared.length > 1 ? { allOf: declared } : (declared[0] ?? other);
  });

/** The outline of a row. All the rows of a list are alike, so a tuple's positions are the alternatives. */
export const rowOf = (outline: Outline): Outline =>
  partOf(outline, ({ prefixItems, items }) => (prefixItems ? { anyOf: [...prefixItems, items ?? false] } : items));

/** The names of an object's properties, also those that are only said to be required. */
export function namesOf(outline: Outline): string[] {
  const nodes = allIn(outline);
  const declared = nodes.flatMap(({ properties = {} }) => Object.keys(properties));
  return [...new Set([...declared, ...nodes.flatMap(({ required = [] }) => required)])];
}

/** The JSON type of a value. */
export const typeOf = (value: unknown): string =>
  value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;

const listedIn = (node: Keywords): Option[] | undefined =>
  'const' in node
    ? [{ value: node.const, label: undefined }]
    : node.enum?.map((value, index) => ({ value, label: (node.enumNames as unknown[] | undefined)?.[index] }));

const ownTypes = (node: Keywords) => node.type ?? listedIn(node)?.map(({ value }) => typeOf(value));

/** Keywords that give away the type which their author had in mind. */
const HINTS = {
  object: ['properties', 'required', 'additionalProperties', 'patternProperties'],
  array: ['items', 'prefixItems'],
  string: ['pattern', 'minLength', 'maxLength', 'format'],
  number: ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'],
};

function shared(a: readonly string[], b: readonly string[]): string[] {
  const covers = (types: readonly string[], type: string) =>
    types.includes(type) || (type === 'integer' && types.includes('number'));
  return [...a, ...b].filter((type) => covers(a, type) && covers(b, type));
}

/** The types that the value may have, unless nothing is said. None means that no value will do. */
export function typesOf({ sure, maybe }: Outline): string[] | undefined {
  const stated = sure.map(ownTypes).filter((types) => types !== undefined);
  if (stated.length) return [...new Set(stated.reduce(shared))];
  const offered = maybe.flatMap((branch) => typesOf(branch) ?? []);
  const hinted = Object.entries(HINTS).filter(([, keywords]) =>
    sure.some((node) => keywords.some((one) => one in node)),
  );
  const types = offered.length ? offered : hinted.map(([type]) => type);
  return types.length ? [...new Set(types)] : undefined;
}

/** What a keyword holds in the nearest subschema that always applies. */
export const nearest = ({ sure }: Outline, keyword: string): unknown => sure.find((node) => keyword in node)?.[keyword];

/** The options of all the branches, if each lists its own. A branch with one is named by its title. */
function optionsAcross(branches: readonly Outline[]): Option[] | undefined {
  const lists = branches.map((branch) => {
    const options = typesOf(branch)?.every((type) => type === 'null') ? [] : optionsOf(branch);
    return options?.length === 1 ? [{ ...options[0]!, label: options[0]!.label ?? nearest(branch, 'title') }] : options;
  });
  const options = lists.includes(undefined) ? [] : (lists.flat() as Option[]);
  return options.length ? options : undefined;
}

/** The values that may be chosen, if they are listed. */
export function optionsOf({ sure, maybe }: Outline): Option[] | undefined {
  const across = (nodes: readonly Node[] = []) => optionsAcross(nodes.map((node) => outlineOf([node])));
  const lists = sure.flatMap((node) => [listedIn(node), across(node.oneOf), across(node.anyOf)]).filter((one) => !!one);
  if (!lists.length) return sure.some(ownTypes) ? undefined : optionsAcross(maybe);
  const find = (list: readonly Option[], value: unknown) => list.find((option) => equal(option.value, value));
  const labelled = lists.flat().filter(({ label }) => label !== undefined);
  return lists[0]!
    .filter(({ value }) => lists.slice(1).every((list) => find(list, value)))
    .map(({ value }) => find(labelled, value) ?? { value, label: undefined });
}
