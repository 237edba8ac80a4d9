import { createForm, defineForm, file, group, integer, list, number, text } from 'formchart';
import { keepDraft } from 'formchart/drafts';

export const line = group({ id: integer(), name: text(), price: number(), pin: text({ secret: true }) });

export const order = defineForm('order', {
  note: text(),
  total: number(),
  password: text({ secret: true }),
  scan: file(),
  address: group({ street: text(), city: text() }),
  lines: list(line, { key: 'id' }),
  extras: list(line),
  tags: list(text()),
});

/** A sync storage whose entries can be looked at. */
export function memoryStorage(entries = {}) {
  return {
    entries,
    getItem: (key) => entries[key] ?? null,
    setItem: (key, value) => void (entries[key] = value),
    removeItem: (key) => void delete entries[key],
  };
}

/** Opens a form with a draft, as a page would. */
export function visit(storage, { definition = order, values, locale = 'en-US', onSubmit, ...options } = {}) {
  const errors = [];
  const onError = (error) => errors.push(error);
  const form = createForm(definition, { values, locale, onSubmit, onError });
  return { form, errors, keeper: keepDraft(form, { key: 'draft', storage, onError, ...options }) };
}

/** The storage that a visit leaves behind. */
export function leave(edit, options) {
  const storage = memoryStorage();
  const { form, keeper } = visit(storage, options);
  edit(form);
  keeper.stop();
  return storage;
}

/** The same storage, answering a little later. */
export function slow(storage, delays = []) {
  const later = (name) => async (key, value) => {
    await new Promise((resolve) => setTimeout(resolve, delays.shift() ?? 1));
    return storage[name](key, value);
  };
  return { getItem: later('getItem'), setItem: later('setItem'), removeItem: later('removeItem') };
}
