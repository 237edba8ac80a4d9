// Alternatives that the value of one property picks among, as in a discriminated union.
import { equal } from '../../core/internal/definition.js';
import { isOnlyNull, optionsOf } from './allowed.js';
import { cached, type Keywords, type Node } from './node.js';
import { branchOutline, conditionNamesOf, isRequired, namesOf, propertyOf, type Outline } from './subschemas.js';

/** A property whose value picks one of several branches. */
export interface Picker {
  readonly name: string;
  readonly branches: readonly { readonly values: readonly unknown[]; readonly outline: Outline }[];
}

const withoutNull = (nodes: readonly Node[]): Outline[] => nodes.map(branchOutline).filter((one) => !isOnlyNull(one));

/** The property for which each of the alternatives lists values of its own, if there is one. */
export const pickerOf = /* @__PURE__ */ cached((nodes: readonly Node[]): Picker | undefined => {
  const outlines = withoutNull(nodes);
  for (const name of outlines.length > 1 ? namesOf(outlines[0]!) : []) {
    if (!outlines.every((outline) => optionsOf(propertyOf(outline, name)))) continue;
    const branches = outlines.map((outline) => ({
      outline,
      values: optionsOf(propertyOf(outline, name))!.map(({ value }) => value),
    }));
    const keys = branches.flatMap(({ values }) => [...new Set(values.map((value) => JSON.stringify(value)))]);
    if (new Set(keys).size === keys.length) return { name, branches };
  }
  return undefined;
});

const alternativesIn = ({ sure }: Outline) =>
  sure.flatMap((holder) =>
    (['oneOf', 'anyOf'] as const).flatMap((keyword) =>
      holder[keyword] ? { holder, keyword, nodes: holder[keyword] } : [],
    ),
  );

type Alternatives = ReturnType<typeof alternativesIn>[number];

const without = /* @__PURE__ */ cached((node: Keywords) => ({
  oneOf: { ...node, oneOf: undefined } as unknown as Keywords,
  anyOf: { ...node, anyOf: undefined } as unknown as Keywords,
}));

/** An outline in which one set of alternatives has been decided. */
function decided(outline: Outline, { holder, keyword, nodes }: Alternatives, branch: Outline): Outline {
  const others = new Set(nodes.map(branchOutline));
  return {
    ...outline,
    sure: [...outline.sure.map((node) => (node === holder ? without(node)[keyword] : node)), ...branch.sure],
    maybe: [...outline.maybe.filter((one) => !others.has(one)), ...branch.maybe],
  };
}

/** The outline of a value that is not `null`. If that leaves one alternative, it always applies. */
export const whenNotNull: (outline: Outline) => Outline = /* @__PURE__ */ cached((outline: Outline) => {
  const sole = alternativesIn(outline).find(({ nodes }) => withoutNull(nodes).length === 1);
  return sole ? whenNotNull(decided(outline, sole, withoutNull(sole.nodes)[0]!)) : outline;
});

/** An object's first picker, with what the object's outline is for each of its values and for none. */
const firstChoiceIn = /* @__PURE__ */ cached((given: Outline) => {
  const outline = whenNotNull(given);
  const alternatives = alternativesIn(outline).find(({ nodes }) => pickerOf(nodes));
  if (!alternatives) return undefined;
  const { name, branches } = pickerOf(alternatives.nodes)!;
  const required = branches.every((branch) => isRequired(branch.outline, name)) ? [name] : [];
  const values = branches.flatMap((branch) => branch.values);
  return {
    name,
    branches: branches.map((branch) => ({ ...branch, outline: decided(outline, alternatives, branch.outline) })),
    unpicked: decided(outline, alternatives, {
      sure: [{ properties: { [name]: { enum: values } }, required }],
      maybe: [],
    }),
  };
});

/** Whether an object has a picker. */
export const hasPicker = (outline: Outline): boolean => !!firstChoiceIn(outline);

/** An object's outline without the branches that its pickers rule out. A blank picker rules out all of its own. */
export function narrowed(outline: Outline, valueOf: (picker: string) => unknown): Outline {
  const choice = firstChoiceIn(outline);
  if (!choice) return whenNotNull(outline);
  const picked = valueOf(choice.name);
  const branch = choice.branches.find(({ values }) => values.some((value) => equal(value, picked)));
  return narrowed(branch?.outline ?? choice.unpicked, valueOf);
}

const namesInUse = /* @__PURE__ */ cached(
  (outline: Outline) => new Set([...namesOf(outline), ...conditionNamesOf(outline)]),
);

/** Whether a property belongs to the object, given the values of its pickers. It never asks for the property's own. */
export const isChosen = (outline: Outline, name: string, valueOf: (picker: string) => unknown): boolean =>
  !namesInUse(outline).has(name) ||
  namesInUse(narrowed(outline, (picker) => (picker === name ? undefined : valueOf(picker)))).has(name);

/** Whether every branch that declares a property also requires it. */
export function isRequiredWhereDeclared(outline: Outline, name: string): boolean {
  const declaring = outline.maybe.filter((branch) => namesOf(branch).includes(name));
  return (
    isRequired(outline, name) || (declaring.length > 0 && declaring.every((one) => isRequiredWhereDeclared(one, name)))
  );
}
