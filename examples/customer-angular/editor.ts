import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { FcForm, injectFormContext, injectFormState } from 'formchart/angular';
import { customer } from '../customer/definition.js';
import { heading, noticeClass } from '../customer/view.js';
import { DIRECTORY } from './directory.js';
import { Phones, RadioGroup, TextField } from './fields.js';

/** The form. */
@Component({
  selector: 'app-editor',
  imports: [FcForm, Phones, RadioGroup, TextField],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { style: 'display: contents' },
  template: `
    <form [fcForm]="form" class="card" autocomplete="off" aria-labelledby="heading">
      <h2 id="heading">{{ heading() }}</h2>
      <div class="fields">
        <app-text-field [field]="form.field('id')" mode="numeric" />
        <app-text-field [field]="form.field('name')" />
        <app-text-field [field]="form.field('userName')" [verbatim]="true">
          <p class="hint" role="status">{{ checking() ? 'Checking…' : '' }}</p>
        </app-text-field>
        <app-text-field [field]="form.field('age')" mode="numeric" placeholder="Optional" />
        <app-text-field [field]="form.field('email')" mode="email" [verbatim]="true" />
        <app-text-field [field]="form.field('repeatEmail')" mode="email" [verbatim]="true" />
        <app-radio-group [field]="form.field('plan')" />
        <app-phones />
      </div>
      <div class="actions">
        <button class="primary">{{ submitting() ? 'Saving…' : 'Save' }}</button>
        <button type="button" (click)="form.cancelEdit()">Cancel</button>
        <button type="button" (click)="directory.open(form, null)">Clear</button>
      </div>
      <p [class]="noticeClass()" role="status">{{ saved().notice }}</p>
    </form>
  `,
})
export class Editor {
  protected readonly directory = inject(DIRECTORY);
  protected readonly form = injectFormContext(customer);
  protected readonly submitting = injectFormState(this.form, (state) => state.submitting);
  protected readonly checking = injectFormState(this.form.field('userName'), (state) => state.pending);
  protected readonly saved = injectFormState(this.directory.state);
  protected readonly heading = computed(() => heading(this.saved()));
  protected readonly noticeClass = computed(() => noticeClass(this.saved()));
}
