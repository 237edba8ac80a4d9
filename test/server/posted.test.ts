import { boolean, choice, choices, custom, date, defineForm, file, fileType, group, integer } from 'formchart';
import { list, number, required, text, time } from 'formchart';
import { validate } from 'formchart/server';
import { expect, test, vi } from 'vitest';
import { codes, post } from './support.js';

const valueOf = async (field, entries, options?) => {
  const result = await validate(defineForm('one', { a: field }), post(...entries.map((one) => ['a', one])), options);
  return result.valid ? result.values.a : codes(result);
};

test('a checkbox that is not posted is false, even if it starts ticked', async () => {
  expect(await valueOf(boolean({ initial: true }), [])).toBe(false);
  expect(await valueOf(boolean(), ['on'])).toBe(true);
  for (const entries of [
    ['false', 'true'],
    ['true', 'false'],
    ['1', '0'],
    ['on', ''],
    ['', 'on'],
  ]) {
    expect(await valueOf(boolean(), entries)).toBe(true);
    expect(await valueOf(boolean({ nullable: true }), entries)).toBe(true);
  }
  expect(await valueOf(boolean(), ['maybe', 'true'])).toEqual({ a: 'unreadable' });
  expect(await valueOf(boolean({ nullable: true }), [])).toBe(null);
  expect(await valueOf(boolean({ nullable: true }), ['false'])).toBe(false);
  expect(await valueOf(boolean(), ['maybe'])).toEqual({ a: 'unreadable' });
});

test('a repeated name fills choices or a list, and is refused for one value', async () => {
  expect(await valueOf(choices([1, 2, 3]), ['', '3', '1', '3'])).toEqual([3, 1]);
  expect(await valueOf(choices([1, 2], { initial: [1] }), [])).toEqual([]);
  expect(await valueOf(list(integer(), { initial: [7] }), [])).toEqual([]);
  expect(await valueOf(list(integer()), ['1', '1', '2'])).toEqual([1, 1, 2]);
  expect(await valueOf(list(text()), ['x', '', 'y', ''])).toEqual(['x', '', 'y', '']);
  expect(await valueOf(list(integer()), ['1', '', 'x'])).toEqual({ 'a.2': 'unreadable' });
  expect(await valueOf(text(), ['x', 'y'])).toEqual({ a: 'type' });
  expect(await valueOf(choice(['x']), ['', 'x'])).toBe('x');
});

test('a choice is posted by its key, which may hold a comma, or typed as its label', async () => {
  const options = [
    { id: 'a,b', name: 'First' },
    { id: 'c', name: 'Second' },
  ];
  const naming = { optionKey: (one) => one.id, optionLabel: (one) => one.name };
  expect(await valueOf(choice(options, naming), ['a,b'])).toBe(options[0]);
  expect(await valueOf(choices(options, naming), ['a,b', 'c'])).toEqual(options);
  expect(await valueOf(choices(options, naming), ['first, second'])).toEqual(options);
  expect(await valueOf(choice(options, naming), ['z'])).toEqual({ a: 'option' });
});

test('an empty file input is blank, and a file is checked by its rules', async () => {
  const [none, note] = [new File([], ''), new File(['x'], 'note.txt', { type: 'text/plain' })];
  expect(await valueOf(file(), [none])).toBe(null);
  expect(await valueOf(file({ rules: [required()] }), [''])).toEqual({ a: 'required' });
  expect(await valueOf(list(file()), [none])).toEqual([]);
  expect((await valueOf(list(file()), [note, new File([], 'empty.txt')])).map(({ name }) => name)).toEqual([
    'note.txt',
    'empty.txt',
  ]);
  expect(await valueOf(file({ rules: [fileType(['image/*'])] }), [note])).toEqual({ a: 'fileType' });
  expect(await valueOf(file(), ['note.txt'])).toEqual({ a: 'type' });
  expect(await valueOf(text(), [note])).toEqual({ a: 'type' });
});

test('text is read in the locale, and what cannot be read is the only error', async () => {
  const locale = 'de-DE';
  expect(await valueOf(number(), ['1.234,5'], { locale })).toBe(1234.5);
  expect(await valueOf(date(), ['31.12.2025'], { locale })).toBe('2025-12-31');
  expect(await valueOf(custom({ initial: null, parse: (typed) => typed.split('|') }), ['a|b'])).toEqual(['a', 'b']);
  const price = defineForm('price', { price: number({ rules: [required()] }) });
  const { errors } = await validate(price, new URLSearchParams('price=1.5'), { locale });
  expect(errors.price).toMatchObject([
    { code: 'unreadable', source: 'input', message: expect.stringContaining('comma') },
  ]);
});

test('native controls post the same text in every locale', async () => {
  expect(await valueOf(number(), ['1.234'], { locale: 'de-DE' })).toBe(1234);
  expect(await valueOf(number(), ['1.234'], { locale: 'de-DE', nativeNumbers: ['a'] })).toBe(1.234);
  expect(await valueOf(number(), ['0x10'], { nativeNumbers: true })).toEqual({ a: 'type' });
  expect(await valueOf(number(), [''], { nativeNumbers: true })).toBe(null);
  expect(await valueOf(date(), ['2025-03-04'], { locale: 'en-US' })).toBe('2025-03-04');
  expect(await valueOf(time(), ['10:30'], { locale: 'en-US' })).toBe('10:30');
  await expect(valueOf(text(), [], { nativeNumbers: ['a'] })).rejects.toThrow('no number or integer field');
});

