// Native number, date and time controls speak HTML's format, and a field's text is in the form's locale.
import type { FieldState } from '../index.js';
import { requireInternals, specOf } from './field.js';

const NATIVE: Readonly<Record<string, readonly string[]>> = {
  number: ['number', 'range'],
  integer: ['number', 'range'],
  date: ['date'],
  time: ['time'],
};

/** Stands for what a native control holds but will not tell, such as half a date. No kind can read it. */
const HIDDEN_TEXT = '?';

/** Whether a type of input holds a field's value itself, not its text. */
export const isNative = (field: object, type: string | undefined): boolean =>
  NATIVE[specOf(field).kind]?.includes(type!) ?? false;

/** Whether a field holds text that stands for no value. */
const isUnreadable = (state: FieldState<unknown>): boolean => state.issues[0]?.source === 'input';

/** What an input of a type shows for a field. */
export const textIn = (field: object, state: FieldState<unknown>, type: string | undefined): string =>
  !isNative(field, type) ? state.text : isUnreadable(state) ? '' : String(state.value ?? '');

/** What a native control holds, as the field's own text. As text it is refused and undone like any other typing. */
export function localText(field: object, { value, validity }: HTMLInputElement): string {
  if (!value) return validity.badInput ? HIDDEN_TEXT : '';
  const { locale } = requireInternals(field).connection.context;
  const spec = specOf(field);
  if (spec.kind === 'date' || spec.kind === 'time') return spec.write!(value as never, { locale } as never);
  // The field's own format may round.
  const { style, currency, unit } = (spec as { format?: Intl.NumberFormatOptions }).format ?? {};
  return new Intl.NumberFormat(locale, { style, currency, unit, maximumSignificantDigits: 21 }).format(Number(value));
}

/** Whether a native control already stands for a field's state, however it is spelt. */
export function agrees(field: object, state: FieldState<unknown>, input: HTMLInputElement): boolean {
  if (isUnreadable(state)) return localText(field, input) === state.text;
  if (!input.value) return state.value === null && !input.validity.badInput;
  return state.value === (typeof state.value === 'number' ? Number(input.value) : input.value);
}
