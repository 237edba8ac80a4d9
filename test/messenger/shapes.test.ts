import { createForm, defineForm, group, lazy, list, record, text } from 'formchart';
import { broadcast } from 'formchart/messenger';
import { expect, test } from 'vitest';

function listen(form, paths) {
  const heard = [];
  broadcast(form, { send: (_, { form, path }) => heard.push(`${form}: ${path}`) }, paths);
  return heard;
}

test('a path may name any depth of a tree, and the rows of a record', () => {
  const item = group({ title: text(), items: list(lazy(() => item)) });
  const form = createForm(defineForm('site', { menu: list(item), env: record(text()) }), {
    values: { menu: [{ items: [{ items: [{}] }] }], env: { A: '1' } },
  });
  const heard = listen(form, ['menu.*.items.*.items.*.title', 'env.*.value']);
  for (const path of ['menu.0.title', 'menu.0.items.0.items.0.title', 'env.0.key', 'env.0.value']) {
    form.field(path).input('x');
  }
  expect(heard).toEqual(['site: menu.0.items.0.items.0.title', 'site: env.0.value']);
});

test('a broadcast goes on after redefine, under the new name', () => {
  const form = createForm(defineForm('old', { name: text(), note: text() }));
  const heard = listen(form, ['name', 'note']);
  form
    .redefine(defineForm('new', { name: text() }))
    .field('name')
    .input('Ada');
  expect(heard).toEqual(['new: note', 'new: name']);
});
