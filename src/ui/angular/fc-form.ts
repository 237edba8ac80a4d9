import { Directive, ElementRef, inject, input, type InputSignal } from '@angular/core';
import { ControlContainer } from '@angular/forms';
import { connectForm, onServer, type FormElementOptions } from '../binding/index.js';
import type { AnyDefinition, Form } from '../../index.js';
import type { FormArgument } from '../../core/internal/connector.js';
import { keepBound } from './keep-bound.js';

/** `<form [fcForm]="form">` submits and resets the form, and focuses the first invalid control. */
@Directive({ selector: 'form[fcForm]', host: { novalidate: '' } })
export class FcForm<D extends AnyDefinition> {
  readonly fcForm: InputSignal<FormArgument<D>> = input.required();
  readonly fcOptions: InputSignal<FormElementOptions> = input({});

  constructor() {
    if (!inject(ControlContainer, { optional: true, self: true })) return;
    throw new Error("Angular's own forms also handle this <form>, and would prevent each submit. Add ngNoForm to it.");
  }

  readonly #element: HTMLFormElement = inject(ElementRef).nativeElement;
  readonly #bind = keepBound(
    () => [this.fcForm() as Form<D>, this.fcOptions()],
    (form, options) => (onServer() ? () => {} : connectForm(this.#element, form, options)),
  );

  ngAfterViewChecked(): void {
    this.#bind();
  }
}
