// The types and the options that an outline allows.
import { equal } from '../../core/internal/definition.js';
import { cached, type Keywords, type Node } from './node.js';
import { allIn, branchOutline, nearest, testsOf, type Outline } from './subschemas.js';

/** One of a fixed set of values. */
export interface Option {
  readonly value: unknown;
  readonly label: unknown;
}

/** The JSON type of a value. */
export const typeOf = (value: unknown): string =>
  value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;

/** Whether a value has one of these types. No types at all stand for any. */
export const hasType = (value: unknown, types: readonly string[] | undefined): boolean =>
  !types || types.includes(typeOf(value)) || (types.includes('integer') && Number.isInteger(value));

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

const hintsIn = (nodes: readonly Keywords[]): string[] =>
  Object.entries(HINTS).flatMap(([type, keywords]) =>
    nodes.some((node) => keywords.some((one) => one in node)) ? [type] : [],
  );

function shared(a: readonly string[], b: readonly string[]): string[] {
  const covers = (types: readonly string[], type: string) =>
    types.includes(type) || (type === 'integer' && types.includes('number'));
  return [...new Set([...a, ...b])].filter((type) => covers(a, type) && covers(b, type));
}

/** The types that the value may have, unless nothing is said. None means that no value will do. */
export const typesOf: (outline: Outline) => string[] | undefined = /* @__PURE__ */ cached((outline: Outline) => {
  const { sure, maybe } = outline;
  const stated = sure.map(ownTypes).filter((types) => types !== undefined);
  if (stated.length) return [...new Set(stated.reduce(shared))];
  const offered = maybe.flatMap((branch) => typesOf(branch) ?? []);
  const tested = allIn(outline).length ? [] : testsOf(outline).flatMap((node) => ownTypes(node) ?? hintsIn([node]));
  const types = offered.length ? offered : [...hintsIn(sure), ...tested];
  return types.length ? [...new Set(types)] : undefined;
});

/** Whether the value may have a type that `typesOf` lacks, as it may if one of its branches names none. */
export const isOpen: (outline: Outline) => boolean = /* @__PURE__ */ cached(
  ({ sure, maybe }: Outline) =>
    !sure.some(ownTypes) && !hintsIn(sure).length && maybe.some((branch) => !typesOf(branch) || isOpen(branch)),
);

/** Whether an outline allows nothing but `null`, if that. */
export const isOnlyNull = (outline: Outline): boolean =>
  !isOpen(outline) && !!typesOf(outline)?.every((type) => type === 'null');

/** The options of all the branches, if each lists its own. A branch with one is named by its title. */
function optionsAcross(branches: readonly Outline[]): Option[] | undefined {
  const lists = branches.map((branch) => {
    const options = isOnlyNull(branch) ? [] : optionsOf(branch);
    return options?.length === 1 ? [{ ...options[0]!, label: options[0]!.label ?? nearest(branch, 'title') }] : options;
  });
  const options = lists.includes(undefined) ? [] : (lists.flat() as Option[]);
  return options.length ? options : undefined;
}

/** The values that may be chosen, if they are listed. */
export const optionsOf: (outline: Outline) => Option[] | undefined = /* @__PURE__ */ cached(
  ({ sure, maybe }: Outline) => {
    const across = (nodes: readonly Node[] = []) => optionsAcross(nodes.map(branchOutline));
    const lists = sure
      .flatMap((node) => [listedIn(node), across(node.oneOf), across(node.anyOf)])
      .filter((one) => !!one);
    if (!lists.length) return sure.some(ownTypes) ? undefined : optionsAcross(maybe);
    const find = (list: readonly Option[], value: unknown) => list.find((option) => equal(option.value, value));
    const labelled = lists.flat().filter(({ label }) => label !== undefined);
    return lists[0]!
      .filter(({ value }) => lists.slice(1).every((list) => find(list, value)))
      .map(({ value }) => find(labelled, value) ?? { value, label: undefined });
  },
);
