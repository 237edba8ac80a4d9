// What native number, date and time controls post. It is the same in every locale.
import { number } from '../index.js';
import type { Spec, Subject } from '../core/internal/definition.js';

type ReadResult = ReturnType<NonNullable<Spec['read']>>;

/** HTML's grammar for the value of a number control. */
const NATIVE_NUMBER = /^-?(\d+(\.\d+)?|\.\d+)(e[+-]?\d+)?$/i;

const plainNumber = /* @__PURE__ */ number() as unknown as Spec;

/** Whether a field holds a number. */
export const isNumeric = ({ kind }: Spec): boolean => kind === 'number' || kind === 'integer';

/** Whether a field holds a date, a time or both. */
export const isTemporal = ({ kind }: Spec): boolean => kind === 'date' || kind === 'time' || kind === 'dateTime';

/** Reads the text of a number control; `undefined` if none would post it. It refuses digits that would be lost. */
export const readNative = (subject: Subject, text: string): ReadResult =>
  NATIVE_NUMBER.test(text) ? plainNumber.read!(text, { ...subject, locale: 'en', options: undefined }) : undefined;

/** The text that stands for exactly this value in the page's locale. */
export const exactText = (subject: Subject, value: unknown): string =>
  subject.shape.spec.write?.(value as never, { ...subject, options: undefined, exact: true }) ?? String(value);
