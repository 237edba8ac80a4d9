// From a form's values to the input of its schema: a blank field is absent, `null`, or required.
import { equal } from '../../core/internal/definition.js';
import { isOpen, typesOf } from '../json/allowed.js';
import { narrowed } from '../fields/branches.js';
import { PICKING, whenNotNull } from '../json/pickers.js';
import type { Mapped } from '../json/reader.js';
import { own } from '../fields/data.js';
import {
  allIn,
  entryOf,
  isRequired,
  namesOf,
  nearest,
  propertyOf,
  rowOf,
  type Subschemas,
} from '../json/subschemas.js';
import { defaultOf, holdsDay, loadedOf } from './mapper.js';
import { UNDEFINED } from './convert.js';

/** The way from the whole input to a value in it. */
export type Steps = readonly string[];

/** A blank field. One that is not surely required is so if the schema refuses what stands for it. */
export interface Blank {
  readonly steps: Steps;
  readonly isRequired: boolean;
  /** It picks the branch of its object. */
  readonly isPicker?: boolean;
}

/** What a field gives the schema. */
export interface Input {
  /** `undefined` leaves the key out. */
  readonly value: unknown;
  /** It holds more than it would if nobody had loaded or entered anything. */
  readonly isFilled: boolean;
  readonly blanks: readonly Blank[];
}

/** A field in its place. The part is that of the chosen branch, so it can say more than the field's own. */
interface Slot {
  readonly mapped: Mapped;
  readonly part: Subschemas;
  readonly steps: Steps;
  readonly required: boolean;
  readonly wasLoaded: boolean;
  readonly wasNull: boolean;
}

const nothing = (value?: unknown): Input => ({ value, isFilled: false, blanks: [] });

const isNullable = ({ part }: Slot): boolean => allIn(part).length > 0 && !!typesOf(part)?.includes('null');

/** Whether a key that must be there may hold `undefined`. */
const takesUndefined = (part: Subschemas): boolean => allIn(part).some((node) => node[UNDEFINED]);

const takesAnything = ({ part }: Slot): boolean => !typesOf(part) || isOpen(part);

/** Whether `''` is allowed by name, as in `z.email().or(z.literal(''))`. */
const listsEmptyText = ({ part }: Slot): boolean =>
  allIn(part).some((node) => node.const === '' || node.enum?.includes(''));

/** What stands for a blank value, if the schema lets it be missing or `null`. */
function standIn(slot: Slot): Input | undefined {
  // Were it left out, the default would come back in place of what the person has cleared.
  const wasFilled = slot.wasLoaded || defaultOf(slot.mapped.part) !== undefined;
  const prefersNull = slot.wasNull || slot.required || (wasFilled && defaultOf(slot.part) !== undefined);
  if (isNullable(slot) && prefersNull) return nothing(null);
  return slot.required && !takesUndefined(slot.part) ? undefined : nothing();
}

function leafInput(slot: Slot, value: unknown): Input {
  const { mapped, steps, required, wasNull } = slot;
  const { initial, blank, branches } = mapped.spec;
  // A field that follows its branch holds text whenever that has a string there.
  const kind = branches && value === '' ? 'text' : mapped.spec.kind;
  if (value != null && !(kind === 'text' && typeof value === 'string' && !value.trim())) {
    const given = holdsDay(mapped) ? new Date(value as string) : value;
    return { value: given, isFilled: !equal(value, initial ?? blank), blanks: [] };
  }
  const isTextMeant = (required || slot.wasLoaded) && !wasNull;
  if (kind === 'text' && isTextMeant && listsEmptyText(slot)) return nothing('');
  if (takesAnything(slot) && (required || wasNull))
    return { ...nothing(null), blanks: required ? [{ steps, isRequired: false }] : [] };
  // Text keeps its type, since Zod skips an object's refinements while a field has the wrong one.
  return standIn(slot) ?? { ...nothing(kind === 'text' ? '' : undefined), blanks: [{ steps, isRequired: true }] };
}

