import { connect, createForm, formMachine } from 'formchart';
import { keepDraft } from 'formchart/drafts';
import { describe, expect, test } from 'vitest';
import { createActor } from 'xstate';
import { memoryStorage, order, visit } from './support.js';

const settle = () => new Promise((resolve) => setImmediate(resolve));
const stored = ({ entries }) => entries.draft && JSON.parse(entries.draft).values;

/** Submits a note, with a handler that is also given the page. */
async function submit(handler) {
  const storage = memoryStorage();
  const page = visit(storage, { onSubmit: (_, given) => handler({ ...page, ...given }) });
  page.form.field('note').input('Tea');
  void page.form.submit();
  await settle();
  return { ...page, storage };
}

describe('a form that stops while its handler runs', () => {
  test.each([
    ['at once', ({ form }) => form.stop()],
    ['after an await', async ({ form }) => (await null, form.stop(), await null)],
    ['its keeper alone', async ({ keeper }) => (await null, keeper.stop())],
    ['its keeper first', async ({ form, keeper }) => (await null, keeper.stop(), form.stop())],
  ])('leaves no draft once the handler returns: %s', async (_, handler) => {
    expect((await submit(handler)).storage.entries).toEqual({});
  });

  test.each([
    ['throws', async ({ form, signal }) => (await null, form.stop(), signal.throwIfAborted())],
    ['rejects', ({ form, reject }) => (form.stop(), reject({ note: 'No.' }))],
    ['never ends', ({ form }) => (form.stop(), new Promise(() => {}))],
    ['had been cancelled', async ({ form }) => (await null, form.cancelSubmit(), form.stop())],
  ])('keeps its draft if the handler %s', async (_, handler) => {
    expect(stored((await submit(handler)).storage)).toEqual({ note: 'Tea' });
  });

  test('keeps only what was typed after it was sent', async () => {
    const { storage } = await submit(async ({ form }) => (await null, form.field('total').input('2'), form.stop()));
    expect(stored(storage)).toEqual({ total: 2 });
  });

  test('leaves no draft when its actor is stopped by another', async () => {
    const storage = memoryStorage();
    const actor = createActor(formMachine(order, { onSubmit: async () => void (await null, actor.stop()) })).start();
    const form = connect(actor);
    keepDraft(form, { key: 'draft', storage });
    form.field('note').input('Tea');
    await form.submit();
    await settle();
    expect(storage.entries).toEqual({});
  });

  test('keeps its draft if the submit was still waiting for a check', async () => {
    const storage = memoryStorage();
    const form = createForm(
      order.asyncRule('note', () => new Promise(() => {})),
      { onSave() {} },
    );
    keepDraft(form, { key: 'draft', storage });
    await form.save();
    form.field('note').input('Tea');
    void form.submit();
    form.stop();
    await settle();
    expect(stored(storage)).toEqual({ note: 'Tea' });
  });
});

test('a save takes what it saved out of the draft at once', async () => {
  const storage = memoryStorage();
  const { form, keeper } = visit(storage);
  form.field('note').input('Tea');
  form.field('total').input('2');
  await keeper.flush();
  await form.save({ path: 'note' });
  expect(stored(storage)).toEqual({ total: 2 });
});

describe('while a refresh repeats what is being sent', () => {
  async function echo(after) {
    const { form, keeper, storage } = await submit(() => new Promise(() => {}));
    form.refresh({ note: 'Tea' });
    after(form);
    await keeper.flush();
    return storage;
  }

  test('the draft keeps it, in case the server never took it', async () => {
    expect(visit(await echo(() => {})).form.get().values.note).toBe('Tea');
  });

  test('the draft keeps a change back, in case the server did', async () => {
    const storage = await echo((form) => form.field('note').input(''));
    expect(visit(storage, { values: { note: 'Tea' } }).form.get().values.note).toBe('');
  });
});
