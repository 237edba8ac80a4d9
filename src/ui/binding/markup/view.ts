// What a component needs to render a field's control. Each framework only turns it into its own props.
import type { FieldState } from '../../../index.js';
import { ariaFor, isOneOfMany, lockFor, type AriaAttributes } from './aria.js';
import { noteBeforeHydration } from '../control/connect-control.js';
import type { WriteOn } from '../control/memory.js';
import { chosenKeys, isFileList, requireInternals, offersIn, specOf } from '../field/field.js';
import type { AnyField, Offer, OptionOf } from '../field/field.js';
import { textIn } from '../field/native.js';

type Typed = 'text' | 'textarea' | 'email' | 'password' | 'search' | 'tel' | 'url' | 'color';
type Calendar = 'date' | 'time' | 'month' | 'week' | 'datetime-local';

/** The types of control; `'custom'` is a custom element. A type that cannot hold its field's kind is refused when the control is connected. */
export type ControlType = Typed | Calendar | 'number' | 'range' | 'checkbox' | 'radio' | 'select' | 'file' | 'custom';

/** The options of `useControl`. */
export interface ControlOptions<Value> {
  /** By default a checkbox for `boolean()`, a select for `choice()`, checkboxes for `choices()`, a file input for files, and otherwise text. */
  readonly type?: ControlType | undefined;
  /** The control's id, from which those of its message and its options are made. */
  readonly id?: string | undefined;
  /** The ids of hints, for `aria-describedby`. */
  readonly describedBy?: string | undefined;
  /** When typing reaches the field: on each key (`'input'`, the default), on `'blur'`, or after so many milliseconds. */
  readonly writeOn?: WriteOn | undefined;
  /** What radio buttons or a select offer for a field that is no choice, such as yes and no. */
  readonly offers?: readonly { readonly value: OptionOf<Value>; readonly label: string }[] | undefined;
}

/** The attributes of a control, of one of its options, or of the fieldset around a group. */
export interface ControlAttributes extends Partial<AriaAttributes> {
  readonly id?: string;
  readonly name?: string;
  readonly type?: string;
  readonly role?: 'radiogroup';
  readonly value?: string;
  readonly multiple?: boolean;
  readonly disabled?: true | undefined;
}

/** The attributes of the element that shows a field's message. */
export interface MessageAttributes {
  readonly id: string;
  readonly 'aria-live': 'polite';
  readonly 'data-severity': 'error' | 'warning' | undefined;
}

/** A field's state, with the props of its elements. */
export interface ControlView<Value, Props> extends FieldState<Value> {
  /** The control's id, for its label. */
  readonly id: string;
  /** The first shown issue, be it an error or a warning. */
  readonly message: string | undefined;
  /** For the input, textarea or select; in a group of radio buttons or checkboxes, for the fieldset. */
  readonly controlProps: Props;
  readonly messageProps: MessageAttributes;
  /** The options, each with the props of its `<option>`, radio button or checkbox. */
  readonly offers: readonly (Offer<OptionOf<Value>> & { readonly props: Props })[];
}

/** One element, before it is turned into a framework's props. */
export interface Part {
  readonly attributes: ControlAttributes & { readonly readonly?: true | undefined };
  /** What it holds, for markup from a server. In the browser, the connection writes that. */
  readonly content?: { readonly value?: string; readonly checked?: boolean; readonly selected?: boolean };
  /** The keys that a select has chosen. */
  readonly chosen?: string | string[];
  /** Present if the element is to be connected, and different for each element of a field. */
  readonly controlKey?: string;
}

/** Whether markup is being made where there is no page. */
export const onServer = (): boolean => typeof document === 'undefined';

const USUAL: Readonly<Record<string, string>> = {
  boolean: 'checkbox',
  choice: 'select',
  choices: 'checkbox',
  file: 'file',
};

/** Text as part of an id, which can hold no white space. */
const inId = (text: string) => text.replace(/[^\p{L}\p{N}.-]/gu, (other) => `_${other.codePointAt(0)!.toString(16)}_`);

/** An id that is the same on the server and in the browser, and that follows its row. */
export function usualId(field: object): string {
  const { place } = requireInternals(field);
  return inId(place.shape.form + place.id);
}

/** A field's message, with the attributes of the element that shows it. */
export function messageFor(id: string, { shownIssues: [issue] }: FieldState<unknown>) {
  const messageProps: MessageAttributes = {
    id: `${id}-message`,
    'aria-live': 'polite',
    'data-severity': issue?.severity,
  };
  return { message: issue?.message, messageProps };
}

/** The view of a field's control. `toProps` gives a framework's props for one element. */
export function controlView<Value, Props>(
  connector: object,
  state: FieldState<Value>,
  options: ControlOptions<Value>,
  toProps: (part: Part) => Props,
): ControlView<Value, Props> {
  const field = connector as AnyField;
  const { kind } = specOf(field);
  const { id = usualId(field), describedBy: always } = options;
  const type: string | undefined = options.type ?? USUAL[isFileList(field) ? 'file' : kind];
  const isGroup = isOneOfMany(field, type);
  const chosen = chosenKeys(field, isGroup || type === 'select' ? state.value : []);
  const message = messageFor(id, state);
  const lock = lockFor(type);
  const common = {
    name: state.path,
    ...(type && !['select', 'textarea', 'custom'].includes(type) && { type }),
    ...ariaFor(field, state, type, { always, messages: [message.messageProps.id] }),
    ...(lock && lock !== 'aria-readonly' && { [lock]: state.readonly || undefined }),
  };
  const connected = (part: Part) => {
    if (!onServer()) noteBeforeHydration(document.getElementById(part.attributes.id!), field);
    return part;
  };

  function main(): Part {
    if (isGroup) {
      const group = { 'aria-required': state.required || undefined, 'aria-readonly': state.readonly || undefined };
      return { attributes: type === 'radio' ? { id, role: 'radiogroup', ...group } : { id } };
    }
    const control = (more: Partial<Part>, own?: ControlAttributes) =>
      connected({ attributes: { id, ...common, ...own }, controlKey: '', ...more });
    if (type === 'file' || type === 'custom')
      return control({}, isFileList(field) && type === 'file' ? { multiple: true } : {});
    if (type === 'checkbox') return control({ content: { checked: state.value === true } });
    if (type !== 'select') return control({ content: { value: textIn(field, state, type) } });
    const multiple = kind === 'choices';
    return control({ chosen: multiple ? [...chosen] : [...chosen][0]! }, { multiple });
  }

  const partOf = ({ key, selected }: Offer<unknown>): Part =>
    isGroup
      ? connected({
          attributes: { id: `${id}:${inId(key)}`, ...common, value: key },
          content: { checked: selected },
          controlKey: `:${key}`,
        })
      : { attributes: { value: key }, content: { selected } };

  return {
    ...state,
    ...message,
    id,
    controlProps: toProps(main()),
    offers: offersIn(field, state, options.offers).map((offer) => ({ ...offer, props: toProps(partOf(offer)) })),
  };
}

/** A part's attributes in HTML's own names, with its content if the markup is made on a server. */
export const markupOf = ({ attributes, content }: Part): ControlAttributes =>
  onServer() ? { ...attributes, ...content } : attributes;
