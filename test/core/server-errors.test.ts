// Where a server's errors land, and how long they stay.
import { boolean, defineForm, group, list, record, text } from 'formchart';
import { expect, test } from 'vitest';
import { manual, start } from './support.js';

const order = defineForm('order', {
  name: text(),
  gift: boolean(),
  card: text(),
  home: group({ city: text() }),
  lines: list(group({ sku: text() })),
}).activeWhen('card', ({ values }) => values.gift);
const values = { lines: [{ sku: 'a' }, { sku: 'b' }] };
const errorsOf = (form) => form.summary().map(({ path, message }) => `${path}: ${message}`);

test.each([
  ['a message alone', 'Closed.', [': Closed.']],
  ['an array', ['Closed.', undefined, 'Sorry.'], [': Closed.', ': Sorry.']],
  ['a path within a path', { home: { path: 'city', message: 'Unknown.' } }, ['home.city: Unknown.']],
  ['a path that is repeated', { 'home.city': { path: 'home.city', message: 'Unknown.' } }, ['home.city: Unknown.']],
  ['an inactive field', { card: 'Too long.' }, [': Too long.']],
  ['null for a field', { name: null }, []],
])('setErrors takes %s', (_, errors, expected) => {
  const { form } = start(order);
  form.setErrors(errors);
  expect(errorsOf(form)).toEqual(expected);
});

test.each([{ code: 1 }, { path: 1 }, { priority: 'high' }, { severity: 'fatal' }, { message: 1 }])(
  'a problem with %j is no verdict',
  (wrong) => {
    const { form, faults, codes } = start(order);
    form.setErrors({ name: ['Fine.', { message: 'No.', ...wrong }] });
    expect({ codes: codes('name'), faults: faults() }).toEqual({
      codes: ['exception'],
      faults: [expect.stringContaining('this is no verdict')],
    });
  },
);

test("no errors for a path that the form lacks leave the form's own error alone", () => {
  const { form } = start(order);
  form.setErrors({ '': 'Closed.' });
  form.setErrors({ gone: [] });
  expect(errorsOf(form)).toEqual([': Closed.']);
});

test('the same errors again change nothing', () => {
  const { form } = start(order);
  form.setErrors({ name: 'Taken.' });
  const { context } = form.actor.getSnapshot();
  form.setErrors({ name: 'Taken.' });
  expect(form.actor.getSnapshot().context === context).toBe(true);
});

test('redo does not bring back errors that were cleared, and cancel does', () => {
  const { form, set } = start(order);
  form.setErrors({ home: 'Too far.' });
  set('name', 'Ada');
  form.setErrors({ name: 'Taken.' });
  form.undo();
  form.clearErrors();
  form.redo();
  const afterRedo = errorsOf(form);
  form.cancelEdit();
  expect({ afterRedo, afterCancel: errorsOf(form) }).toEqual({ afterRedo: [], afterCancel: ['home: Too far.'] });
});

test("cancelling a part's edit brings back the error of the group around it", () => {
  const { form, set } = start(order);
  form.setErrors({ home: 'Too far.' });
  form.field('home.city').beginEdit();
  set('home.city', 'Rome');
  form.field('home.city').cancelEdit();
  expect(errorsOf(form)).toEqual(['home: Too far.']);
});

test('news for a field drops its error, and resetting a field drops its own', () => {
  const { form } = start(order);
  form.setErrors({ name: 'Taken.', 'home.city': 'Unknown.', lines: 'Empty.' });
  form.refresh({ name: 'Ada' });
  form.field('home').reset();
  expect(errorsOf(form)).toEqual(['lines: Empty.']);
});

test("a save does not drop a submit's errors", async () => {
  const { form } = start(order, { onSubmit: (_, { reject }) => reject({ name: 'Taken.' }) });
  await form.submit();
  await form.save();
  expect(errorsOf(form)).toEqual(['name: Taken.']);
});

test('a save drops what the last one rejected only once, also if a row of that is gone', async () => {
  const onSave = manual();
  const { form } = start(order, { values, onSave });
  form.save();
  onSave.calls[0].context.reject({ name: 'Taken.', 'lines.1.sku': 'Sold out.' });
  await onSave.calls[0].answer();
  form.field('lines').remove(1);
  form.save();
  await onSave.calls[1].answer();
  form.setErrors({ name: 'Rude.' });
  form.save();
  await onSave.calls[2].answer();
  expect(errorsOf(form)).toEqual(['name: Rude.']);
});

test('an error for a row that was removed while it was being sent is dropped', async () => {
  const onSubmit = manual();
  const { form } = start(order, { values, onSubmit });
  form.submit();
  form.field('lines').remove(0);
  onSubmit.calls[0].context.reject({ 'lines.0.sku': 'Sold out.' });
  await onSubmit.calls[0].fail(new Error('422'));
  expect({ errors: errorsOf(form), submitError: form.get().submitError }).toEqual({ errors: [] });
});

test('a warning that comes and goes leaves the errors the same object', () => {
  const { form } = start(order);
  form.setErrors({ name: 'Taken.' });
  const { errors } = form.actor.getSnapshot().context;
  form.setErrors({ name: ['Taken.', { message: 'Unusual.', severity: 'warning' }] });
  expect(form.actor.getSnapshot().context.errors).toBe(errors);
  expect(errorsOf(form)).toEqual(['name: Taken.', 'name: Unusual.']);
});

test("a record's errors are taken back by key, as they were set", () => {
  const { form } = start(defineForm('f', { prices: record(text()) }), { values: { prices: { tea: '1' } } });
  form.setErrors({ 'prices.tea': 'Too low.' });
  const before = errorsOf(form);
  form.setErrors({ 'prices.tea': [] });
  expect({ before, after: errorsOf(form) }).toEqual({ before: ['prices.0.value: Too low.'], after: [] });
});

test('setErrors counts the inactive rows too', () => {
  const definition = order.activeWhen('lines.*', ({ path }) => path !== 'lines.0');
  const { form } = start(definition, { values });
  form.setErrors({ 'lines.1.sku': 'Sold out.' });
  const before = errorsOf(form);
  form.setErrors({ 'lines.1.sku': [] });
  expect({ before, after: errorsOf(form) }).toEqual({ before: ['lines.1.sku: Sold out.'], after: [] });
});

test('errors come before warnings, which keep their order', () => {
  const { form, set } = start(order, { values });
  set('name', 'Ada');
  form.setErrors({
    name: [{ message: 'Odd.', severity: 'warning' }, 'Taken.', { message: 'Rare.', severity: 'warning' }],
  });
  expect(
    form
      .field('name')
      .get()
      .issues.map(({ message }) => message),
  ).toEqual(['Taken.', 'Odd.', 'Rare.']);
});
