// Inputs and textareas that are typed into.
import { isCustom } from '../../page/elements.js';
import type { AnyField } from '../../field/field.js';
import { agrees, isPartial, textIn, textOf } from '../../field/native.js';
import type { Driver } from './driver.js';

const BLACK = '#000000';

/** A colour input cannot be empty, and Chromium warns of the attempt. */
const fitting = ({ type }: HTMLInputElement, text: string): string => (type === 'color' && !text ? BLACK : text);

const copyOf = (element: HTMLInputElement) => element.cloneNode() as HTMLInputElement;

/** Whether nobody has moved a range, in which case it still follows its `value` attribute. */
const isUnmoved = (range: HTMLInputElement): boolean =>
  ['-1000000000', '1000000000'].some(
    (end) => Object.assign(copyOf(range), { defaultValue: end }).value !== range.value,
  );

/** What a control's markup gives it, as the control tidies it: a range with no value holds 50. */
function tidiedDefault(element: HTMLInputElement): string {
  // A range is off its default if its `max` was set after its value.
  if (element.value === element.defaultValue || (element.type === 'range' && isUnmoved(element))) return element.value;
  return Object.assign(copyOf(element), { value: fitting(element, element.defaultValue) }).value;
}

/** The driver of a control whose value is text. */
export function typedDriver(element: HTMLInputElement, field: AnyField): Driver {
  const holds = () => (isPartial(element) ? null : (element.value ?? ''));
  return {
    typed: true,
    holds,
    holdsByDefault() {
      if (!isCustom(element)) return tidiedDefault(element);
      // A custom element's default may be its own, so its text is taken only where that overwrites nothing.
      const mayBeTyped = !field.get().text && field.get().value === '';
      return mayBeTyped ? (element.getAttribute('value') ?? '') : holds();
    },
    write: () => field.input(textOf(field, element)),
    show(state) {
      if (agrees(field, state, element)) return;
      // WebKit keeps half a date unless the value changes.
      if (isPartial(element) && !isCustom(element)) element.valueAsNumber = 0;
      element.value = fitting(element, textIn(field, state, element.type));
    },
    distorts(state) {
      const text = textIn(field, state, element.type).trim();
      if (!text || isCustom(element)) return false;
      if (element.type === 'range') return Number(element.value) !== Number(text);
      if (element.type === 'color') return element.value === BLACK && !/^(#0+|black)$/i.test(text);
      return !element.value || (element.localName === 'input' && /[\r\n]/.test(text));
    },
  };
}
