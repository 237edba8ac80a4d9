import { afterNextRender, ChangeDetectionStrategy, Component, inject, Injector, input } from '@angular/core';
import type { Field } from 'formchart';
import { FcField, FcMessage, injectField, injectFormContext, injectFormState } from 'formchart/angular';
import { customer } from '../customer/definition.js';
import { find } from '../shared/dom.js';

/** A label, an input and its message, for any field that is typed into. */
@Component({
  selector: 'app-text-field',
  imports: [FcField, FcMessage],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'field' },
  template: `
    <label [for]="state().path">{{ state().label }}</label>
    <input
      [fcField]="field()"
      [id]="state().path"
      [attr.inputmode]="mode()"
      [attr.placeholder]="placeholder()"
      [attr.autocapitalize]="verbatim() ? 'off' : null"
      [spellcheck]="!verbatim()"
    />
    <p [fcMessage]="field()" class="error"></p>
    <ng-content />
  `,
})
export class TextField<Value> {
  readonly field = input.required<Field<Value>>();
  readonly mode = input<string>();
  readonly placeholder = input<string>();
  readonly verbatim = input(false);
  protected readonly state = injectField(this.field);
}

/** A radio button for each option. */
@Component({
  selector: 'app-radio-group',
  imports: [FcField, FcMessage],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'full' },
  template: `
    <fieldset role="radiogroup">
      <legend>{{ state().label }}</legend>
      <div class="options">
        @for (offer of state.offers(); track offer.key) {
          <label><input type="radio" [value]="offer.key" [fcField]="field()" /> {{ offer.label }}</label>
        }
      </div>
      <p [fcMessage]="field()" class="error"></p>
    </fieldset>
  `,
})
export class RadioGroup<Value> {
  readonly field = input.required<Field<Value>>();
  protected readonly state = injectField(this.field);
}

/** The rows of phone numbers. */
@Component({
  selector: 'app-phones',
  imports: [FcField, FcMessage],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'full' },
  template: `
    <fieldset>
      <legend>Phone numbers</legend>
      <ul class="plain">
        @for (key of keys(); track key) {
          <li>
            <div class="row">
              <input type="tel" [fcField]="phones.byKey(key)" [attr.aria-label]="'Phone number ' + ($index + 1)" />
              <button
                type="button"
                class="quiet"
                [attr.aria-label]="'Remove phone number ' + ($index + 1)"
                (click)="remove($index)"
              >
                Remove
              </button>
            </div>
            <p [fcMessage]="phones.byKey(key)" class="error"></p>
          </li>
        }
      </ul>
      <button type="button" id="add-phone" (click)="add()">Add phone number</button>
    </fieldset>
  `,
})
export class Phones {
  private readonly injector = inject(Injector);
  protected readonly phones = injectFormContext(customer).field('phones');
  protected readonly keys = injectFormState(this.phones, (state) => state.keys);

  protected add(): void {
    const { path } = this.phones.push().get();
    afterNextRender(() => find(`[name="${path}"]`).focus(), { injector: this.injector });
  }

  protected remove(index: number): void {
    this.phones.remove(index);
    find('#add-phone').focus();
  }
}
