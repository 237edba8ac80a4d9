import { createForm, defineForm, group, lazy, list, record, required, text } from 'formchart';
import { createWizard } from 'formchart/wizard';
import { expect, test } from 'vitest';

const needed = text({ rules: [required()] });
const stepsOf = (...paths) => paths.map((path) => ({ id: path, fields: [path] }));
const invalid = (wizard) => wizard.get().steps.flatMap(({ id, valid }) => (valid ? [] : id));

test('a step has the errors of a tree at any depth, and of the keys of a record', async () => {
  const item = group({ title: needed, items: list(lazy(() => item)) });
  const form = createForm(defineForm('site', { menu: list(item), env: record(text()), note: text() }), {
    values: { menu: [{ title: 'a', items: [{ title: 'b', items: [{}] }] }], env: { A: '1' } },
    onSubmit: (_, { reject }) => reject({ 'env.A': 'No.' }),
  });
  const wizard = createWizard(form, stepsOf('menu', 'env', 'note'));
  form.field('env').push({ key: 'A' });
  expect({ invalid: invalid(wizard), moved: await wizard.next() }).toEqual({ invalid: ['menu', 'env'], moved: false });
  form.field('menu.0.items.0.items.0.title').input('c');
  form.field('env.1.key').input('B');
  expect(await wizard.goTo('note')).toBe(true);
  await form.submit();
  expect(wizard.get().step).toBe('env');
});

test('a wizard follows fields that are removed, added and brought back', async () => {
  const profile = (fields, more) => defineForm('profile', { ...fields, more: group({ note: text(), ...more }) });
  const form = createForm(profile({ name: needed }));
  const wizard = createWizard(form, [...stepsOf('name', 'more'), { id: 'review', fields: [] }]);
  const seen = [];
  wizard.subscribe(() => seen.push(invalid(wizard)));

  form.redefine(profile({}, { age: needed }));
  await wizard.goTo('review');
  expect({ step: wizard.get().step, told: seen[0] }).toEqual({ step: 'more', told: ['more'] });

  form.redefine(profile({ name: needed, stray: needed }));
  expect(invalid(wizard)).toEqual(['name', 'review']);
  await form.submit();
  expect(wizard.get().step).toBe('name');
});

test('a field that is removed during its check does not keep the wizard waiting', async () => {
  const form = createForm(
    defineForm('user', { name: text(), note: text() }).asyncRule('name', () => new Promise(() => {})),
  );
  const wizard = createWizard(form, stepsOf('name', 'note'));
  form.field('name').input('ada');
  const next = wizard.next();
  form.redefine(defineForm('user', { note: text() }));
  expect(await next).toBe(true);
});
