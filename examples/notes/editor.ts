import { createForm } from 'formchart';
import { createCommand, type Command } from 'formchart/command';
import { broadcast } from 'formchart/messenger';
import { note, type Dependencies } from './definition.js';

/** The view model of the editor. It knows nothing of the list. */
export function createEditor({ service, messenger }: Dependencies) {
  const form = createForm(note, {
    async onSubmit(values, { signal, accept }) {
      const saved = await service.save(values, signal);
      accept(saved);
      messenger.send('saved', saved);
    },
  });
  const busy = (): boolean => save.get().running || remove.get().running;

  const save: Command = createCommand({
    canExecute() {
      const { dirty, canSubmit, shownIssues } = form.get();
      // While its errors are still hidden, an invalid note may be tried, so that the click shows what is wrong.
      return dirty && (canSubmit || !shownIssues.length) && !busy();
    },
    async run() {
      const result = await form.submit();
      if (result.status === 'failed') throw result.error;
    },
  });

  const remove: Command = createCommand({
    canExecute: () => form.get().values.id !== null && !busy(),
    async run(_, { signal }) {
      const id = form.get().values.id!;
      await service.remove(id, signal);
      messenger.send('deleted', id);
      form.reset({});
    },
  });

  const revert = createCommand({ canExecute: () => form.get().dirty && !busy(), run: () => form.cancelEdit() });

  messenger.on('opened', (opened) => form.reset(opened ?? {}));
  messenger.on('loaded', (notes) => {
    const fresh = notes.find(({ id }) => id === form.get().values.id);
    if (fresh) form.refresh(fresh);
  });
  messenger.reply('canLeave', () => !form.get().dirty && !busy());
  broadcast(form, messenger, ['title']);

  return { form, save, remove, revert };
}
