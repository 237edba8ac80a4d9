import { useFormContext, useFormProps, useFormState } from 'formchart/react';
import { customer } from '../customer/definition.js';
import type { createDirectory } from '../customer/directory.js';
import { heading, noticeClass } from '../customer/view.js';
import { Phones, RadioGroup, TextField } from './fields.js';

/** The saved customers. */
export type Directory = ReturnType<typeof createDirectory>;

/** The form. */
export function Editor({ directory }: { directory: Directory }) {
  const form = useFormContext(customer);
  const formProps = useFormProps(form);
  const submitting = useFormState(form, (state) => state.submitting);
  const checking = useFormState(form.field('userName'), (state) => state.pending);
  const saved = useFormState(directory.state);
  return (
    <form {...formProps} className="card" autoComplete="off" aria-labelledby="heading">
      <h2 id="heading">{heading(saved)}</h2>
      <div className="fields">
        <TextField field={form.field('id')} inputMode="numeric" />
        <TextField field={form.field('name')} />
        <TextField field={form.field('userName')} autoCapitalize="off" spellCheck={false}>
          <p className="hint" role="status">
            {checking && 'Checking…'}
          </p>
        </TextField>
        <TextField field={form.field('age')} inputMode="numeric" placeholder="Optional" />
        <TextField field={form.field('email')} inputMode="email" autoCapitalize="off" />
        <TextField field={form.field('repeatEmail')} inputMode="email" autoCapitalize="off" />
        <RadioGroup field={form.field('plan')} />
        <Phones />
      </div>
      <div className="actions">
        <button className="primary">{submitting ? 'Saving…' : 'Save'}</button>
        <button type="button" onClick={() => form.cancelEdit()}>
          Cancel
        </button>
        <button type="button" onClick={() => directory.open(form, null)}>
          Clear
        </button>
      </div>
      <p className={noticeClass(saved)} role="status">
        {saved.notice}
      </p>
    </form>
  );
}
