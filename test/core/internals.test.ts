// What the adapters and the other subpaths are promised about a connector.
import { choice, defineForm, group, list, text } from 'formchart';
import { expect, test, vi } from 'vitest';
import { formStateOf, internalsOf, prepareForm, stateAt } from '../../src/core/internal/connector.js';
import { manual, start } from './support.js';

const note = defineForm('note', { body: text(), home: group({ city: text() }), tags: list(text()) });

test('a control hears of each call that must not miss its typing, before the call is sent', async () => {
  const onSubmit = vi.fn();
  const { form } = start(note, { onSubmit });
  const calls = [];
  const stop = internalsOf(form).connection.onCall((call, { id }) => {
    calls.push(call + id);
    form.field('body').input('put off');
  });
  await form.submit();
  await form.save();
  form.reset();
  form.field('home').reset();
  form.field('home').cancelEdit();
  stop();
  form.reset();
  expect(calls).toEqual(['submit', 'save', 'reset', 'reset.home', 'cancelEdit.home']);
  expect(onSubmit.mock.calls[0][0].body).toBe('put off');
});

test('the latest default handler is called until it is taken away', async () => {
  const { form } = start(note);
  const { connection } = internalsOf(form);
  const called = [];
  const [endFirst, endSecond] = ['first', 'second'].map((name) => connection.setDefaultSubmit(() => called.push(name)));
  endFirst();
  await form.submit();
  endSecond();
  await form.submit();
  expect(called).toEqual(['second']);
});

test('a form and a field can be read as they were when the page was rendered', () => {
  const { form, set } = start(note);
  const rendered = form.actor.getSnapshot();
  set('body', 'new');
  const tag = form.field('tags').push('a');
  form.redefine(note.extend({ title: text() }));
  expect(stateAt(form, rendered)).toMatchObject({ values: { body: '' }, dirty: false });
  expect(stateAt(form.field('body'), rendered)).toMatchObject({ path: 'body', value: '' });
  expect([stateAt(tag, rendered), stateAt(form.field('title'), rendered)]).toEqual([undefined, undefined]);
  expect(formStateOf(internalsOf(form).connection)).toEqual(form.get());
});

test('a removed row keeps its place, and what is no connector has none', () => {
  const { form } = start(note, { values: { tags: ['a'] } });
  const tag = form.field('tags.0');
  form.field('tags').remove(0);
  expect([internalsOf(tag).place.id, internalsOf(undefined)]).toEqual(['.tags.0', undefined]);
});

test('only the first stop tells which request it interrupted', () => {
  const { form } = start(note, { onSave: manual() });
  form.save();
  form.stop();
  form.stop();
  expect(internalsOf(form).connection.interruptedRequest.kind).toBe('save');
});

test('a prepared form has no request open, and asks again when it is started', async () => {
  const [sizes, colours] = [manual(), manual()];
  const definition = defineForm('f', { size: choice([]), colour: choice([]) })
    .options('size', sizes)
    .options('colour', async (context) => colours(context));
  const form = prepareForm(definition);
  expect([sizes.calls[0].context.signal.aborted, colours.calls.length]).toEqual([true, 0]);
  form.actor.start();
  await sizes.calls[1].answer(['S']);
  expect(form.field('size').get().options).toEqual(['S']);
  form.stop();
  expect(prepareForm(note).get().valid).toBe(true);
});

test('an inspector can send on as JSON what the checks are started with', () => {
  const inputs = [];
  const inspect = ({ event }) =>
    event?.type === 'xstate.init' && event.input && inputs.push(JSON.stringify(event.input));
  start(note.asyncRule('body', manual()), { inspect }).set('body', 'x');
  expect(inputs[0]).toBe('[0]');
});
