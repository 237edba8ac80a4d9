// The Zod schemas that have a say in one value, and those of its parts.
import { oncePer, oncePerPair, equal } from '../../core/internal/definition.js';
import { own, unique } from '../fields/data.js';
import type { Picker } from '../fields/outline.js';
import { defOf, shapeOf, type Zod } from '../patches/zod.js';
import { allOf, anyOf, flatten, typeOf, valuesOf, type Flat } from './members.js';

/** One value. Any of its terms may accept it, and a term does if all its schemas do. */
export interface Part {
  readonly terms: readonly (readonly Zod[])[];
  /** For an object: the keys that are declared to pick its branches, and the picker that is blank. */
  readonly discriminators?: readonly string[];
  readonly blankPicker?: string;
}

type Alternative = readonly Zod[];

/** The part for one schema. It is the same object each time. */
export const partOf = /* @__PURE__ */ oncePer((schema: Zod): Part => ({ terms: [[schema]] }));

function partFrom(given: readonly (readonly Zod[])[]): Part {
  const terms = given.filter((term, at) => term.length && given.findIndex((one) => equal(one, term)) === at);
  return terms.length === 1 && terms[0]!.length === 1 ? partOf(terms[0]![0]!) : { terms };
}

/** A part without its wrappers. */
export const flatOf = /* @__PURE__ */ oncePer(({ terms }: Part): Flat =>
  anyOf(terms.map((term) => allOf(term.map(flatten)))),
);

const isNothing = (schema: Zod): boolean =>
  /^(null|undefined|void|never|nan)$/.test(typeOf(schema)) || !!valuesOf(schema)?.every((value) => value == null);

/** What a value may be where it is there. */
export const presentIn = /* @__PURE__ */ oncePer((part: Part) =>
  flatOf(part).alternatives.filter((one) => !one.some(isNothing)),
);

/** The values that may be chosen, if every alternative lists its own. */
export function listedIn(alternatives: readonly Alternative[]): { value: unknown; schema: Zod }[] | undefined {
  const lists = alternatives.map((all) => {
    const [first, ...others] = all.filter(valuesOf);
    const isShared = (value: unknown) => others.every((other) => valuesOf(other)!.includes(value));
    return (
      first && valuesOf(first)!.flatMap((value) => (value != null && isShared(value) ? { value, schema: first } : []))
    );
  });
  return lists.length && lists.every((list) => !!list) ? lists.flat() : undefined;
}

/** The schemas of an object's keys. A record whose keys are listed has one for each. */
export const keysOf = /* @__PURE__ */ oncePer((schema: Zod): Readonly<Record<string, Zod>> => {
  if (typeOf(schema) !== 'record') return shapeOf(schema);
  const { keyType, valueType } = defOf(schema) as Record<string, Zod>;
  return Object.fromEntries(
    listedIn(presentIn(partOf(keyType!)))?.map(({ value }) => [String(value), valueType!]) ?? [],
  );
});

const declaredIn = (alternative: Alternative, name: string): Zod[] =>
  alternative.flatMap((schema) => own(keysOf(schema), name) ?? []);

/** The part for an object's key. */
export const propertyOf = /* @__PURE__ */ oncePerPair((object: Part, name: string): Part =>
  partFrom(presentIn(object).map((one) => declaredIn(one, name))),
);

/** The part for a row of an array, a tuple or a record. A tuple's positions are the alternatives. */
export const rowOf = /* @__PURE__ */ oncePer((part: Part): Part =>
  partFrom(
    presentIn(part).flatMap((alternative) => {
      const defs = alternative.map(defOf) as {
        items?: Zod[];
        rest?: Zod;
        element?: Zod;
        valueType?: Zod;
        catchall?: Zod;
        type?: Zod | string;
      }[];
      const tuple = defs.find(({ items }) => items);
      if (tuple) return [...tuple.items!, tuple.rest ?? []].flat().map((one) => [one]);
      return [
        defs.flatMap(
          ({ element, valueType, catchall, type }) =>
            element ?? valueType ?? catchall ?? (typeof type === 'object' ? type : []),
        ),
      ];
    }),
  ),
);

/** The values of a key by which an alternative is picked. A blank field picks one whose key may be missing. */
function picksOf(alternative: Alternative, name: string): unknown[] | undefined {
  const part = partFrom([declaredIn(alternative, name)]);
  const { around } = flatOf(part);
  const takesBlank = around.some((one) => isNothing(one) || /^(optional|nullable)$/.test(typeOf(one)));
  const listed = presentIn(part).length ? listedIn(presentIn(part)) : around.length ? [] : undefined;
  return listed && [...listed.map(({ value }) => value), ...(takesBlank ? [null] : [])];
}

/** Whether an object refuses a key. */
function forbids(schema: Zod, name: string): boolean {
  const { unknownKeys, catchall } = defOf(schema) as { unknownKeys?: string; catchall?: Zod };
  const isStrict = schema._zod ? !!catchall && typeOf(catchall) === 'never' : unknownKeys === 'strict';
  return isStrict && !Object.hasOwn(keysOf(schema), name);
}

/** The names that any alternative of an object declares. */
export const namesOf = /* @__PURE__ */ oncePer((object: Part): string[] =>
  unique(presentIn(object).flatMap((one) => one.flatMap((schema) => Object.keys(keysOf(schema))))),
);

/** The names that an object has whatever its blank picker comes to be. */
export const namesInUse = /* @__PURE__ */ oncePer((object: Part): ReadonlySet<string> => {
  const [alternatives, { blankPicker: picker }] = [presentIn(object), object];
  if (picker === undefined) return new Set(namesOf(object));
  if (alternatives.flat().some((schema) => forbids(schema, picker))) return new Set([picker]);
  const count = (all: readonly Alternative[]) => unique(all.flatMap((one) => picksOf(one, picker) ?? [])).length;
  const isCommon = (name: string) =>
    count(alternatives.filter((one) => declaredIn(one, name).length)) === count(alternatives);
  return new Set(namesOf(object).filter(isCommon));
});

/** The key that picks an object's branch: one that is declared to, or else one for which each branch has its own values. */
export const pickerOf = /* @__PURE__ */ oncePer((object: Part): Picker<Part> | undefined => {
  const alternatives = presentIn(object);
  // No other key stands in for a blank picker, or each of the two would depend on the other.
  if (alternatives.length < 2 || object.blankPicker !== undefined) return undefined;
  const discriminators =
    object.discriminators ??
    unique(flatOf(object).around.flatMap((one) => (defOf(one).discriminator as string | undefined) ?? []));
  for (const name of [...discriminators, ...namesOf(object)]) {
    const listed = alternatives.map((one) => picksOf(one, name));
    // A blank tag picks a strict object that lacks it. A box cannot be blank.
    const mayBeBlank = discriminators.includes(name) && !listed.flat().some((value) => typeof value === 'boolean');
    const picks = listed.map((own, at) =>
      mayBeBlank && alternatives[at]!.some((schema) => forbids(schema, name)) ? [null] : own,
    );
    if (picks.includes(undefined)) continue;
    const values = unique(picks.flat());
    const isTelling = discriminators.includes(name)
      ? picks.some((own) => own!.length < values.length)
      : values.length === picks.flat().length;
    if (!isTelling) continue;
    const branchFor = (value: unknown) => ({
      terms: alternatives.filter((_, at) => picks[at]!.includes(value)),
      discriminators,
    });
    return {
      name,
      branches: values.map((value) => ({ values: [value], part: branchFor(value) })),
      unpicked: { terms: alternatives, blankPicker: name },
    };
  }
  return undefined;
});
