import { createForm, defineForm, text } from 'formchart';
import { DraftError, keepDraft } from 'formchart/drafts';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { leave, memoryStorage, order, slow, visit } from './support.js';

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

const withNote = (note, options) => leave((form) => form.field('note').input(note), options);
const noteIn = (storage) => storage.entries.draft && JSON.parse(storage.entries.draft).values.note;
const codes = (errors) => errors.map(({ code }) => code);
function refuse() {
  throw new DOMException('It is full.', 'QuotaExceededError');
}

describe('writing', () => {
  test('happens once for each period of typing, with the latest text', () => {
    vi.useFakeTimers();
    const storage = memoryStorage();
    const setItem = vi.spyOn(storage, 'setItem');
    const { form } = visit(storage);
    for (let length = 1; length <= 10; length++) {
      form.field('note').input('a'.repeat(length));
      vi.advanceTimersByTime(100);
    }
    form.field('note').blur();
    vi.runAllTimers();
    expect([setItem.mock.calls.length, noteIn(storage)]).toEqual([2, 'a'.repeat(10)]);
  });

  test.each(['visibilitychange', 'pagehide'])('to localStorage is done by the end of %s, until stop', (type) => {
    const [storage, window] = [memoryStorage(), new EventTarget()];
    const document = Object.assign(new EventTarget(), { visibilityState: 'hidden', defaultView: window });
    vi.stubGlobal('localStorage', storage).stubGlobal('document', document);
    const { form, keeper } = visit(undefined);
    const hide = () => (type === 'pagehide' ? window : document).dispatchEvent(new Event(type));
    form.field('note').input('a');
    hide();
    expect(noteIn(storage)).toBe('a');
    keeper.stop();
    form.field('note').input('b');
    hide();
    expect(noteIn(storage)).toBe('a');
  });

  test('is done when the form stops', () => {
    const storage = memoryStorage();
    const { form } = visit(storage);
    form.field('note').input('a');
    form.stop();
    expect(noteIn(storage)).toBe('a');
  });

  test('to async storage keeps its order, and stop keeps the form as it was then', async () => {
    const storage = memoryStorage();
    const { form, keeper } = visit(slow(storage, [1, 30, 1]));
    await keeper.ready;
    form.field('note').input('a');
    keeper.flush();
    form.field('note').input('b');
    keeper.stop();
    form.reset();
    await keeper.flush();
    expect(noteIn(storage)).toBe('b');
  });

  test("leaves another tab's draft alone while there is nothing to keep", async () => {
    const storage = memoryStorage();
    const { form, keeper } = visit(storage);
    storage.entries.draft = 'theirs';
    form.field('note').blur();
    await keeper.flush();
    expect(storage.entries).toEqual({ draft: 'theirs' });
  });
});

describe('the draft is removed', () => {
  test.each([
    ['a submit', (form) => form.submit()],
    ['endEdit', (form) => form.endEdit()],
    ['cancelEdit', (form) => form.cancelEdit()],
    ['typing the old value', (form) => form.field('note').input('')],
  ])('at once by %s', async (_, act) => {
    const storage = withNote('a');
    await act(visit(storage).form);
    expect(storage.entries).toEqual({});
  });

  test('but not by a submit that fails', async () => {
    const storage = withNote('a');
    const { form, keeper } = visit(storage, { onSubmit: refuse });
    await form.submit();
    keeper.stop();
    expect(noteIn(storage)).toBe('a');
  });

  test('by discard, until the next change', async () => {
    const storage = withNote('a');
    const { form, keeper } = visit(storage);
    await keeper.discard();
    form.field('note').blur();
    await keeper.flush();
    expect([storage.entries, form.get().values.note]).toEqual([{}, 'a']);
    form.field('note').input('b');
    keeper.stop();
    expect(noteIn(storage)).toBe('b');
  });

  test.each([
    ['discard', undefined],
    ['stop', 'a'],
  ])('or kept, and not restored, when %s comes before it is read', async (method, left) => {
    const storage = withNote('a');
    const { form, keeper } = visit(slow(storage));
    keeper[method]();
    await keeper.flush();
    expect([await keeper.ready, form.get().dirty, noteIn(storage)]).toEqual([false, false, left]);
  });
});

