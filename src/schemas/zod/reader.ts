// Reads a Zod schema from its own definitions.
import { oncePer, equal, isBadName } from '../../core/internal/definition.js';
import { takesNoBlank } from '../blanks/input.js';
import type { Judge } from '../blanks/judge.js';
import { unique } from '../fields/data.js';
import type { Outline, Reader } from '../fields/outline.js';
import { defOf, type Def, type Zod } from '../patches/zod.js';
import { isOptional, refusalOf } from './judge.js';
import { coerces, coercionOf, kindOf, kindsOf } from './kinds.js';
import { checksOf, metaOf, typeOf, valuesOf, wrappersOf } from './members.js';
import {
  flatOf,
  keysOf,
  listedIn,
  namesInUse,
  namesOf,
  pickerOf,
  presentIn,
  propertyOf,
  rowOf,
  type Part,
} from './part.js';

const JSON_TYPES: Partial<Record<Outline['kind'], string>> = {
  text: 'string',
  number: 'number',
  boolean: 'boolean',
  list: 'array',
  group: 'object',
  record: 'object',
};

/** The formats that a widget or a template may care for, as JSON Schema names them. */
const FORMATS: Readonly<Record<string, string>> = {
  datetime: 'date-time',
  date: 'date',
  time: 'time',
  email: 'email',
  url: 'uri',
  uuid: 'uuid',
};

const hasWrapper = (part: Part, types: RegExp): boolean => flatOf(part).around.some((one) => types.test(typeOf(one)));

/** The wrappers that every term of a part has its say in. Those of one branch among several have none. */
const sureIn = ({ terms }: Part): Zod[] => (terms.length === 1 ? terms[0]!.flatMap(wrappersOf) : []);

/** A default that is made anew each time, such as an id, is left for the schema to add. */
function initialOf(part: Part): unknown {
  const initials = part.terms.map((term) => {
    const wrapper = term.flatMap(wrappersOf).find((one) => /fault$/.test(typeOf(one)));
    const make = () =>
      wrapper!._zod ? defOf(wrapper!).defaultValue : (defOf(wrapper!).defaultValue as () => unknown)();
    const initial = wrapper && make();
    return wrapper && equal(initial, make()) ? initial : undefined;
  });
  return initials.every((one) => equal(one, initials[0])) ? initials[0] : undefined;
}

function keywordsOf(part: Part): Def {
  const checks = presentIn(part)
    .flat()
    .filter((one) => typeOf(one) === 'string')
    .flatMap(checksOf);
  const format = checks.map(({ format, kind }) => FORMATS[(format ?? kind) as string]).find(Boolean);
  const said = part.terms.length === 1 ? sureIn(part) : part.terms.flat().flatMap(wrappersOf);
  return Object.assign(format ? { format } : {}, ...said.toReversed().map(metaOf)) as Def;
}

function boundsOf(part: Part): Outline['bounds'] {
  const checks = sureIn(part).flatMap(checksOf);
  function bound(names: RegExp, step: number): number | undefined {
    const found = checks.findLast(({ check, kind }) => names.test(String(check ?? kind)));
    return typeof found?.value === 'number' ? found.value + (found.inclusive ? 0 : step) : undefined;
  }
  return { min: bound(/^(min|greater_than)$/, 1), max: bound(/^(max|less_than)$/, -1) };
}

const isSecret = (part: Part): boolean =>
  flatOf(part)
    .around.map(metaOf)
    .some(({ writeOnly, format }) => writeOnly === true || format === 'password');

function holdsSecret(root: Part): boolean {
  const seen = new Set<Zod>();
  const visit = (part: Part): boolean =>
    part.terms.flat().some((schema) => seen.size < seen.add(schema).size) &&
    (isSecret(part) || namesOf(part).some((name) => visit(propertyOf(part, name))) || visit(rowOf(part)));
  return visit(root);
}

const outlineOf = /* @__PURE__ */ oncePer((part: Part): Outline => {
  const kind = kindOf(part);
  const nullable =
    hasWrapper(part, /^null(able)?$/) || flatOf(part).around.some((one) => valuesOf(one)?.includes(null));
  const listed = listedIn(presentIn(kind === 'choices' ? rowOf(part) : part));
  const types = kindsOf(part).map((one) => JSON_TYPES[one]);
  const keywords = keywordsOf(part);
  const shape = { kind, nullable, hasThreeStates: nullable };
  return {
    ...shape,
    // A literal's title names its option.
    options: listed?.map(({ value, schema }) => ({
      value,
      label: valuesOf(schema)!.length > 1 ? undefined : metaOf(schema).title,
    })),
    types: types.length && types.every((type) => type !== undefined) ? unique(types) : undefined,
    isUngrouped: true,
    bounds: kind === 'number' || kind === 'integer' ? boundsOf(part) : undefined,
    coerce: coercionOf(part),
    label: listed && part.terms.length > 1 ? undefined : (keywords.title as string | undefined),
    keywords,
    initial: initialOf(part),
    isConstant:
      listed?.length === 1 &&
      !!refusalOf(part, undefined) &&
      flatOf(part)
        .alternatives.flat()
        .every((one) => typeOf(one) === 'literal'),
    isRequired: takesNoBlank(judge, part, shape, hasWrapper(part, /^optional$/)),
    isSecret: isSecret(part),
    holdsSecret: () => kind === 'json' && holdsSecret(part),
  };
});

const ids = new WeakMap<object, number>();
let count = 0;

/** Reads Zod schemas. */
export const reader: Reader<Part> = {
  outline: outlineOf,
  properties: (object) =>
    namesOf(object)
      .filter((name) => !isBadName(name) && presentIn(propertyOf(object, name)).length)
      .map((name) => {
        // Whether it is required where a branch has it is for that branch to say.
        const declaring = {
          terms: presentIn(object).filter((all) => all.some((one) => Object.hasOwn(keysOf(one), name))),
        };
        const asked = (pickerOf(object)?.name ?? name) === name ? object : declaring;
        const part = propertyOf(object, name);
        const required = !isOptional(asked, name);
        const isOwnSay =
          kindOf(part) !== 'group' && (asked === declaring || declaring.terms.length === presentIn(object).length);
        return { name, part, required, certain: isOwnSay || (required && !outlineOf(part).nullable) };
      }),
  uses: (object, name) => namesInUse(object).has(name),
  property: propertyOf,
  picker: pickerOf,
  row: rowOf,
  identify: (part) =>
    presentIn(part)
      .map((all) => all.map((one) => ids.get(one) ?? ids.set(one, count++).get(one)).join('&'))
      .join(),
  varies: ({ terms }) => terms.length > 1,
};

/** Lets Zod schemas decide about blanks. */
export const judge: Judge<Part> = {
  reader,
  refusal: refusalOf,
  isOptional,
  hasDefault: (part) => hasWrapper(part, /fault$/),
  converts: (part) => coerces(part) || hasWrapper(part, /^catch$/),
};
