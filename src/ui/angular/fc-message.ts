import * as core from '@angular/core';
import { onServer, type AnyField, type AnyState } from '../binding/index.js';
import { bindMessage } from '../dom/bind-message.js';
import type { Source } from '../../index.js';
import { keepBound } from './keep-bound.js';
import type { DirectiveMetadata, FactoryMetadata } from './metadata.js';
import { writeMessage } from './server-markup.js';

/** `<p [fcMessage]="field">` shows the field's first shown issue as text, and has its controls refer to it. */
export class FcMessage {
  readonly fcMessage: core.InputSignal<Source<AnyState>> = core.input.required();

  readonly #element: HTMLElement = core.inject(core.ElementRef).nativeElement;
  readonly #bind = keepBound(
    () => [this.fcMessage() as AnyField],
    (field) => (onServer() ? writeMessage : bindMessage)(this.#element, field),
  );

  ngAfterViewChecked(): void {
    this.#bind();
  }

  /** The partial declaration that Angular's compiler emits for a library. The app's build links it. */
  static readonly ɵfac = core.ɵɵngDeclareFactory({
    minVersion: '12.0.0',
    version: '21.0.0',
    ngImport: core,
    type: FcMessage,
    deps: [],
    target: core.ɵɵFactoryTarget.Directive,
  } as FactoryMetadata) as core.ɵɵFactoryDeclaration<FcMessage, never>;

  static readonly ɵdir = core.ɵɵngDeclareDirective({
    minVersion: '17.1.0',
    version: '21.0.0',
    ngImport: core,
    type: FcMessage,
    isStandalone: true,
    selector: '[fcMessage]',
    inputs: {
      fcMessage: {
        classPropertyName: 'fcMessage',
        publicName: 'fcMessage',
        isSignal: true,
        isRequired: true,
        transformFunction: null,
      },
    },
  } as DirectiveMetadata) as core.ɵɵDirectiveDeclaration<
    FcMessage,
    '[fcMessage]',
    never,
    { fcMessage: { alias: 'fcMessage'; required: true; isSignal: true } },
    Record<never, never>,
    never,
    never,
    true
  >;
}
