// Binds a field to a ControlValueAccessor.
import type { ChangeDetectorRef } from '@angular/core';
import type { ControlValueAccessor } from '@angular/forms';
import { allOf, chosenIn, specOf, type AnyField, type Unbind, type WidgetState } from '../binding/index.js';
import { bindComponent, type Conversion } from '../directives/bind-component.js';
import { describeComponent } from '../directives/describe-component.js';
import { lock } from '../dom/bind.js';
import { watch } from '../dom/one-way.js';
import { PARTIAL_TEXT } from '../../core/internal/definition.js';
import { fromDate, holdsDate, toDate } from './dates.js';

/** The element that has `[fcField]`, and what Angular knows of it. */
export interface Host {
  readonly element: HTMLElement;
  readonly view: ChangeDetectorRef;
  /** One of its directives has injected `NgControl`, from which it writes ARIA attributes, as Material's do. */
  readonly hasOwnAria: boolean;
}

const isTextBox = (element: HTMLElement): element is HTMLInputElement =>
  /^(input|textarea)$/.test(element.localName) &&
  /^(text|textarea|search|tel)$/.test((element as HTMLInputElement).type);

/** What an accessor is given unless the app converts it. */
export function usualValue(
  element: HTMLElement,
  field: object,
  { value, text, offers }: WidgetState<unknown>,
): unknown {
  const { kind, keyOf } = specOf(field);
  if (holdsDate(field)) return toDate(field, value);
  // What is typed is read in the form's locale, so it must be shown in that too.
  if (isTextBox(element) && (kind === 'number' || kind === 'integer')) return text;
  if (!keyOf || value === null) return value;
  // Components find an option by identity, and a loaded value may be a copy of it.
  const offered = (one: unknown) => offers.find(({ key }) => key === keyOf(one as never))?.value ?? one;
  return kind === 'choices' ? chosenIn(field, value).map(offered) : offered(value);
}

/** An accessor knows no read-only state, so it is disabled. At other times its own `disabled` input decides. */
function disableWhileReadonly(accessor: ControlValueAccessor, field: AnyField, view: ChangeDetectorRef): Unbind {
  let isDisabled = false;
  function setDisabled(readonly: boolean): void {
    if (readonly === isDisabled) return;
    accessor.setDisabledState?.((isDisabled = readonly));
    view.markForCheck();
  }
  return allOf([() => setDisabled(false), watch(field, ({ readonly }) => readonly, setDisabled)]);
}

/** Keeps an accessor and a field in step. */
export function bindAccessor(
  { element, view, hasOwnAria }: Host,
  accessor: ControlValueAccessor,
  field: AnyField,
  { toControl, fromControl }: Conversion<unknown>,
): Unbind {
  const input = element.matches('input, textarea') ? (element as HTMLInputElement) : undefined;
  const steps = [
    bindComponent(element, field, {
      toControl: toControl ?? ((state) => usualValue(element, field, state)),
      fromControl(held) {
        // A date picker gives null for text that it cannot read. That is an error, not a blank.
        if (held == null && (input?.validity.badInput || (holdsDate(field) && input?.value.trim())))
          return PARTIAL_TEXT;
        return fromControl ? fromControl(held) : holdsDate(field) ? fromDate(field, held) : held;
      },
      write(held) {
        // For the same reason, it keeps that text when it is given null.
        if (held === null && isTextBox(element)) element.value = '';
        accessor.writeValue(held);
        view.markForCheck();
      },
      listen(change, blur) {
        accessor.registerOnChange(change);
        // A browser also blurs an element that is being removed, in the middle of change detection.
        accessor.registerOnTouched(() => queueMicrotask(blur));
      },
    }),
    input ? lock(input, field) : disableWhileReadonly(accessor, field, view),
  ];
  if (!hasOwnAria) steps.push(describeComponent(element, field));
  return allOf(steps);
}
