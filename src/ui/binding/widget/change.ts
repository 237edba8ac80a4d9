// What a widget says has changed, as a write to its field. It may give a value, text, an option's key or an event.
import { isLeaf, isObject } from '../../../core/internal/definition.js';
import { choose, chooseMany } from '../control/drivers/choosing.js';
import { chooseFiles } from '../control/drivers/files.js';
import { isControl } from '../page/elements.js';
import { chosenIn, holdsFiles, keyOf, reportOn, setValue, specOf, type AnyField } from '../field/field.js';
import { localText, textOf } from '../field/native.js';
import { isElement } from '../page/nodes.js';
import { writeDate } from './dates.js';

/** A control's change event, or one that a component library has made up. */
export interface ChangeEventLike {
  readonly target: unknown;
}

interface Change {
  readonly field: AnyField;
  /** The values that the widget offers, if they are not the field's own options. */
  readonly offered: readonly unknown[];
}

/** The option that something is, or is the key of. */
function findOption({ field, offered }: Change, given: unknown): unknown {
  const { options, value } = field.get();
  const all = [...offered, ...options, ...(specOf(field).kind === 'choices' ? chosenIn(field, value) : [])];
  if (all.includes(given)) return given;
  return isObject(given) ? undefined : all.find((option) => keyOf(field, option) === String(given));
}

/** Selects such as react-select give back the `{ value, label }` that they were given. */
function asOption(change: Change, given: unknown): unknown {
  const inner = isObject(given) && 'value' in given ? findOption(change, given.value) : undefined;
  return findOption(change, given) ?? inner ?? given;
}

function writeNumber(field: AnyField, given: number): void {
  if (Number.isNaN(given)) setValue(field, null);
  else if (specOf(field).admit!(given, false) !== undefined) setValue(field, given);
  // As text, 1.5 in a field for whole numbers is an error that the person sees.
  else field.input(Number.isFinite(given) ? localText(field, String(given)) : String(given));
}

function writeGiven(change: Change, given: unknown): void {
  const { field } = change;
  const spec = specOf(field);
  const { kind } = spec;
  const isText = typeof given === 'string';
  if (holdsFiles(field)) {
    const files = isObject(given) && 'length' in given ? Array.from(given as never) : given ? [given] : [];
    return chooseFiles(field, files as File[]);
  }
  if (given == null) return setValue(field, kind === 'custom' ? given : null);
  if (kind === 'choices') {
    if (isText && findOption(change, given) === undefined) return field.input(given);
    return setValue(field, [...new Set([given].flat().map((one) => asOption(change, one)))]);
  }
  if (kind === 'choice' || change.offered.length) {
    const option = asOption(change, given);
    if (findOption(change, option) !== undefined) return setValue(field, option);
    if (kind === 'choice')
      return given === '' ? setValue(field, null) : isText ? field.input(given) : setValue(field, given);
  }
  if (isText && isLeaf(spec) && (kind !== 'custom' || (spec as { parse?: unknown }).parse)) return field.input(given);
  if (typeof given === 'number' && kind === 'text') return field.input(String(given));
  if (typeof given === 'number' && (kind === 'number' || kind === 'integer')) return writeNumber(field, given);
  if (!writeDate(field, given)) setValue(field, given);
}

function writeFromControl(change: Change, control: HTMLInputElement): void {
  const { field } = change;
  const { kind } = specOf(field);
  const { type, checked, value } = control;
  const isNative = isElement(control) && !control.localName.includes('-');
  const isBox = type === 'checkbox' || (!isNative && type !== 'radio' && typeof checked === 'boolean');
  if (holdsFiles(field)) return writeGiven(change, control.files ?? value);
  if (isBox && kind === 'boolean') return setValue(field, checked);
  if (isBox && kind === 'choices')
    return chooseMany(field, new Map([[keyOf(field, asOption(change, value)), checked]]));
  if (!isNative) return writeGiven(change, value);
  if (type === 'select-multiple') {
    const { options } = control as unknown as HTMLSelectElement;
    return chooseMany(field, new Map([...options].map((option) => [option.value, option.selected])));
  }
  if (type === 'radio' || type === 'select-one') {
    return findOption(change, value) === undefined ? choose(field, value) : writeGiven(change, value);
  }
  field.input(textOf(field, control));
}

/** A value may have a `target` too, but only in a field that holds objects. */
function isEvent(change: Change, given: unknown): given is { target: Record<string, unknown>; type?: string } {
  if (!isObject(given) || !isObject(given.target)) return false;
  if (typeof given.preventDefault === 'function') return true;
  const holdsObjects = /^(custom|group)$/.test(specOf(change.field).kind) || findOption(change, given) !== undefined;
  return !holdsObjects && ('value' in given.target || 'checked' in given.target);
}

/** Writes the arguments of a widget's `onChange` to its field. A person cannot change a read-only field. */
export function writeChange(field: AnyField, offered: readonly unknown[], [given, ...more]: readonly unknown[]): void {
  if (field.get().readonly) return;
  const change = { field, offered };
  if (!isEvent(change, given)) return writeGiven(change, given);
  const { target, type } = given;
  if (isElement(target)) {
    const holdsValue =
      isControl(target) || (target.localName.includes('-') && ('value' in target || 'checked' in target));
    // Autocompletes and groups of buttons give the click or the key first, and then the value.
    if (more.length && !(holdsValue && (type === 'input' || type === 'change'))) return writeGiven(change, more[0]);
    if (!holdsValue)
      return reportOn(field, `onChange got an event from <${target.localName}>, which holds no value. Pass the value.`);
  }
  writeFromControl(change, target as unknown as HTMLInputElement);
}