test('a number control is refused the same numbers as a text box', async () => {
  const refused = [
    [integer(), '1.5'],
    [integer(), '9007199254740993'],
    [number(), '1e400'],
    [number({ decimals: 2 }), '1.005'],
  ];
  for (const [field, typed] of refused) {
    const answer = (options) =>
      validate(defineForm('one', { a: field }), post(['a', typed]), { locale: 'en', ...options });
    expect(codes(await answer({}))).toEqual({ a: 'unreadable' });
    expect(await answer({ nativeNumbers: true })).toEqual(await answer({}));
  }
});

test('a number in JSON may have noise past its decimals, but no more places', async () => {
  const price = defineForm('price', { a: number({ decimals: 2 }) });
  expect((await validate(price, { a: 1.1 + 2.2 })).values).toEqual({ a: 3.3 });
  expect(codes(await validate(price, { a: 1.005 }))).toEqual({ a: 'unreadable' });
});

test('an empty file input is blank in a plain object too', async () => {
  const upload = defineForm('upload', {
    one: file({ rules: [required()] }),
    many: list(file(), { rules: [required()] }),
  });
  const type = 'application/octet-stream';
  for (const none of [new File([], '', { type }), new File([], 'undefined', { type }), new Blob([]), '']) {
    expect(codes(await validate(upload, { one: none, many: none }))).toEqual({ one: 'required', many: 'required' });
  }
  expect(codes(await validate(upload, { one: new File([], 'empty.txt'), many: [new File([], '')] }))).toEqual({
    many: 'required',
  });
});

test('text is not read in a locale that the runtime lacks, and the lack is reported', async () => {
  const onError = vi.fn();
  const options = { locale: 'tlh', onError };
  expect(await valueOf(number(), ['12.345'], options)).toEqual({ '': 'locale' });
  expect(onError.mock.calls).toEqual([[expect.objectContaining({ message: expect.stringContaining('"tlh"') })]]);
  expect(await valueOf(date(), ['4.9.2025'], options)).toEqual({ '': 'locale' });
  expect(await valueOf(date(), ['2025-09-04'], options)).toBe('2025-09-04');
  expect(await valueOf(number(), ['12.345'], { ...options, nativeNumbers: true })).toBe(12.345);
  onError.mockClear();
  expect((await validate(defineForm('one', { a: number() }), { a: 1.5 }, options)).valid).toBe(true);
  expect(onError).toHaveBeenCalledOnce();
});

test('a text area’s line breaks are those that the page had', async () => {
  expect(await valueOf(text(), ['one\r\ntwo'])).toBe('one\ntwo');
});

test('rows keep their posted index, and names that begin with no field are left out', async () => {
  const tasks = defineForm('tasks', { 'to.do': list(group({ done: boolean(), '007': text() })) });
  const data = post(['to\\.do.2.done', 'on'], ['to\\.do.0.007', 'x'], ['csrf', 't'], ['other[0].done', 'on']);
  expect((await validate(tasks, data)).values).toEqual({
    'to.do': [
      { done: false, '007': 'x' },
      { done: false, '007': '' },
      { done: true, '007': '' },
    ],
  });
});

test('a multipart request is read as its form', async () => {
  const upload = defineForm('upload', { note: text(), scan: file(), other: file() });
  const body = post(['note', 'a\nb'], ['scan', new File(['x'], 'scan.png')], ['other', new File([], '')]);
  const { values } = await validate(upload, await new Response(body).formData());
  expect([values.note, values.scan.name, values.other]).toEqual(['a\nb', 'scan.png', null]);
});

test('an empty entry is the option with an empty key, where there is one', async () => {
  expect(await valueOf(choice(['', 'x']), [''])).toBe('');
  expect(await valueOf(choice(['', 'x']), ['', 'x'])).toBe('x');
  expect(await valueOf(choices(['', 'x']), ['', 'x'])).toEqual(['', 'x']);
  expect(await valueOf(choice(['x']), [''])).toBe(null);
  expect(await valueOf(boolean({ nullable: true }), [''])).toBe(null);
});

test('a label is looked up once, and none after one that is not offered', async () => {
  const optionLabel = vi.fn((one) => `Size ${one}`);
  const sizes = choices(['s', 'l'], { optionLabel });
  expect(await valueOf(sizes, ['size l,'.repeat(1000)])).toEqual(['l']);
  const unknown = Array.from({ length: 1000 }, (_, index) => `x${index}`);
  expect(await valueOf(sizes, unknown)).toEqual({ a: 'option' });
  expect(optionLabel.mock.calls.length).toBeLessThan(20);
});

test('the limits hold for what a custom field makes of its text', async () => {
  const json = custom({ initial: null, parse: JSON.parse });
  const limits = { depth: 2, fields: 5 };
  expect(await valueOf(json, ['[[1]]'], { limits })).toEqual([[1]]);
  expect(await valueOf(json, ['[[[1]]]'], { limits })).toEqual({ '': 'limit' });
  expect(await valueOf(json, ['[1,2,3,4,5,6]'], { limits })).toEqual({ '': 'limit' });
});

test('a body that was not awaited or not parsed is refused, and does not pass for a blank form', async () => {
  const profile = defineForm('profile', { name: text(), address: group({ city: text() }) });
  const response = new Response(post(['name', 'Ada']));
  for (const input of [response, response.formData(), new Uint8Array(1), new Map([['name', 'Ada']])]) {
    expect(codes(await validate(profile, input))).toEqual({ '': 'type' });
    expect(codes(await validate(profile, { address: input }))).toEqual({ address: 'type' });
  }
});
