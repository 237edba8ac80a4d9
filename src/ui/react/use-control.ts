import { useId, useMemo } from 'react';
import { connectControl, connectForm, controlState, controlView, expectSource } from '../binding/index.js';
import { runsFunction, specOf } from '../binding/index.js';
import type { AnyField, ControlAttributes, ControlElement, ControlOptions, ControlView } from '../binding/index.js';
import type { FormElementOptions, Part, Unbind, WriteOn } from '../binding/index.js';
import type { AnyDefinition, Field } from '../../index.js';
import type { FormArgument } from '../../core/internal/connector.js';
import { Typing } from './typing.js';
import { useLatest } from './use-latest.js';
import { useSource } from './use-state.js';

/** The props of a control, of one of its options, or of the fieldset around a group. */
export interface ControlProps extends ControlAttributes {
  readonly ref?: (element: HTMLElement | null) => void;
  readonly readOnly?: true | undefined;
  readonly defaultValue?: string | string[];
  readonly defaultChecked?: boolean;
}

/** What `useControl` gives. */
export type Control<Value> = ControlView<Value, ControlProps>;

/** A ref that connects its element. It returns no cleanup, which React 18 would not call. */
function refTo<E>(connect: (element: E) => Unbind): (element: E | null) => void {
  let disconnect: Unbind | undefined;
  return (element) => {
    disconnect?.();
    disconnect = element ? connect(element) : undefined;
  };
}

function propsMaker(field: AnyField, writeOn: WriteOn | undefined, typing: Typing): (part: Part) => ControlProps {
  // An element keeps its ref and its first content. From there on the connection writes to it.
  const kept = new Map<string, ControlProps>();
  return ({ attributes: { readonly, ...attributes }, content, chosen, controlKey }) => {
    if (controlKey === undefined) return attributes;
    if (!kept.has(controlKey)) {
      const defaultValue = chosen ?? content?.value;
      kept.set(controlKey, {
        ref: refTo((element: HTMLElement) => {
          typing.element = element;
          return connectControl(element as ControlElement, field, writeOn);
        }),
        ...(defaultValue !== undefined && { defaultValue }),
        ...(content?.checked !== undefined && { defaultChecked: content.checked }),
      });
    }
    return { ...attributes, ...(readonly && { readOnly: true }), ...kept.get(controlKey) };
  };
}

/**
 * A field's state, with the props to spread on its control, its options and its message. Typing into an `<input>`
 * renders the component only if it has read `text` or `value`, or if another part of the state changes.
 */
export function useControl<Value>(field: Field<Value>, options: ControlOptions<NoInfer<Value>> = {}): Control<Value> {
  const source = controlState(field);
  expectSource(source);
  const typing = useMemo(() => new Typing(source as never), [source]);
  const state = useSource(source, typing);
  const id = useId();
  const { writeOn } = options;
  const { kind } = specOf(field);
  const toProps = useMemo(() => propsMaker(field as AnyField, writeOn, typing), [field, kind, writeOn, typing]);
  return typing.watch(controlView(field, state, { ...options, id: options.id ?? id }, toProps), state as never);
}

/** The props of a `<form>`: it submits and resets the form, and focuses the first invalid control. */
export function useFormProps<D extends AnyDefinition>(
  form: FormArgument<D>,
  { focusInvalid, warnOnLeave, bringIntoView }: FormElementOptions = {},
): { readonly noValidate: true; readonly ref: (element: HTMLFormElement | null) => void } {
  const latest = useLatest(bringIntoView);
  const brings = !!bringIntoView;
  return useMemo(() => {
    const options = {
      focusInvalid,
      warnOnLeave,
      bringIntoView: brings ? (path: string) => latest()?.(path) : undefined,
    };
    return {
      noValidate: true,
      ref: refTo((element: HTMLFormElement) => connectForm(element, form, options, { runsFunction })),
    };
  }, [form, focusInvalid, warnOnLeave, brings, latest]);
}
