// A field for a component that takes a value and tells of changes. Each framework only makes this reactive.
import type { FieldState } from '../../../index.js';
import { isObject } from '../../../core/internal/definition.js';
import { ariaFor, type AriaAttributes } from '../markup/aria.js';
import { boundFormOf } from '../form/bound-form.js';
import { chosenKeys, offersIn, specOf, type AnyField, type Offer, type OptionOf } from '../field/field.js';
import { textIn } from '../field/native.js';
import { isElement, isNode, windowOf } from '../page/nodes.js';
import { partsOf } from '../field/parts.js';
import { afterPress } from '../page/press.js';
import type { Unbind } from '../page/unbind.js';
import { messageFor, usualId, type ControlOptions, type MessageAttributes } from '../markup/view.js';
import { writeChange, type ChangeEventLike } from './change.js';
import { shownValue } from './dates.js';
import { connectTarget } from './target.js';

/** The options of `useWidget`. */
export type WidgetOptions<Value> = Pick<ControlOptions<Value>, 'id' | 'describedBy' | 'offers'>;

type Chosen<Value> = OptionOf<Value> | string | number | { readonly value: OptionOf<Value> };

/** What a widget's `onChange` takes: a value, text to be read, an option's key, or a control's change event. */
export type WidgetChange<Value> =
  | Value
  | Chosen<Value>
  | (Value extends readonly unknown[] ? readonly Chosen<Value>[] : never)
  | (Value extends string ? Date : never)
  | (Value extends File | readonly File[] ? File | ArrayLike<File> : never)
  | ChangeEventLike
  | null
  | undefined;

/** What a widget calls. These stay the same functions, and work unbound. */
export interface WidgetHandlers<Value> {
  readonly onChange: (change: WidgetChange<Value>) => void;
  /** Marks the field as touched, unless it is given the event of a focus that moves within the widget. */
  readonly onBlur: (event?: unknown) => void;
  /** Takes an element or anything with `focus()`, as the target of a failed submit. `null` takes it back. */
  readonly ref: (target: object | null | undefined) => void;
}

/** A field's state, with what a widget shows. */
export interface WidgetState<Value> extends FieldState<Value> {
  /** The id for the widget, and for its label. */
  readonly id: string;
  /** The field's path. */
  readonly name: string;
  /** The first shown issue, be it an error or a warning. */
  readonly message: string | undefined;
  /** The options, each with its key and label. */
  readonly offers: readonly Offer<OptionOf<Value>>[];
  /** The key of the chosen option, or `''`, for a widget that holds only text. */
  readonly selectedKey: string;
  /** The keys of all the chosen options. */
  readonly selectedKeys: string[];
  /** For the element that takes the focus. */
  readonly ariaProps: AriaAttributes;
  readonly messageProps: MessageAttributes;
}

/** A field's state, with what a widget shows and what it calls. */
export interface WidgetView<Value> extends WidgetState<Value>, WidgetHandlers<Value> {}

/** What a widget shows for a state from `widgetSource`. `messages` are the ids of the elements that show its message. */
export function widgetState<Value>(
  field: object,
  state: FieldState<Value>,
  options: WidgetOptions<Value>,
  messages?: readonly string[],
): WidgetState<Value> {
  const { id = usualId(field), describedBy: always } = options;
  const offers = offersIn(field, state, options.offers);
  const isChoice = offers.length > 0 || 'keyOf' in specOf(field);
  const selectedKeys = isChoice && state.value != null ? [...chosenKeys(field, state.value)] : [];
  const message = messageFor(id, state);
  return {
    ...state,
    ...message,
    id,
    name: state.path,
    value: shownValue(field, state.value),
    text: textIn(field, state, undefined),
    offers,
    selectedKey: selectedKeys[0] ?? '',
    selectedKeys,
    // Like a select, a widget has no `readonly` of its own that could be counted on.
    ariaProps: ariaFor(field, state, 'select', { always, messages: messages ?? [message.messageProps.id] }),
  };
}

/** Whether the focus moves within a widget, or into the list or the calendar that it has opened in a portal. */
function staysInside(event: unknown): boolean {
  if (!isObject(event) || !isNode(event.relatedTarget)) return false;
  const { currentTarget, target, relatedTarget } = event;
  const opened = isElement(target) && target.matches('[aria-expanded="true"]') && target.getAttribute('aria-controls');
  const popup = opened && windowOf(relatedTarget).document.getElementById(opened);
  return [currentTarget, popup].some((part) => isNode(part) && part.contains(relatedTarget));
}

/** One widget's way to its field. */
export interface WidgetConnection<Value> {
  readonly handlers: WidgetHandlers<Value>;
  /** Call it when the field has been replaced by another, to move the target of the focus there. */
  readonly followField: () => void;
  /** Takes a target back, unless another has taken its place. */
  readonly release: (target: unknown) => void;
}

/** Connects a widget. The field and the options are read when they are needed. It ends with `handlers.ref(null)`. */
export function connectWidget<Value>(
  readField: () => object,
  readOptions: () => WidgetOptions<Value>,
): WidgetConnection<Value> {
  let target: { readonly field: AnyField; readonly handle: object; readonly unbind: Unbind } | undefined;

  function ref(handle: object | null | undefined): void {
    const field = handle ? (readField() as AnyField) : undefined;
    if (target?.handle === handle && target?.field === field) return;
    target?.unbind();
    const id = () => readOptions().id ?? usualId(field!);
    target = handle && field ? { field, handle, unbind: connectTarget(field, handle, id) } : undefined;
  }

  function onChange(...given: unknown[]): void {
    const field = readField() as AnyField;
    // Some components go back to their first value on any reset event, even one that was prevented.
    if (boundFormOf(field).resetEvent?.eventPhase) return;
    writeChange(field, readOptions().offers?.map(({ value }) => value) ?? [], given);
  }

  function onBlur(event?: unknown): void {
    const field = readField() as AnyField;
    if (staysInside(event)) return;
    // A browser also blurs a widget that is being removed, in the middle of a framework's own update.
    const isEvent = isObject(event) && 'target' in event;
    const element = isEvent && isElement(event.target) ? event.target : undefined;
    const markTouched = () =>
      boundFormOf(field).isLeft(field, element) && [field, ...partsOf(field)].forEach((one) => one.blur());
    afterPress(isEvent ? () => queueMicrotask(markTouched) : markTouched);
  }

  return {
    handlers: { onChange, onBlur, ref },
    followField: () => ref(target?.handle),
    release: (handle) => void (target?.handle === handle && ref(null)),
  };
}
