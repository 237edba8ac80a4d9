import { boolean, choice, choices, defineForm, group, integer, list, text } from 'formchart';
import { validate } from 'formchart/server';
import { expect, test } from 'vitest';
import { codes } from './support.js';

const order = defineForm('order', {
  note: text(),
  plan: choice(['a', 'b']),
  tags: choices(['a', 'b']),
  codes: list(text()),
  address: group({ city: text(), 'zip.code': text() }),
  lines: list(group({ price: integer(), tags: choices(['a', 'b']) })),
  'odd[0]': text(),
  gift: boolean(),
  message: text(),
  total: integer(),
})
  .activeWhen('message', ({ values }) => values.gift)
  .compute('total', () => 1);

const send = (query) => validate(order, new URLSearchParams(query));

test.each([
  ['lines[0][price]=5', { lines: [{ price: 5 }] }],
  ['lines[1].price=5&lines.0[price]=4', { lines: [{ price: 4 }, { price: 5 }] }],
  ['lines[0][tags][]=b&lines[0].tags[]=a', { lines: [{ tags: ['b', 'a'] }] }],
  ['tags[]=a&tags[]=b', { tags: ['a', 'b'] }],
  ['tags[0]=b&tags[1]=a', { tags: ['b', 'a'] }],
  ['codes[]=x&codes[]=&codes[]=y', { codes: ['x', '', 'y'] }],
  ['codes[1]=y&codes[0]=x', { codes: ['x', 'y'] }],
  ['address[city]=Oslo&address[zip.code]=0150', { address: { city: 'Oslo', 'zip.code': '0150' } }],
  ['odd[0]=x', { 'odd[0]': 'x' }],
  ['lines=&address=', { lines: [] }],
  ['csrf[token]=t&notes=x&total[0]=7&message[0]=x', { note: '', total: 1 }],
])('%s is read', async (query, values) => {
  expect(await send(query)).toMatchObject({ valid: true, values });
});

test.each([
  ['lines[][price]=5', 'lines'],
  ['lines[first][price]=5', 'lines'],
  ['lines.-1.price=5', 'lines'],
  ['lines.01.price=5', 'lines'],
  ['lines[0=5', 'lines'],
  ['lines=5', 'lines'],
  ['lines[0]=5', 'lines.0'],
  ['lines[0][prise]=5', 'lines.0'],
  ['address={"city":"Oslo"}', 'address'],
  ['address[][city]=Oslo', 'address'],
  ['note.first=x', 'note'],
  ['note.=x', 'note'],
  ['plan[id]=a', 'plan'],
  ['tags[a]=on', 'tags'],
])('%s is refused, on %s', async (query, path) => {
  const result = await send(query);
  expect(codes(result)).toEqual({ [path]: 'name' });
  expect(result.errors[path][0].message).toContain(query.split('=')[0]);
});

test('a plain object with paths for keys is refused, and does not pass for a blank form', async () => {
  const flat = Object.fromEntries(new URLSearchParams('lines.0.price=5&address[city]=Oslo&odd[0]=x&other.key=1'));
  expect(codes(await validate(order, flat))).toEqual({ lines: 'name', address: 'name' });
});
