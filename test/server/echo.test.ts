import { boolean, choice, choices, date, defineForm, file, group, list, number, required, text } from 'formchart';
import { validate } from 'formchart/server';
import { expect, test } from 'vitest';
import { codes, post } from './support.js';

const signUp = defineForm('signUp', {
  name: text({ clean: (typed) => typed.trim(), rules: [required()] }),
  password: text({ secret: true }),
  codes: list(text({ secret: true })),
  photos: list(file()),
  news: boolean({ initial: true }),
  topics: choices(['a', 'b']),
  plan: choice([{ id: 7 }], { optionKey: ({ id }) => id }),
  lines: list(group({ price: number(), day: date(), scan: file() })),
  reason: text({ initial: 'None' }),
  count: number(),
})
  .activeWhen('reason', ({ values }) => values.news)
  .compute('count', ({ values }) => values.lines.length);

const echo = (input, options = {}) => validate(signUp, input, { locale: 'de-DE', echo: true, ...options });

test('a refusal is plain JSON with the text as it was typed, without secrets and files', async () => {
  const scan = new File(['x'], 'scan.png');
  const result = await echo(
    post(
      ['name', '  '],
      ['password', 'hunter2'],
      ['codes', 'hunter3'],
      ['photos', scan],
      ['news', 'false'],
      ['topics[]', 'b'],
      ['plan', '7'],
      ['lines[1][price]', '1,5x'],
      ['lines[1][day]', '2025-03-04'],
      ['lines[1][scan]', scan],
      ['csrf', 'token'],
    ),
  );
  expect(result.posted).toStrictEqual({
    name: '  ',
    news: '',
    topics: ['b'],
    plan: '7',
    lines: [
      { price: '', day: '' },
      { price: '1,5x', day: '2025-03-04' },
    ],
  });
  expect(JSON.parse(JSON.stringify(result))).toStrictEqual(result);
  expect(JSON.stringify(result)).not.toContain('hunter');
});

test('a ticked box comes back ticked, whichever side its hidden input is on', async () => {
  expect((await echo(post(['news', 'on'], ['news', '0']))).posted.news).toBe('on');
  expect((await echo(post(['news', '0'], ['news', 'on']))).posted.news).toBe('on');
});

test('what a number control posted comes back as text that the page reads as the same number', async () => {
  const priceIn = async (locale) =>
    (await echo(post(['lines.0.price', '1.230']), { locale, nativeNumbers: true })).posted.lines[0].price;
  expect(await priceIn('de-DE')).toBe('1,23');
  expect(await priceIn('en-US')).toBe('1.230');
});

test('values from JSON come back as text', async () => {
  const { posted } = await echo({
    news: true,
    topics: ['a'],
    plan: { id: 7 },
    lines: [{ price: 1234.5, day: 'soon' }],
  });
  expect(posted).toEqual({
    name: '',
    news: 'true',
    topics: ['a'],
    plan: '7',
    lines: [{ price: '1.234,5', day: 'soon' }],
    reason: '',
  });
});

test('input that is refused as a whole comes back too, unless it is too large to read', async () => {
  const badLocale = await echo(post(['name', 'Ada']), { locale: 'no such' });
  expect(codes(badLocale)).toEqual({ '': 'locale' });
  expect(badLocale.posted.name).toBe('Ada');
  expect((await echo(post(['lines.99999.price', '1']))).posted).toEqual({});
  expect((await echo('text')).posted).toEqual({});
});

test('params that JSON cannot hold are left out', async () => {
  const odd = defineForm('odd', { a: text({ rules: [() => ({ message: 'No.', params: { big: 1n } })] }) });
  expect((await validate(odd, {}, { echo: true })).errors.a).toMatchObject([{ message: 'No.', params: {} }]);
  expect(JSON.stringify(await validate(odd, {}, { echo: true }))).toContain('No.');
});

test('valid input has no echo, and neither has a refusal that did not ask for one', async () => {
  expect(Object.keys(await echo(post(['name', 'Ada'])))).toEqual(['valid', 'values']);
  expect(Object.keys(await validate(signUp, post()))).toEqual(['valid', 'errors']);
});