function rowsInput(slot: Slot, value: object): Input {
  const { mapped, steps, wasLoaded, wasNull } = slot;
  const { item, spec } = mapped;
  const part = whenNotNull(slot.part);
  const entries = Object.entries(value);
  if (!entries.length) {
    const mayBeEmpty = !nearest(part, 'minItems') && !nearest(part, 'minProperties');
    const isMeant = !wasNull && ((wasLoaded && mayBeEmpty) || spec.initial !== undefined);
    return (!isMeant && standIn(slot)) || nothing(value);
  }
  if (!item) return { value, isFilled: !equal(value, spec.initial), blanks: [] };
  const row = {
    mapped: item,
    part: (spec.record ? entryOf : rowOf)(part),
    required: true,
    wasLoaded: true,
    wasNull: false,
  };
  const rows = entries.map(([key, one]) => [key, inputOf({ ...row, steps: [...steps, key] }, one)] as const);
  return {
    value: spec.record
      ? Object.fromEntries(rows.map(([key, one]) => [key, one.value]))
      : rows.map(([, one]) => one.value),
    isFilled: true,
    blanks: rows.flatMap(([, one]) => one.blanks),
  };
}

function objectInput(slot: Slot, values: Record<string, unknown>): Input {
  const { kept, keys } = loadedOf(values);
  const fields = slot.mapped.fields!;
  const pickers = new Set<string>();
  const part = whenNotNull(narrowed(PICKING, slot.part, (picker) => (pickers.add(picker), own(values, picker))));
  const entries = Object.entries(kept).filter(([name]) => !fields.has(name) && !Object.hasOwn(values, name));
  const blanks: (readonly Blank[])[] = [];
  let isFilled = false;
  for (const [name, mapped] of fields) {
    if (!Object.hasOwn(values, name)) continue;
    const [required, wasLoaded] = [isRequired(part, name), !!keys?.includes(name)];
    // Among alternatives that nothing picks, an unticked box must not speak for a branch that was not loaded.
    if (values[name] === false && mapped.spec.blank === false && !required && keys && !wasLoaded) continue;
    // Nor must the default of a field that only another branch, further up, declares.
    if (!wasLoaded && !namesOf(part).includes(name) && equal(values[name], mapped.spec.initial)) continue;
    const steps = [...slot.steps, name];
    const inner = {
      mapped,
      part: propertyOf(part, name),
      steps,
      required,
      wasLoaded,
      wasNull: own(kept, name) === null,
    };
    const input = inputOf(inner, values[name]);
    // The schema adds its own default, which need not pass its checks.
    const isDefault = !required && !wasLoaded && input.value !== undefined && equal(input.value, defaultOf(inner.part));
    if (isDefault) continue;
    if (input.value !== undefined || required) entries.push([name, input.value]);
    blanks.push(pickers.has(name) ? input.blanks.map((one) => ({ ...one, isPicker: true })) : input.blanks);
    isFilled ||= input.isFilled;
  }
  const whole = { value: Object.fromEntries(entries), isFilled, blanks: blanks.flat() };
  if (isFilled) return whole;
  // An object that was loaded is there, unless it has blanks that only a form would have given it.
  const isAsLoaded = keys?.every((name) => !Object.hasOwn(values, name) || Object.hasOwn(whole.value, name));
  if (isAsLoaded && !whole.blanks.some(({ isRequired }) => isRequired)) return { ...whole, isFilled: true };
  return (slot.steps.length > 0 && standIn(slot)) || whole;
}

function inputOf(slot: Slot, value: unknown): Input {
  const { fields, spec } = slot.mapped;
  if (typeof value !== 'object' || !value) return leafInput(slot, value);
  if (fields) return objectInput(slot, value as Record<string, unknown>);
  if (spec.item || spec.kind === 'choices') return rowsInput(slot, value);
  // A group that was put in place of the schema's own goes as it is.
  return spec.fields ? { value, isFilled: true, blanks: [] } : leafInput(slot, value);
}

/** What the whole form gives its schema. Fields that `.extend()` added are not in it. */
export const formInput = (root: Mapped, values: Record<string, unknown>): Input =>
  objectInput({ mapped: root, part: root.part, steps: [], required: true, wasLoaded: true, wasNull: false }, values);
