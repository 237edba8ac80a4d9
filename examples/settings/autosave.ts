// Keeps a form and a record in step, in both directions. There is no UI here.
import { createAtom } from '@xstate/store';
import { createForm } from 'formchart';
import { settings } from './definition.js';
import type { SettingsRecord } from './record.js';

/** One device's view of the record. It saves after a pause, and takes in what other devices save. */
export function openDevice(name: string, record: SettingsRecord, pause = 400) {
  const online = createAtom(true);
  let known = record.current.get().revision;
  const form = createForm(settings, {
    values: record.current.get().values,
    showErrors: 'change',
    onSave: (values, { signal }) => record.write(name, values, known, signal),
  });

  function takeNews(): void {
    if (!online.get()) return;
    const { revision, author, values } = record.current.get();
    known = revision;
    // The echo of this device's own save is no news: it would conflict with what was typed since.
    if (author !== name) form.refresh(values);
  }

  let timer: ReturnType<typeof setTimeout> | undefined;
  function saveSoon(): void {
    clearTimeout(timer);
    // `save` does not validate, and it would settle a conflict in this device's favour.
    const { dirty, valid, submitting, conflicts } = form.get();
    if (online.get() && dirty && valid && !submitting && !conflicts.length)
      timer = setTimeout(() => form.save(), pause);
  }

  record.current.subscribe(takeNews);
  form.subscribe(saveSoon);
  online.subscribe(() => {
    if (!online.get()) form.cancelSubmit();
    takeNews();
    saveSoon();
  });

  const status = createAtom(() => {
    const { dirty, valid, conflicts } = form.get();
    if (conflicts.length) return 'Conflict';
    if (!valid) return 'Not saved';
    if (!online.get()) return dirty ? 'Waiting to save' : 'Offline';
    return dirty ? 'Saving…' : 'Saved';
  });

  return { name, form, online, status };
}
