import { createForm, defineForm, group, integer, list, text } from 'formchart';
import { broadcast, createMessenger } from 'formchart/messenger';
import { expect, test } from 'vitest';

const order = defineForm('order', {
  note: text(),
  notes: text(),
  lines: list(group({ name: text(), quantity: integer() })),
});

function start(paths) {
  const form = createForm(order, { values: { lines: [{ quantity: 1 }, { quantity: 1 }] } });
  const messenger = createMessenger();
  const heard = [];
  messenger.on('changed', (change) => heard.push(change));
  return { form, heard, subscription: broadcast(form, messenger, paths) };
}

test('a change is sent with its form, value and previous value, until unsubscribed', () => {
  const { form, heard, subscription } = start(['note']);
  form.field('note').set('a');
  subscription.unsubscribe();
  form.field('note').set('b');
  expect(heard).toEqual([{ form: 'order', path: 'note', value: 'a', previous: '' }]);
});

test.each([
  [['note'], ['note']],
  [['lines.*.quantity'], ['lines.0.quantity', 'lines.1.quantity']],
  [['lines.1'], ['lines.1.quantity']],
  [
    ['lines', 'lines.*'],
    ['lines.0.quantity', 'lines.1.quantity', 'lines'],
  ],
  [[''], ['note', 'notes', 'lines.0.quantity', 'lines.1.quantity', 'lines']],
  [[], []],
])('the paths %j publish %j, each once', (paths, expected) => {
  const { form, heard } = start(paths);
  for (const path of ['note', 'notes']) form.field(path).set('a');
  for (const path of ['lines.0.quantity', 'lines.1.quantity']) form.field(path).set(2);
  form.field('lines').push();
  expect(heard.map(({ path }) => path)).toEqual(expected);
});

test('a path that the form lacks is refused by name', () => {
  expect(() => start(['lines.*.price'])).toThrow('path "lines.*.price": there is no field "price"');
  expect(() => start(['lines.name'])).toThrow('Use one of: *');
  expect(() => start()).toThrow('an array of paths');
});