describe('a draft that cannot be used', () => {
  const good = JSON.parse(withNote('a', { version: 1 }).entries.draft);
  const altered = (changes) => JSON.stringify({ ...good, ...changes });

  test.each([
    ['damaged', '{"format":1,'],
    ['damaged', ''],
    ['damaged', 'null'],
    ['damaged', altered({ texts: { note: 1 } })],
    ['damaged', altered({ origins: { lines: [-1] } })],
    ['newer', '{"format":2}'],
    ['newer', altered({ version: 2 })],
    ['outdated', altered({ version: 0 })],
  ])('is reported as %s and set aside unchanged: %s', async (code, draft) => {
    const storage = memoryStorage({ draft, 'draft:set-aside': 'earlier' });
    const { form, keeper, errors } = visit(storage, { version: 1 });
    expect([await keeper.ready, form.get().dirty]).toEqual([false, false]);
    expect(errors).toMatchObject([{ code, setAsideAs: 'draft:set-aside:2' }]);
    expect(errors[0]).toBeInstanceOf(DraftError);
    expect(storage.entries).toEqual({ 'draft:set-aside': 'earlier', 'draft:set-aside:2': draft });
  });

  test('is restored as far as it fits, and the whole is set aside', () => {
    const definition = order.extend({ odd: text({ clean: refuse }) });
    const values = { note: 'a', total: 'many', gone: 1, address: [], odd: 'x', tags: [{ $: 'new' }] };
    const draft = altered({ values, texts: { lost: 'x' } });
    const storage = memoryStorage({ draft });
    const { form, errors } = visit(storage, { definition, version: 1 });
    expect(errors).toMatchObject([
      { code: 'misfit', message: expect.stringContaining('gone, total, address, tags.0, odd, lost') },
    ]);
    expect([form.get().values.note, noteIn(storage), storage.entries['draft:set-aside']]).toEqual(['a', 'a', draft]);
  });

  test('is not overwritten while there is no room to set it aside', async () => {
    const storage = memoryStorage({ draft: 'damaged' });
    const { setItem } = storage;
    storage.setItem = (key, value) => (key === 'draft' ? setItem(key, value) : refuse());
    const { form, keeper, errors } = visit(storage);
    form.field('note').input('a');
    await keeper.flush();
    await keeper.discard();
    expect([storage.entries, codes(errors)]).toEqual([{ draft: 'damaged' }, ['damaged', 'storage']]);
    storage.setItem = setItem;
    form.field('note').input('b');
    keeper.stop();
    expect([storage.entries['draft:set-aside'], noteIn(storage)]).toEqual(['damaged', 'b']);
  });
});

describe('migrate', () => {
  const definition = defineForm('renamed', { remark: text() });

  test('gets the draft and its version, and the result is stored as the new version', async () => {
    const storage = withNote('a', { version: 1 });
    const migrate = (draft, from) => ({ ...draft, values: { remark: `${draft.values.note} from ${from}` } });
    const { form, keeper } = visit(storage, { definition, version: 3, migrate });
    await keeper.flush();
    expect([form.get().values.remark, JSON.parse(storage.entries.draft).version]).toEqual(['a from 1', 3]);
  });

  test.each([refuse, () => {}])('that fails loses nothing', (migrate) => {
    const storage = withNote('a');
    const { draft } = storage.entries;
    const { errors } = visit(storage, { definition, version: 1, migrate });
    expect(errors).toMatchObject([{ code: 'outdated', cause: expect.any(Error) }]);
    expect(storage.entries).toEqual({ 'draft:set-aside': draft });
  });
});

describe('storage that fails', () => {
  test.each([(storage) => storage, slow])('is reported once, and used again when it recovers', async (wrap) => {
    const storage = memoryStorage();
    const setItem = vi.spyOn(storage, 'setItem').mockImplementation(refuse);
    const { form, keeper, errors } = visit(wrap(storage));
    for (const typed of ['a', 'ab']) await (form.field('note').input(typed), keeper.flush());
    expect(errors).toMatchObject([{ code: 'storage', message: 'The draft "draft" could not be written: It is full.' }]);
    setItem.mockRestore();
    await keeper.flush();
    expect(noteIn(storage)).toBe('ab');
  });

  test('to be there at all is reported, and the form goes on', async () => {
    vi.stubGlobal('localStorage', undefined);
    const { form, keeper, errors } = visit(undefined);
    form.field('note').input('a');
    await keeper.flush();
    expect([await keeper.ready, (await form.submit()).status]).toEqual([false, 'succeeded']);
    expect(errors).toMatchObject([{ code: 'storage', message: expect.stringContaining('no localStorage') }]);
  });

  test('to be read at first does not lose the draft that it held', () => {
    const storage = withNote('a');
    const { draft } = storage.entries;
    vi.spyOn(storage, 'getItem').mockImplementationOnce(refuse);
    const { form, keeper } = visit(storage);
    form.field('note').input('b');
    keeper.stop();
    expect([storage.entries['draft:set-aside'], noteIn(storage)]).toEqual([draft, 'b']);
  });
});

test.each([
  [undefined, 'give the draft a key'],
  [{ key: 'a', version: '1' }, 'version must be a whole number'],
  [{ key: 'a', throttle: NaN }, 'throttle must be'],
  [{ key: 'a', storage: {} }, 'storage must have getItem'],
])('the options %j are refused with the cause', (options, message) => {
  expect(() => keepDraft(createForm(order), options)).toThrow(message);
});
