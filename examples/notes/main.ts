import { createAtom } from '@xstate/store';
import { bindCommand, bindForm, bindText } from 'formchart/dom';
import { createMessenger } from 'formchart/messenger';
import { showInspector } from '../shared/inspector.js';
import type { Messages } from './definition.js';
import { createEditor } from './editor.js';
import { createList } from './list.js';
import { createMemoryService } from './service.js';

const dependencies = { service: createMemoryService(), messenger: createMessenger<Messages>() };
const editor = createEditor(dependencies);
const list = createList(dependencies);

const button = (id: string) => document.querySelector<HTMLButtonElement>(`#${id}`)!;
const focusable = true;

bindForm(document.querySelector('form')!, editor.form);
bindCommand(button('save'), editor.save, { focusable });
bindCommand(button('revert'), editor.revert, { focusable });
bindCommand(button('delete'), editor.remove, { focusable });
bindCommand(button('new'), list.open, { focusable, argument: () => null });
bindCommand(button('sync'), list.sync, { focusable });
bindCommand(button('cancel-sync'), list.cancelSync, { focusable });

// Rows are kept from one change to the next, so that the focus stays on them.
const shown = new Map<number, { item: HTMLLIElement; control: HTMLButtonElement; unbind: () => void }>();

function addRow(id: number) {
  const item = document.querySelector('#notes')!.appendChild(document.createElement('li'));
  const control = item.appendChild(document.createElement('button'));
  control.className = 'quiet';
  const row = { item, control, unbind: bindCommand(control, list.open, { focusable, argument: () => id }) };
  shown.set(id, row);
  return row;
}

list.rows.subscribe((rows) => {
  for (const [id, { item, unbind }] of shown) {
    if (rows.some((row) => row.id === id)) continue;
    unbind();
    item.remove();
    shown.delete(id);
  }
  for (const { id, title, open } of rows) {
    const { control } = shown.get(id) ?? addRow(id);
    control.textContent = title;
    control.ariaCurrent = String(open);
  }
});

const showText = (id: string, text: () => string) => bindText(document.getElementById(id)!, createAtom(text), String);

showText('editor-heading', () => (editor.form.get().values.id === null ? 'New note' : 'Edit note'));
showText('editor-status', () => {
  const [save, remove] = [editor.save.get(), editor.remove.get()];
  if (save.running || remove.running) return save.running ? 'Saving…' : 'Deleting…';
  if (save.error || remove.error) return String(save.error ?? remove.error);
  return editor.form.get().dirty ? 'Save or revert this note before you open another.' : '';
});
showText('list-status', () => {
  const { running, error = list.load.get().error } = list.sync.get();
  return running ? 'Syncing…' : String(error ?? '');
});

await list.load.execute();
showInspector(editor.form);
