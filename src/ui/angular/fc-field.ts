import { ChangeDetectorRef, computed, Directive, ElementRef, inject, Injector, input, signal } from '@angular/core';
import type { InputSignal, Signal } from '@angular/core';
import { NG_VALUE_ACCESSOR, NgControl } from '@angular/forms';
import { isControl, misuse, onServer, requireInternals, sameSelection, widgetSource } from '../binding/index.js';
import { widgetState } from '../binding/index.js';
import type { AnyField, ControlElement, Unbind, WidgetState } from '../binding/index.js';
import type { Conversion } from '../directives/bind-component.js';
import type { BindOptions } from '../dom/bind.js';
import { bindNative, bindOnceDefined } from '../directives/bind-native.js';
import type { Field, FieldState } from '../../index.js';
import { bindAccessor, usualValue } from './bind-accessor.js';
import { FieldControl } from './field-control.js';
import { injectFormState, offersSignal, type OffersSignal } from './inject-state.js';
import { keepBound } from './keep-bound.js';
import { writeControl } from './server-markup.js';

/** What `[fcOptions]` takes beside `[fcField]`. The conversions are for a `ControlValueAccessor`. */
export interface FieldOptions<Value> extends Conversion<Value>, BindOptions {}

/** `[fcField]="field"` binds a native control, a form-associated custom element or a `ControlValueAccessor`. */
@Directive({
  selector: '[fcField]',
  exportAs: 'fcField',
  host: {
    '[class.ng-invalid]': 'flags.invalid',
    '[class.ng-touched]': 'flags.touched',
    '[class.ng-dirty]': 'flags.dirty',
    '[class.ng-pending]': 'flags.pending',
  },
  providers: [{ provide: NgControl, useFactory: () => inject(FcField)['asNgControl']() }],
})
export class FcField<Value> {
  readonly fcField: InputSignal<Field<Value>> = input.required();
  readonly fcOptions: InputSignal<FieldOptions<Value>> = input({});

  /** The field's state, for the template below an element that has `#name="fcField"`. Above it, use `injectField`. */
  readonly state: Signal<FieldState<Value>> = injectFormState(() => widgetSource(this.fcField()));
  /** The options of a choice, each with its key and label. */
  readonly offers: OffersSignal<Value> = offersSignal(this.fcField, this.state);

  readonly #element: HTMLElement = inject(ElementRef).nativeElement;
  readonly #view = inject(ChangeDetectorRef);
  readonly #injector = inject(Injector);
  /** Grows when a binding has changed something that Angular has already checked. */
  readonly #lateWrites = signal(0);
  #control: FieldControl | undefined;

  readonly #flags = computed(
    () => {
      const { error, touched, dirty, pending } = this.state();
      return { invalid: error !== undefined, touched, dirty, pending };
    },
    { equal: sameSelection },
  );

  readonly #keepBound = keepBound(
    () => [this.fcField() as AnyField, this.fcOptions() as FieldOptions<unknown>],
    (field, options) => this.#bind(field, options),
  );

  #bind(field: AnyField, options: FieldOptions<unknown>): Unbind {
    requireInternals(field);
    const element = this.#element;
    const hasOwnAria = !!this.#control;
    // An accessor may itself inject NgControl, so it is looked up only once all of the element's directives exist.
    const accessor = this.#control?.valueAccessor ?? this.#injector.get(NG_VALUE_ACCESSOR, [], { self: true }).at(-1);
    if (accessor || hasOwnAria) this.#lateWrites.update((count) => count + 1);
    if (onServer() && !accessor) return writeControl(element, field);
    if (accessor && !onServer())
      return bindAccessor({ element, view: this.#view, hasOwnAria }, accessor, field, options);
    if (accessor) {
      accessor.writeValue(this.#accessorValue());
      this.#view.markForCheck();
      return () => {};
    }
    const advice = `<${element.localName}> is no native control, and has no ControlValueAccessor. Import its component, or use injectWidget.`;
    function bind(): Unbind {
      if (!isControl(element)) throw misuse(field, advice);
      return bindNative(element as ControlElement, field, options.writeOn, hasOwnAria);
    }
    return bindOnceDefined(element, field, bind, advice);
  }

  /** Called once a directive of the element injects `NgControl`. */
  private asNgControl(): FieldControl {
    return (this.#control = new FieldControl(this.state, () => this.#accessorValue()));
  }

  #accessorValue(): unknown {
    const state = widgetState(this.fcField(), this.state(), {});
    const { toControl } = this.fcOptions();
    return toControl ? toControl(state) : usualValue(this.#element, this.fcField(), state as WidgetState<unknown>);
  }

  /** For the host bindings. What they read decides when the view around the element is checked. */
  protected get flags(): Readonly<Record<'invalid' | 'touched' | 'dirty' | 'pending', boolean>> {
    this.#lateWrites();
    // Material's input learns of a new value only by being checked.
    if (this.#control) this.state();
    return this.#flags();
  }

  ngAfterViewChecked(): void {
    this.#keepBound();
  }
}
