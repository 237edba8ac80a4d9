/** @jsxImportSource solid-js */
import { FormProvider, useForm, useFormContext, useFormState } from 'formchart/solid';
import { For, onCleanup, onMount } from 'solid-js';
import { customer } from '../customer/definition.js';
import { find } from '../shared/dom.js';
import { showInspector } from '../shared/inspector.js';
import { showStates } from '../shared/states.js';
import { Editor, type Directory } from './editor.js';

function Table(props: { directory: Directory }) {
  const form = useFormContext(customer);
  const saved = useFormState(() => props.directory.state);
  function open(id: number, event: MouseEvent) {
    event.preventDefault();
    if (form.get().dirty && !confirm('Discard your changes?')) return;
    props.directory.open(form, id);
    find('[name="name"]').focus();
  }
  return (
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
        <For each={saved().customers}>
          {({ id, name, userName, plan }) => (
            <tr aria-current={id === saved().openId}>
              <td class="number">{id}</td>
              <th scope="row">
                <a href="#heading" onClick={[open, id]}>
                  {name}
                </a>
              </th>
              <td class="wide-only">{userName}</td>
              <td>
                <span class="badge">{plan}</span>
              </td>
            </tr>
          )}
        </For>
      </tbody>
    </table>
  );
}

/** The page. It owns the form. */
export function App(props: { directory: Directory }) {
  const form = useForm(customer, () => props.directory.options);
  onCleanup(props.directory.attach(form));
  onMount(() => onCleanup(showInspector(form)));
  return (
    <FormProvider form={form}>
      <div class="columns">
        <Editor directory={props.directory} />
        <div class="stack">
          <section class="card">
            <h2>The machine’s states</h2>
            <div id="states" ref={(element) => onCleanup(showStates(element, form))} />
          </section>
          <section class="card">
            <h2 id="table-heading">Saved customers</h2>
            <Table directory={props.directory} />
          </section>
        </div>
      </div>
    </FormProvider>
  );
}
