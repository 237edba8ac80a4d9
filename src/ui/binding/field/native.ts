// Native number, date and time controls speak HTML's format, and a field's text is in the form's locale.
import type { FieldState } from '../../../index.js';
import { PARTIAL_TEXT, significantDigits } from '../../../core/internal/definition.js';
import { requireInternals, specOf } from './field.js';

const NATIVE: Readonly<Record<string, readonly string[]>> = {
  number: ['number', 'range'],
  integer: ['number', 'range'],
  date: ['date'],
  time: ['time'],
  dateTime: ['datetime-local'],
};

/** Whether a type of input holds a field's value itself, not its text. */
export const isNative = (field: object, type: string | undefined): boolean =>
  NATIVE[specOf(field).kind]?.includes(type!) ?? false;

/** Whether a control holds something that it will not tell, such as half a date. */
export const isPartial = ({ value, validity }: HTMLInputElement): boolean => !value && !!validity?.badInput;

const holdsNumber = (field: object): boolean => isNative(field, 'number');

const isUnreadable = (state: FieldState<unknown>): boolean => state.issues[0]?.source === 'input';

function conversionFor(field: object) {
  const { connection, place } = requireInternals(field);
  return { locale: connection.context.locale, label: place.shape.label, exact: true };
}

const decimalMark = (field: object): string =>
  (0.5).toLocaleString(conversionFor(field).locale, { numberingSystem: 'latn' }).charAt(1);

/** A native control's value as the field's own text. As text it is refused and undone like any other typing. */
export function localText(field: object, value: string): string {
  if (!value) return '';
  const write = (given: unknown) => specOf(field).write!(given as never, conversionFor(field) as never);
  if (!holdsNumber(field)) return write(value);
  const number = Number(value);
  // Digits that a number would lose stay in the text, so that the field refuses them as it does in a text box.
  const isExact = significantDigits(value) === significantDigits(String(number));
  return isExact ? write(number) : value.replace('.', decimalMark(field));
}

/** The native value that a refused text came from, so that a control that is rendered again still shows it. */
function refusedValue(field: object, text: string): string {
  const spec = specOf(field);
  if (!holdsNumber(field)) {
    const read = spec.read!(text, conversionFor(field) as never);
    return read && 'value' in read ? String(read.value ?? '') : '';
  }
  const mark = decimalMark(field);
  const digits = [...text.replace('−', '-')].map((one) => (one === mark ? '.' : /[\d-]/.test(one) ? one : '')).join('');
  const guesses = [digits, String(Number(`${digits}e-2`))].filter((guess) => guess && isFinite(Number(guess)));
  return guesses.find((guess) => localText(field, guess) === text) ?? (/^-?\d+(\.\d+)?$/.test(text) ? text : '');
}

/** What an input of a type shows for a field. */
export function textIn(field: object, state: FieldState<unknown>, type: string | undefined): string {
  if (state.text === PARTIAL_TEXT) return '';
  if (!isNative(field, type)) return state.text;
  return isUnreadable(state) ? refusedValue(field, state.text) : String(state.value ?? '');
}

/** What a control that is typed into holds, as the field's own text. */
export function textOf(field: object, input: HTMLInputElement): string {
  const value = String(input.value ?? '');
  return isPartial(input) ? PARTIAL_TEXT : isNative(field, input.type) ? localText(field, value) : value;
}

/** Whether a control that is typed into already stands for a field's state, however it is spelt. */
export function agrees(field: object, state: FieldState<unknown>, input: HTMLInputElement): boolean {
  if (!isNative(field, input.type) || isUnreadable(state)) return textOf(field, input) === state.text;
  if (!input.value) return state.value === null && !isPartial(input);
  return state.value === (holdsNumber(field) ? Number(input.value) : input.value);
}
