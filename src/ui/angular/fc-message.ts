import { Directive, ElementRef, inject, input, type InputSignal } from '@angular/core';
import { onServer, type AnyField, type AnyState } from '../binding/index.js';
import { bindMessage } from '../dom/bind-message.js';
import type { Source } from '../../index.js';
import { keepBound } from './keep-bound.js';
import { writeMessage } from './server-markup.js';

/** `<p [fcMessage]="field">` shows the field's first shown issue as text, and has its controls refer to it. */
@Directive({ selector: '[fcMessage]' })
export class FcMessage {
  readonly fcMessage: InputSignal<Source<AnyState>> = input.required();

  readonly #element: HTMLElement = inject(ElementRef).nativeElement;
  readonly #bind = keepBound(
    () => [this.fcMessage() as AnyField],
    (field) => (onServer() ? writeMessage : bindMessage)(this.#element, field),
  );

  ngAfterViewChecked(): void {
    this.#bind();
  }
}
