// How each sort of control is read and written.
import type { FieldState } from '../index.js';
import { chosenKeys, keyOf, misuse, specOf, type AnyField } from './field.js';
import { agrees, isNative, localText, textIn } from './native.js';

/** An element that a field can be bound to. */
export type ControlElement = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

/** One control's way with one field. */
export interface Driver {
  /** People type into it, so its writes can be put off. */
  readonly typed?: boolean;
  /** What the control holds, to compare with `===`. */
  readonly holds: () => unknown;
  /** What it held when it was parsed. */
  readonly held: () => unknown;
  /** Control to field. */
  readonly write: () => void;
  /** Field to control. */
  readonly show: (state: FieldState<unknown>) => void;
}

/** Whether something is an input, a textarea or a select, from whatever frame. */
export const isControl = (element: unknown): element is ControlElement =>
  ['input', 'textarea', 'select'].includes((element as Element | undefined)?.localName as string);

const set = (field: AnyField, value: unknown) => field.set(value as never);

function typedDriver(element: HTMLInputElement, field: AnyField): Driver {
  const native = () => isNative(field, element.type);
  return {
    typed: true,
    holds: () => (!element.value && element.validity.badInput ? null : element.value),
    held() {
      if (element.value === element.defaultValue) return element.value;
      // A control tidies what it is given: a range with no value holds 50.
      const copy = element.cloneNode() as HTMLInputElement;
      copy.value = element.defaultValue;
      return copy.value;
    },
    write: () => field.input(native() ? localText(field, element) : element.value),
    show(state) {
      const text = textIn(field, state, element.type);
      if (native() ? !agrees(field, state, element) : element.value !== text) element.value = text;
    },
  };
}

/** Sets a field to what one `value` attribute stands for. */
function choose(field: AnyField, key: string): void {
  const { kind } = specOf(field);
  const option = field.get().options.find((one) => keyOf(field, one) === key);
  if (option !== undefined) set(field, option);
  else if (kind === 'choice' && !key) set(field, null);
  else if ((kind === 'number' || kind === 'integer') && key && isFinite(+key)) set(field, +key);
  else field.input(key);
}

/** Turns options on and off, in the order in which they are offered. Those that no control stands for stay. */
function chooseMany(field: AnyField, wanted: ReadonlyMap<string, boolean>): void {
  const { value, options } = field.get();
  const chosen = chosenKeys(field, value);
  const all = new Map([...options, ...(value as unknown[])].map((option) => [keyOf(field, option), option]));
  set(
    field,
    [...all].filter(([key]) => wanted.get(key) ?? chosen.has(key)).map(([, option]) => option),
  );
}

const checkedBeside = (radio: HTMLInputElement) =>
  [...(radio.getRootNode() as ParentNode).querySelectorAll<HTMLInputElement>('input[type="radio"]:checked')].find(
    ({ name, form }) => name === radio.name && form === radio.form,
  );

function checkedDriver(element: HTMLInputElement, field: AnyField): Driver {
  const isSwitch = element.type === 'checkbox' && specOf(field).kind === 'boolean';
  return {
    holds: () => element.checked,
    held: () => element.defaultChecked,
    write() {
      if (isSwitch) set(field, element.checked);
      else if (element.type === 'checkbox') chooseMany(field, new Map([[element.value, element.checked]]));
      else {
        // One that was turned off says nothing itself: its neighbour, which may not be connected yet, has the answer.
        const chosen = element.checked ? element : checkedBeside(element);
        if (chosen) choose(field, chosen.value);
      }
    },
    show({ value }) {
      element.checked = isSwitch ? value === true : chosenKeys(field, value).has(element.value);
      if (isSwitch) element.indeterminate = value === null;
    },
  };
}

function selectDriver(element: HTMLSelectElement, field: AnyField): Driver {
  const all = () => [...element.options];
  const keys = (options: (HTMLOptionElement | undefined)[]) => JSON.stringify(options.flatMap((o) => o?.value ?? []));
  return {
    holds: () => keys(all().filter(({ selected }) => selected)),
    held() {
      const marked = all().filter(({ defaultSelected }) => defaultSelected);
      if (element.multiple || element.size > 1) return keys(marked);
      return keys([marked.at(-1) ?? all().find(({ disabled }) => !disabled)]);
    },
    write() {
      if (element.multiple) chooseMany(field, new Map(all().map(({ value, selected }) => [value, selected])));
      else if (element.selectedIndex >= 0) choose(field, element.value);
    },
    show({ value }) {
      const chosen = chosenKeys(field, value);
      if (!element.multiple) element.value = [...chosen][0]!;
      else for (const option of all()) option.selected = chosen.has(option.value);
    },
  };
}

function fileDriver(element: HTMLInputElement, field: AnyField): Driver {
  const holds = () => element.files?.[0] ?? null;
  return {
    holds,
    held: () => null,
    write: () => set(field, holds()),
    show({ value }) {
      if (value === holds()) return;
      element.value = '';
      if (typeof DataTransfer === 'undefined' || !(value instanceof File)) return;
      const transfer = new DataTransfer();
      transfer.items.add(value);
      element.files = transfer.files;
    },
  };
}

/** Why a type of control cannot hold a kind of field, if it cannot. */
function misfit(type: string, kind: string): string | undefined {
  if (kind === 'group' || kind === 'list') return `a ${kind} has no control. Bind a field in it.`;
  if ((type === 'file') !== (kind === 'file')) return 'file() and <input type="file"> go only with each other.';
  if (type === 'checkbox' && kind !== 'boolean' && kind !== 'choices')
    return 'a checkbox needs boolean() or choices().';
  if (type === 'select-multiple' && kind !== 'choices') return 'a <select multiple> needs choices().';
  if ((type === 'select-one' || type === 'radio') && kind === 'choices')
    return 'choices() needs checkboxes or a <select multiple>.';
  return undefined;
}

/** The driver for a control. It throws if the control cannot hold the field. */
export function driverFor(element: ControlElement, field: AnyField): Driver {
  const { kind } = specOf(field);
  if (!isControl(element)) throw misuse(field, `a control is an input, a textarea or a select, not ${element}.`);
  const { type } = element;
  const advice = misfit(type, kind);
  if (advice) throw misuse(field, advice);
  if (element.localName === 'select') return selectDriver(element as HTMLSelectElement, field);
  const make = type === 'file' ? fileDriver : type === 'checkbox' || type === 'radio' ? checkedDriver : typedDriver;
  return make(element as HTMLInputElement, field);
}
