// Checkboxes, radio buttons, selects, and custom elements that hold a value other than text.
import { nameOf } from '../../page/elements.js';
import { chosenIn, chosenKeys, keyOf, setValue, specOf, type AnyField } from '../../field/field.js';
import { localText } from '../../field/native.js';
import { boundFormOf } from '../../form/bound-form.js';
import type { Driver } from './driver.js';

/** Sets a field to what one `value` attribute stands for. */
export function choose(field: AnyField, key: string): void {
  const { kind } = specOf(field);
  const option = field.get().options.find((one) => keyOf(field, one) === key);
  if (option !== undefined) setValue(field, option);
  else if (kind === 'choice' && !key) setValue(field, null);
  else if ((kind === 'number' || kind === 'integer') && key && isFinite(+key)) setValue(field, +key);
  else field.input(key);
}

const inAnyOrder = (keys: Iterable<string>): string => JSON.stringify([...keys].sort());

/** Turns options on and off, in the order in which they are offered. Those that no control stands for stay. */
export function chooseMany(field: AnyField, wanted: ReadonlyMap<string, boolean>): void {
  const { value, options } = field.get();
  const chosen = chosenKeys(field, value);
  const keys = new Set([...chosen, ...wanted.keys()].filter((key) => wanted.get(key) ?? true));
  // A loaded value may have an order of its own, and ticking a box off and on must bring that back.
  const earlier = (boundFormOf(field).historyOf(field).orders ??= new Map()).set(inAnyOrder(chosen), value);
  const all = new Map([...options, ...chosenIn(field, value)].map((option) => [keyOf(field, option), option]));
  const inOrder = [...all].filter(([key]) => keys.has(key)).map(([, option]) => option);
  setValue(field, earlier.get(inAnyOrder(keys)) ?? inOrder);
}

/** The button that is checked in a radio button's group. */
export const checkedBeside = (radio: HTMLInputElement) =>
  [...(radio.getRootNode() as ParentNode).querySelectorAll<HTMLInputElement>('input[type="radio"]:checked')].find(
    ({ name, form }) => name === nameOf(radio) && form === radio.form,
  );

/** The driver of a checkbox or a radio button. */
export function checkedDriver(element: HTMLInputElement, field: AnyField, type: string): Driver {
  const isSwitch = type === 'checkbox' && specOf(field).kind === 'boolean';
  const key = () => element.value ?? element.getAttribute('value');
  return {
    holds: () => element.checked,
    // Of several radio buttons that the markup checks, the browser itself turns all but one off.
    holdsByDefault: () =>
      type === 'radio' && !element.checked && element.defaultChecked && checkedBeside(element)?.defaultChecked
        ? false
        : (element.defaultChecked ?? element.checked),
    write() {
      if (isSwitch) setValue(field, element.checked);
      else if (type === 'checkbox') chooseMany(field, new Map([[key(), element.checked]]));
      else if (element.checked) choose(field, key());
      else {
        // One that was turned off says nothing itself: its neighbour, which may not be connected yet, has the answer.
        const neighbour = checkedBeside(element);
        if (neighbour) choose(field, neighbour.value);
      }
    },
    show({ value }) {
      element.checked = isSwitch ? value === true : chosenKeys(field, value).has(key());
      if (isSwitch) element.indeterminate = value === null;
    },
  };
}

const isEnabled = ({ disabled, parentElement }: HTMLOptionElement) =>
  !disabled && !parentElement!.matches('optgroup[disabled]');

/** The driver of a `<select>`. */
export function selectDriver(element: HTMLSelectElement, field: AnyField): Driver {
  const all = () => [...element.options];
  const keys = (options: (HTMLOptionElement | undefined)[]) => JSON.stringify(options.flatMap((o) => o?.value ?? []));
  const holds = () => keys(all().filter(({ selected }) => selected));
  function holdsByDefault(): string {
    const marked = all().filter((option) => option.hasAttribute('selected'));
    return keys(element.multiple || element.size > 1 ? marked : [marked.at(-1) ?? all().find(isEnabled)]);
  }
  return {
    holds,
    holdsByDefault,
    pickedItself: (before) => before === keys([]) && holds() === holdsByDefault(),
    write() {
      if (element.multiple) chooseMany(field, new Map(all().map(({ value, selected }) => [value, selected])));
      else if (element.selectedIndex >= 0) choose(field, element.value);
    },
    show({ value }) {
      const chosen = chosenKeys(field, value);
      if (!element.multiple) element.value = [...chosen][0]!;
      else for (const option of all()) option.selected = chosen.has(option.value);
    },
    distorts: ({ value }) => !element.multiple && element.selectedIndex < 0 && keyOf(field, value) !== '',
  };
}

/** The driver of a custom element that holds an option's key, several keys, or the value itself. */
export function valueDriver(element: { value?: unknown }, field: AnyField): Driver {
  const { kind } = specOf(field);
  const holds = () => (Array.isArray(element.value) ? JSON.stringify(element.value) : element.value);
  return {
    holds,
    holdsByDefault: holds,
    write() {
      const { value = null } = element;
      if (kind === 'choices') {
        const off = [...chosenKeys(field, field.get().value)].map((key) => [key, false] as const);
        const on = [value ?? []].flat().map((key) => [String(key), true] as const);
        chooseMany(field, new Map<string, boolean>([...off, ...on]));
      } else if (kind === 'choice') choose(field, String(value ?? ''));
      else if (typeof value === 'number' && /number|integer/.test(kind)) field.input(localText(field, String(value)));
      else if (typeof value === 'string' && kind !== 'custom') field.input(value);
      else setValue(field, value);
    },
    show({ value, text }) {
      // It has turned out to hold text, which stays as it is typed.
      if (text && element.value === text && !specOf(field).keyOf) return;
      const keys = [...chosenKeys(field, value)];
      element.value = kind === 'choices' ? keys : kind === 'choice' ? keys[0] : value;
    },
  };
}
