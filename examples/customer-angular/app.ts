import { afterNextRender, ChangeDetectionStrategy, Component, DestroyRef, inject } from '@angular/core';
import { injectFormContext, injectFormState, provideForm } from 'formchart/angular';
import { customer } from '../customer/definition.js';
import { find } from '../shared/dom.js';
import { showInspector } from '../shared/inspector.js';
import { showStates } from '../shared/states.js';
import { DIRECTORY } from './directory.js';
import { Editor } from './editor.js';

/** The page. It provides the form. */
@Component({
  selector: 'app-customers',
  imports: [Editor],
  providers: [provideForm(customer, () => inject(DIRECTORY).options)],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div class="columns">
      <app-editor />
      <div class="stack">
        <section class="card">
          <h2>The machine’s states</h2>
          <div id="states"></div>
        </section>
        <section class="card">
          <h2 id="table-heading">Saved customers</h2>
          <table aria-labelledby="table-heading">
            <thead>
              <tr>
                <th class="number">ID</th>
                <th>Name</th>
                <th class="wide-only">User name</th>
                <th>Plan</th>
              </tr>
            </thead>
            <tbody>
              @for (one of saved().customers; track one.id) {
                <tr [attr.aria-current]="one.id === saved().openId">
                  <td class="number">{{ one.id }}</td>
                  <th scope="row">
                    <a href="#heading" (click)="open(one.id, $event)">{{ one.name }}</a>
                  </th>
                  <td class="wide-only">{{ one.userName }}</td>
                  <td>
                    <span class="badge">{{ one.plan }}</span>
                  </td>
                </tr>
              }
            </tbody>
          </table>
        </section>
      </div>
    </div>
  `,
})
export class App {
  private readonly directory = inject(DIRECTORY);
  private readonly form = injectFormContext(customer);
  protected readonly saved = injectFormState(this.directory.state);

  constructor() {
    const owner = inject(DestroyRef);
    owner.onDestroy(this.directory.attach(this.form));
    afterNextRender(() => {
      owner.onDestroy(showStates(find('#states'), this.form));
      owner.onDestroy(showInspector(this.form));
    });
  }

  protected open(id: number, event: Event): void {
    event.preventDefault();
    if (this.form.get().dirty && !confirm('Discard your changes?')) return;
    this.directory.open(this.form, id);
    find('[name="name"]').focus();
  }
}
