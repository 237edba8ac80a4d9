// The types and the options that subschemas allow.
import { oncePer, equal } from '../../core/internal/definition.js';
import { typeOf } from '../fields/data.js';
import type { Option } from '../fields/outline.js';
import type { Keywords, Node } from './node.js';
import { allIn, subschemasAt, nearest, testsOf, type Subschemas } from './subschemas.js';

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
export const typesOf: (part: Subschemas) => string[] | undefined = /* @__PURE__ */ oncePer((part: Subschemas) => {
  const { sure, maybe } = part;
  const stated = sure.map(ownTypes).filter((types) => types !== undefined);
  if (stated.length) return [...new Set(stated.reduce(shared))];
  const offered = maybe.flatMap((branch) => typesOf(branch) ?? []);
  const tested = allIn(part).length ? [] : testsOf(part).flatMap((node) => ownTypes(node) ?? hintsIn([node]));
  const types = offered.length ? offered : [...hintsIn(sure), ...tested];
  return types.length ? [...new Set(types)] : undefined;
});

/** Whether the value may have a type that `typesOf` lacks, as it may if one of its branches names none. */
export const isOpen: (part: Subschemas) => boolean = /* @__PURE__ */ oncePer(
  ({ sure, maybe }: Subschemas) =>
    !sure.some(ownTypes) && !hintsIn(sure).length && maybe.some((branch) => !typesOf(branch) || isOpen(branch)),
);

/** Whether a value may be nothing but `null`, if that. */
export const isOnlyNull = (part: Subschemas): boolean =>
  !isOpen(part) && !!typesOf(part)?.every((type) => type === 'null');

/** The options of all the branches, if each lists its own. A branch with one is named by its title. */
function optionsAcross(branches: readonly Subschemas[]): Option[] | undefined {
  const lists = branches.map((branch) => {
    const options = isOnlyNull(branch) ? [] : optionsOf(branch);
    return options?.length === 1 ? [{ ...options[0]!, label: options[0]!.label ?? nearest(branch, 'title') }] : options;
  });
  const options = lists.includes(undefined) ? [] : (lists.flat() as Option[]);
  return options.length ? options : undefined;
}

/** The values that may be chosen, if they are listed. */
export const optionsOf: (part: Subschemas) => Option[] | undefined = /* @__PURE__ */ oncePer(
  ({ sure, maybe }: Subschemas) => {
    const across = (nodes: readonly Node[] = []) => optionsAcross(nodes.map(subschemasAt));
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
