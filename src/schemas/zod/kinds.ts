// Which kind of field a Zod schema gets.
import { oncePer, isDate } from '../../core/internal/definition.js';
import { fileListOf } from '../blanks/judge.js';
import { unique } from '../fields/data.js';
import { localDayOf } from '../fields/dates.js';
import type { Outline } from '../fields/outline.js';
import { copyWith, defOf, probe, type Zod } from '../patches/zod.js';
import { checksOf, flatten, isPreprocessed, typeOf, valuesOf } from './members.js';
import { flatOf, keysOf, listedIn, presentIn, rowOf, type Part } from './part.js';

type Kind = Outline['kind'];

const KINDS: Readonly<Record<string, Kind>> = {
  string: 'text',
  template_literal: 'text',
  number: 'number',
  boolean: 'boolean',
  bigint: 'bigint',
  date: 'date',
  file: 'file',
  array: 'list',
  tuple: 'list',
};

/** An `instanceof` keeps its class to itself, so it is shown one of each, and something that is none. */
function kindByTrial(schema: Zod): Kind {
  const bare = schema._zod ? copyWith(schema, { checks: [] }) : schema;
  const takes = (value: unknown) => !probe(bare, value).error;
  if (takes({}) || takes('')) return 'json';
  if (takes(new Date(0))) return 'date';
  if (typeof File !== 'function') return 'json';
  const file = new File([], 'file');
  return takes(file) ? 'file' : typeof DataTransfer === 'function' && takes(fileListOf([file])) ? 'files' : 'json';
}

function kindOfMember(schema: Zod, around: readonly Zod[]): Kind {
  const type = typeOf(schema);
  const values = valuesOf(schema);
  if (values) return KINDS[unique(values.filter((one) => one != null).map((one) => typeof one)).join()] ?? 'json';
  if (type === 'custom') return kindByTrial(schema);
  // Zod 3 makes `instanceof` and `custom` of `any` and a refinement.
  const refined =
    type === 'any' &&
    around.find((one) => defOf(one).schema === schema && 'refinement' in (defOf(one).effect as object));
  if (refined) return kindByTrial(refined);
  if (type !== 'object' && type !== 'record') return KINDS[type] ?? 'json';
  const { catchall } = defOf(schema) as { catchall?: Zod };
  const isMap = type === 'record' || (!!catchall && typeOf(catchall) !== 'never');
  return isMap && !Object.keys(keysOf(schema)).length ? 'record' : 'group';
}

/** An author who words the check for a whole number is to be heard, so the field then reads any number. */
const isWhole = (schema: Zod): boolean =>
  checksOf(schema).some(
    ({ kind, format, message, error }) => (kind === 'int' || /int/.test(String(format ?? ''))) && !message && !error,
  );

/** The kinds of a value's alternatives, each once. */
export const kindsOf = /* @__PURE__ */ oncePer((part: Part): Kind[] => {
  const { around } = flatOf(part);
  return unique(
    presentIn(part).map((all) => {
      const kinds = all.map((schema) => kindOfMember(schema, around));
      return kinds.includes('group') ? 'group' : (kinds.find((kind) => kind !== 'json') ?? 'json');
    }),
  );
});

/** The kind of field for a value. */
export const kindOf = /* @__PURE__ */ oncePer((part: Part): Kind => {
  const present = presentIn(part);
  const isEmptyText = (all: readonly Zod[]) => listedIn([all])?.every(({ value }) => value === '');
  const filled = present.filter((all) => !isEmptyText(all));
  // In `z.number().or(z.literal(''))` the text only stands for a blank.
  const kinds =
    filled.length && filled.length < present.length
      ? kindsOf({ terms: filled }).filter((kind) => kind !== 'json')
      : kindsOf(part);
  const kind = kinds.length === 1 ? kinds[0]! : 'json';
  if (kind !== 'boolean' && listedIn(present)) return 'choice';
  if (isPreprocessed(flatOf(part)) && /^(number|bigint|date|json)$/.test(kind)) {
    // The field of several branches must hold the values of each.
    return part.terms.every((term) => term.some((one) => isPreprocessed(flatten(one)))) ? 'text' : 'json';
  }
  if (kind === 'number') return filled.every((all) => all.some(isWhole)) ? 'integer' : kind;
  if (kind !== 'list') return kind;
  const isScalar = ({ value }: { value: unknown }) => typeof value === 'string' || typeof value === 'number';
  return listedIn(presentIn(rowOf(part)))?.every(isScalar) && !present.flat().some((one) => typeOf(one) === 'tuple')
    ? 'choices'
    : kind;
});

const COERCIONS: Partial<Record<Kind, (value: NonNullable<unknown>) => unknown>> = {
  text: (value) => (isDate(value) ? localDayOf(value) : typeof value === 'object' ? undefined : String(value)),
  number: Number,
  integer: Number,
  boolean: Boolean,
  date: (value) => (Number.isNaN(+new Date(value as string)) ? undefined : new Date(value as string)),
};

/** Whether a schema makes its value of whatever it is given. */
export const coerces = (part: Part): boolean =>
  isPreprocessed(flatOf(part)) || presentIn(part).some((all) => all.some((schema) => defOf(schema).coerce));

/** How a field takes a value that its schema would coerce. */
export const coercionOf = (part: Part): Outline['coerce'] =>
  kindOf(part) === 'text' || !isPreprocessed(flatOf(part))
    ? coerces(part)
      ? COERCIONS[kindOf(part)]
      : undefined
    : undefined;
