/** @jsxImportSource solid-js */
import { useField, useFormContext, useFormProps, useFormState } from 'formchart/solid';
import { customer } from '../customer/definition.js';
import type { createDirectory } from '../customer/directory.js';
import { heading, noticeClass } from '../customer/view.js';
import { Phones, RadioGroup, TextField } from './fields.js';

/** The saved customers. */
export type Directory = ReturnType<typeof createDirectory>;

/** The form. */
export function Editor(props: { directory: Directory }) {
  const form = useFormContext(customer);
  const formProps = useFormProps(form);
  const submitting = useFormState(form, (state) => state.submitting);
  const userName = useField(form.field('userName'));
  const saved = useFormState(() => props.directory.state);
  return (
    <form {...formProps} class="card" autocomplete="off" aria-labelledby="heading">
      <h2 id="heading">{heading(saved())}</h2>
      <div class="fields">
        <TextField field={form.field('id')} inputmode="numeric" />
        <TextField field={form.field('name')} />
        <TextField field={form.field('userName')} autocapitalize="off" spellcheck={false}>
          <p class="hint" role="status">
            {userName().pending ? 'Checking…' : undefined}
          </p>
        </TextField>
        <TextField field={form.field('age')} inputmode="numeric" placeholder="Optional" />
        <TextField field={form.field('email')} inputmode="email" autocapitalize="off" />
        <TextField field={form.field('repeatEmail')} inputmode="email" autocapitalize="off" />
        <RadioGroup field={form.field('plan')} />
        <Phones />
      </div>
      <div class="actions">
        <button class="primary">{submitting() ? 'Saving…' : 'Save'}</button>
        <button type="button" onClick={() => form.cancelEdit()}>
          Cancel
        </button>
        <button type="button" onClick={() => props.directory.open(form, null)}>
          Clear
        </button>
      </div>
      <p class={noticeClass(saved())} role="status">
        {saved().notice}
      </p>
    </form>
  );
}
