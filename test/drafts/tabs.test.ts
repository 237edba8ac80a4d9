import { keepDraft } from 'formchart/drafts';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { leave, memoryStorage, slow, visit } from './support.js';

afterEach(() => vi.useRealTimers());

async function write(storage, note, options) {
  const page = visit(storage, options);
  await page.keeper.ready;
  return { ...page, type: (typed = note) => (page.form.field('note').input(typed), page.keeper.flush()) };
}

/** The notes of all stored drafts, in the order in which new tabs would get them. */
function notesIn({ entries }) {
  const copy = memoryStorage({ ...entries });
  const notes = [];
  for (let { form } = visit(copy); form.get().dirty; { form } = visit(copy)) {
    notes.push(form.get().values.note);
    form.cancelEdit();
  }
  return notes;
}

describe.each([
  ['sync', (storage) => storage],
  ['async', slow],
])('two tabs on %s storage', (_, wrap) => {
  async function both() {
    const storage = memoryStorage();
    return { storage, a: await write(wrap(storage), 'A'), b: await write(wrap(storage), 'B') };
  }

  test('keep a draft each, also if they write at the same time, and the last change comes back first', async () => {
    const { storage, a, b } = await both();
    await Promise.all([a.type(), b.type()]);
    await a.keeper.flush();
    expect(notesIn(storage)).toEqual(['B', 'A']);
  });

  test.each([
    ['submit', ({ form }) => form.submit()],
    ['cancelEdit', ({ form }) => form.cancelEdit()],
    ['discard', ({ keeper }) => keeper.discard()],
  ])('remove only their own by %s', async (_, end) => {
    const { storage, a, b } = await both();
    await a.type();
    await b.type();
    await end(b);
    await b.keeper.flush();
    expect(notesIn(storage)).toEqual(['A']);
  });

  test('that show one draft: the one that typed it stores it again, behind what the other made of it', async () => {
    const { storage, a } = await both();
    await a.type();
    await (await write(wrap(storage), 'A, continued')).type();
    await a.keeper.flush();
    expect(notesIn(storage)).toEqual(['A, continued', 'A']);
  });

  test('that show one draft: the one that only restored it does not bring it back once it is sent', async () => {
    const { storage, a } = await both();
    await a.type();
    const idle = await write(wrap(storage));
    await a.form.submit();
    await a.keeper.flush();
    await idle.keeper.flush();
    expect(storage.entries).toEqual({});
  });

  test('set aside an entry of a newer format that has appeared since, but only to write', async () => {
    const { storage, a, b } = await both();
    await a.type();
    storage.entries.draft = '{"format":9}';
    await a.keeper.discard();
    expect(storage.entries).toEqual({ draft: '{"format":9}' });
    await b.type();
    expect(b.errors).toMatchObject([{ code: 'newer', setAsideAs: 'draft:set-aside' }]);
    expect(storage.entries['draft:set-aside']).toBe('{"format":9}');
  });
});

test('a draft of a newer version is set aside, and the next one is restored', async () => {
  const storage = memoryStorage();
  const [old, recent] = [await write(storage, 'old'), await write(storage, 'recent', { version: 1 })];
  await old.type();
  await recent.type();
  const { form, errors } = visit(storage);
  expect({ note: form.get().values.note, errors }).toMatchObject({ note: 'old', errors: [{ code: 'newer' }] });
  expect(storage.entries['draft:set-aside']).toContain('recent');
});

describe('before slow storage has answered', () => {
  const hour = () => leave((form) => form.field('note').input('An hour of writing'));

  test('a keystroke in the same field has the draft set aside', async () => {
    const storage = hour();
    const { form, keeper, errors } = visit(slow(storage));
    form.field('note').input('x');
    await keeper.flush();
    expect(errors).toMatchObject([{ code: 'misfit', message: expect.stringContaining('note changed before') }]);
    expect(storage.entries['draft:set-aside']).toContain('An hour of writing');
    expect(notesIn(storage)).toEqual(['x']);
  });

  test('a form that stops keeps what was typed beside the draft', async () => {
    const storage = hour();
    const { form, keeper } = visit(slow(storage));
    form.field('note').input('x');
    form.stop();
    await keeper.flush();
    expect(notesIn(storage)).toEqual(['x', 'An hour of writing']);
  });

  test('a form that is mounted again waits for the last write of the one before', async () => {
    const storage = memoryStorage();
    const first = await write(slow(storage));
    first.form.field('note').input('x');
    first.form.stop();
    expect((await write(slow(storage))).form.get().values.note).toBe('x');
  });

  test('ten seconds of silence are reported', () => {
    vi.useFakeTimers();
    const { errors } = visit({ ...memoryStorage(), getItem: () => new Promise(() => {}) });
    vi.advanceTimersByTime(10_000);
    expect(errors).toMatchObject([{ code: 'storage', message: expect.stringContaining('has not answered') }]);
  });
});

test('a second keeper of one form does not report what was typed since the first stopped', async () => {
  const storage = memoryStorage();
  const { form, keeper, type, errors } = await write(storage, 'a');
  await type();
  keeper.stop();
  form.field('note').input('ab');
  keepDraft(form, { key: 'draft', storage, onError: (error) => errors.push(error) }).stop();
  expect({ errors, notes: notesIn(storage) }).toEqual({ errors: [], notes: ['ab'] });
});
