// Alternatives that the value of one property picks among, as in a discriminated union.
import { isOnlyNull, optionsOf } from './allowed.js';
import type { Keywords, Node } from './node.js';
import { subschemasAt, conditionNamesOf, isRequired, namesOf, propertyOf, type Subschemas } from './subschemas.js';
import { oncePer } from '../../core/internal/definition.js';

/** A property whose value picks one of several branches. */
interface Picker {
  readonly name: string;
  readonly branches: readonly { readonly values: readonly unknown[]; readonly part: Subschemas }[];
}

const withoutNull = (nodes: readonly Node[]): Subschemas[] => nodes.map(subschemasAt).filter((one) => !isOnlyNull(one));

/** The property for which each of the alternatives lists values of its own, if there is one. */
export const pickerOf = /* @__PURE__ */ oncePer((nodes: readonly Node[]): Picker | undefined => {
  const parts = withoutNull(nodes);
  for (const name of parts.length > 1 ? namesOf(parts[0]!) : []) {
    if (!parts.every((part) => optionsOf(propertyOf(part, name)))) continue;
    const branches = parts.map((part) => ({
      part,
      values: optionsOf(propertyOf(part, name))!.map(({ value }) => value),
    }));
    const keys = branches.flatMap(({ values }) => [...new Set(values.map((value) => JSON.stringify(value)))]);
    if (new Set(keys).size === keys.length) return { name, branches };
  }
  return undefined;
});

const alternativesIn = ({ sure }: Subschemas) =>
  sure.flatMap((holder) =>
    (['oneOf', 'anyOf'] as const).flatMap((keyword) =>
      holder[keyword] ? { holder, keyword, nodes: holder[keyword] } : [],
    ),
  );

type Alternatives = ReturnType<typeof alternativesIn>[number];

const without = /* @__PURE__ */ oncePer((node: Keywords) => ({
  oneOf: { ...node, oneOf: undefined } as unknown as Keywords,
  anyOf: { ...node, anyOf: undefined } as unknown as Keywords,
}));

/** The subschemas once one set of alternatives has been decided. */
function decided(part: Subschemas, { holder, keyword, nodes }: Alternatives, branch: Subschemas): Subschemas {
  const others = new Set(nodes.map(subschemasAt));
  return {
    ...part,
    sure: [...part.sure.map((node) => (node === holder ? without(node)[keyword] : node)), ...branch.sure],
    maybe: [...part.maybe.filter((one) => !others.has(one)), ...branch.maybe],
  };
}

/** The subschemas of a value that is not `null`. If that leaves one alternative, it always applies. */
export const whenNotNull: (part: Subschemas) => Subschemas = /* @__PURE__ */ oncePer((part: Subschemas) => {
  const sole = alternativesIn(part).find(({ nodes }) => withoutNull(nodes).length === 1);
  return sole ? whenNotNull(decided(part, sole, withoutNull(sole.nodes)[0]!)) : part;
});

/** An object's first picker, with the object's subschemas for each of its values and for none. */
export const firstPickerIn = /* @__PURE__ */ oncePer((given: Subschemas) => {
  const part = whenNotNull(given);
  const alternatives = alternativesIn(part).find(({ nodes }) => pickerOf(nodes));
  if (!alternatives) return undefined;
  const { name, branches } = pickerOf(alternatives.nodes)!;
  const required = branches.every((branch) => isRequired(branch.part, name)) ? [name] : [];
  const values = branches.flatMap((branch) => branch.values);
  return {
    name,
    branches: branches.map((branch) => ({ ...branch, part: decided(part, alternatives, branch.part) })),
    unpicked: decided(part, alternatives, {
      sure: [{ properties: { [name]: { enum: values } }, required }],
      maybe: [],
    }),
  };
});

/** Whether an object declares a name, or has a condition that depends on it. */
export const uses = (part: Subschemas, name: string): boolean => namesInUse(whenNotNull(part)).has(name);

const namesInUse = /* @__PURE__ */ oncePer(
  (part: Subschemas) => new Set([...namesOf(part), ...conditionNamesOf(part)]),
);

/** Whether every branch that declares a property also requires it. */
export function isRequiredWhereDeclared(part: Subschemas, name: string): boolean {
  const declaring = part.maybe.filter((branch) => namesOf(branch).includes(name));
  return (
    isRequired(part, name) || (declaring.length > 0 && declaring.every((one) => isRequiredWhereDeclared(one, name)))
  );
}

/** What it takes to narrow an object to its chosen branches. */
export const PICKING = { picker: firstPickerIn, uses };
