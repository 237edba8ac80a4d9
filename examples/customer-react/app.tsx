import { FormProvider, useForm, useFormContext, useFormState } from 'formchart/react';
import { useEffect, useRef, type MouseEvent } from 'react';
import { customer } from '../customer/definition.js';
import { find } from '../shared/dom.js';
import { showInspector } from '../shared/inspector.js';
import { showStates } from '../shared/states.js';
import { Editor, type Directory } from './editor.js';

function Table({ directory }: { directory: Directory }) {
  const form = useFormContext(customer);
  const { customers, openId } = useFormState(directory.state);
  function open(event: MouseEvent, id: number) {
    event.preventDefault();
    if (form.get().dirty && !confirm('Discard your changes?')) return;
    directory.open(form, id);
    find('[name="name"]').focus();
  }
  return (
    <table aria-labelledby="table-heading">
      <thead>
        <tr>
          <th className="number">ID</th>
          <th>Name</th>
          <th className="wide-only">User name</th>
          <th>Plan</th>
        </tr>
      </thead>
      <tbody>
        {customers.map(({ id, name, userName, plan }) => (
          <tr key={id} aria-current={id === openId}>
            <td className="number">{id}</td>
            <th scope="row">
              <a href="#heading" onClick={(event) => open(event, id)}>
                {name}
              </a>
            </th>
            <td className="wide-only">{userName}</td>
            <td>
              <span className="badge">{plan}</span>
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** The page. It owns the form, and does not render again when that changes. */
export function App({ directory }: { directory: Directory }) {
  const form = useForm(customer, directory.options);
  const states = useRef<HTMLDivElement>(null);
  useEffect(() => directory.attach(form), [directory, form]);
  useEffect(() => showStates(states.current!, form), [form]);
  useEffect(() => showInspector(form), [form]);
  return (
    <FormProvider form={form}>
      <div className="columns">
        <Editor directory={directory} />
        <div className="stack">
          <section className="card">
            <h2>The machine’s states</h2>
            <div id="states" ref={states} />
          </section>
          <section className="card">
            <h2 id="table-heading">Saved customers</h2>
            <Table directory={directory} />
          </section>
        </div>
      </div>
    </FormProvider>
  );
}
