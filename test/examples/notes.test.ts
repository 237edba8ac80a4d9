import { createMessenger } from 'formchart/messenger';
import { expect, test, vi } from 'vitest';
import { createEditor } from '../../examples/notes/editor.js';
import { createList } from '../../examples/notes/list.js';

const milk = { id: 1, title: 'Milk', body: 'Two litres' };
const bike = { id: 2, title: 'Bike', body: '' };

async function start() {
  const service = {
    list: vi.fn(async () => [milk, bike]),
    save: vi.fn(async (note) => ({ ...note, id: note.id ?? 3 })),
    remove: vi.fn(async () => {}),
    sync: vi.fn(async () => {}),
  };
  const messenger = createMessenger({ onError: (error) => expect.unreachable(error) });
  const list = createList({ service, messenger });
  const editor = createEditor({ service, messenger });
  await list.load.execute();
  const titles = () => list.rows.get().map(({ title, open }) => (open ? `[${title}]` : title));
  return { service, list, editor, titles, title: editor.form.field('title') };
}

test('a note opened in the list is edited, and the list follows its title', async () => {
  const { list, editor, titles, title } = await start();
  await list.open.execute(1);
  expect([editor.form.get().values, editor.save.get().canExecute]).toEqual([milk, false]);
  title.input('Oat milk');
  expect([titles(), editor.save.get().canExecute]).toEqual([['[Oat milk]', 'Bike'], true]);
  await editor.revert.execute();
  expect(titles()).toEqual(['[Milk]', 'Bike']);
});

test('a new note is saved once, gets its id and joins the list', async () => {
  const { service, editor, titles, title } = await start();
  title.input('Call Sam');
  const outcomes = await Promise.all([editor.save.execute(), editor.save.execute()]);
  expect(outcomes.map(({ status }) => status)).toEqual(['succeeded', 'refused']);
  expect(service.save).toHaveBeenCalledOnce();
  expect(titles()).toEqual(['Milk', 'Bike', '[Call Sam]']);
  expect(editor.form.get()).toMatchObject({ dirty: false, values: { id: 3 } });
});

test('a note with no title never reaches the service', async () => {
  const { service, editor, title } = await start();
  editor.form.field('body').input('Untitled');
  await editor.save.execute();
  expect([service.save.mock.calls, title.get().shownIssues[0].code]).toEqual([[], 'required']);
  expect(editor.save.get().canExecute).toBe(false);
  title.input('Titled');
  expect(editor.save.get().canExecute).toBe(true);
});

test('a failed save keeps the edit, and no other note opens over it', async () => {
  const { service, list, editor, title } = await start();
  service.save.mockRejectedValueOnce(new Error('Offline.'));
  title.input('Call Sam');
  await editor.save.execute();
  expect(editor.save.get()).toMatchObject({ error: new Error('Offline.'), canExecute: true });
  expect(await list.open.execute(2)).toEqual({ status: 'refused' });
  expect(title.get().value).toBe('Call Sam');
});

test('delete needs a stored note, and takes it out of the list and the editor', async () => {
  const { service, list, editor, titles } = await start();
  expect(editor.remove.get().canExecute).toBe(false);
  await list.open.execute(2);
  await editor.remove.execute();
  expect([service.remove.mock.calls[0][0], titles(), editor.form.get().values.id]).toEqual([2, ['Milk'], null]);
});

test('a sync brings news to the open note and keeps what is being typed', async () => {
  const { service, list, editor, title } = await start();
  await list.open.execute(1);
  title.input('Oat milk');
  service.list.mockResolvedValue([{ ...milk, body: 'Three litres' }]);
  await list.sync.execute();
  expect(editor.form.get().values).toEqual({ id: 1, title: 'Oat milk', body: 'Three litres' });
});

test('a cancelled sync is aborted and changes nothing, even if the service answers', async () => {
  const { service, list, titles } = await start();
  service.list.mockResolvedValue([]);
  expect(list.cancelSync.get().canExecute).toBe(false);
  const outcome = list.sync.execute();
  await list.cancelSync.execute();
  expect([await outcome, service.sync.mock.calls[0][0].aborted]).toEqual([{ status: 'cancelled' }, true]);
  await new Promise((resolve) => setImmediate(resolve));
  expect(titles()).toEqual(['Milk', 'Bike']);
});
