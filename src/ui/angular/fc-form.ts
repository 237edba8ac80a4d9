import * as core from '@angular/core';
import { ControlContainer } from '@angular/forms';
import { connectForm, onServer, type FormElementOptions } from '../binding/index.js';
import type { AnyDefinition, Form } from '../../index.js';
import type { FormArgument } from '../../core/internal/connector.js';
import { keepBound } from './keep-bound.js';
import type { DirectiveMetadata, FactoryMetadata } from './metadata.js';

/** `<form [fcForm]="form">` submits and resets the form, and focuses the first invalid control. */
export class FcForm<D extends AnyDefinition> {
  readonly fcForm: core.InputSignal<FormArgument<D>> = core.input.required();
  readonly fcOptions: core.InputSignal<FormElementOptions> = core.input({});

  constructor() {
    if (!core.inject(ControlContainer, { optional: true, self: true })) return;
    throw new Error("Angular's own forms also handle this <form>, and would prevent each submit. Add ngNoForm to it.");
  }

  readonly #element: HTMLFormElement = core.inject(core.ElementRef).nativeElement;
  readonly #bind = keepBound(
    () => [this.fcForm() as Form<D>, this.fcOptions()],
    (form, options) => (onServer() ? () => {} : connectForm(this.#element, form, options)),
  );

  ngAfterViewChecked(): void {
    this.#bind();
  }

  /** The partial declaration that Angular's compiler emits for a library. The app's build links it. */
  static readonly ɵfac = core.ɵɵngDeclareFactory({
    minVersion: '12.0.0',
    version: '21.0.0',
    ngImport: core,
    type: FcForm,
    deps: [],
    target: core.ɵɵFactoryTarget.Directive,
  } as FactoryMetadata) as core.ɵɵFactoryDeclaration<FcForm<AnyDefinition>, never>;

  static readonly ɵdir = core.ɵɵngDeclareDirective({
    minVersion: '17.1.0',
    version: '21.0.0',
    ngImport: core,
    type: FcForm,
    isStandalone: true,
    selector: 'form[fcForm]',
    inputs: {
      fcForm: {
        classPropertyName: 'fcForm',
        publicName: 'fcForm',
        isSignal: true,
        isRequired: true,
        transformFunction: null,
      },
      fcOptions: {
        classPropertyName: 'fcOptions',
        publicName: 'fcOptions',
        isSignal: true,
        isRequired: false,
        transformFunction: null,
      },
    },
    host: { attributes: { novalidate: '' } },
  } as DirectiveMetadata) as core.ɵɵDirectiveDeclaration<
    FcForm<AnyDefinition>,
    'form[fcForm]',
    never,
    {
      fcForm: { alias: 'fcForm'; required: true; isSignal: true };
      fcOptions: { alias: 'fcOptions'; required: false; isSignal: true };
    },
    Record<never, never>,
    never,
    never,
    true
  >;
}
