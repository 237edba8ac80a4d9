// @vitest-environment happy-dom
// A form's machine under @xstate/react, which stops actors without a word and starts them again.
import { useMachine } from '@xstate/react';
import { choice, connect, defineForm, formMachine, number, text } from 'formchart';
import { act, Activity, createElement as h, StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { expect, onTestFinished, test } from 'vitest';
import { createActor } from 'xstate';
import { flush, manual } from './support.js';

globalThis.IS_REACT_ACT_ENVIRONMENT = true;

function page() {
  const root = createRoot(document.createElement('div'));
  const seen = { renders: 0 };
  function App({ machine }) {
    seen.renders++;
    seen.actor = useMachine(machine())[2];
    return null;
  }
  onTestFinished(() => act(() => root.unmount()));
  return { seen, app: (machine) => h(App, { machine }), show: (element) => act(async () => root.render(element)) };
}

test('another form is another machine, and takes none of the first one’s values', async () => {
  const { seen, app, show } = page();
  const person = formMachine(defineForm('person', { name: text() }), { values: { name: 'Ada' } });
  const company = formMachine(defineForm('company', { name: text(), vat: number() }), { values: { vat: 1 } });
  await show(app(() => person));
  await show(app(() => company));
  expect({
    shown: seen.actor.getSnapshot().context.values,
    first: createActor(person).getSnapshot().context.values,
  }).toEqual({ shown: { name: '', vat: 1 }, first: { name: 'Ada' } });
});

test('a definition that is made on each render is the same machine', async () => {
  const { seen, app, show } = page();
  const inline = () => formMachine(defineForm('person', { name: text() }));
  await show(app(inline));
  const { actor } = seen;
  await show(app(inline));
  expect({ same: seen.actor === actor, renders: seen.renders }).toEqual({ same: true, renders: 2 });
});

test('a submit that <Activity> interrupts is cancelled, and not sent again', async () => {
  const { seen, app, show } = page();
  const onSubmit = manual();
  const machine = formMachine(defineForm('note', { body: text() }), { onSubmit });
  const inActivity = (mode) =>
    show(
      h(
        Activity,
        { mode },
        app(() => machine),
      ),
    );
  await inActivity('visible');
  await act(async () => seen.actor.send({ type: 'submit' }));
  await inActivity('hidden');
  await inActivity('visible');
  expect({ calls: onSubmit.calls.length, state: seen.actor.getSnapshot().value.submit }).toEqual({
    calls: 1,
    state: 'idle',
  });
});

test('under StrictMode, an aborted request is not taken for the answer of the next', async () => {
  const { seen, app, show } = page();
  const ask = manual();
  const machine = formMachine(defineForm('pet', { kind: choice([]) }).options('kind', async (context) => ask(context)));
  await show(
    h(
      StrictMode,
      null,
      app(() => machine),
    ),
  );
  await act(() => ask.calls[0].fail(new Error('aborted')));
  await act(() => ask.calls.at(-1).answer(['cat']));
  expect(connect(seen.actor).field('kind').get()).toMatchObject({ options: ['cat'], issues: [] });
});

test('a connection’s calls end when the component unmounts', async () => {
  const { seen, app, show } = page();
  const machine = formMachine(defineForm('note', { body: text() }), { onSubmit: manual() });
  await show(app(() => machine));
  let result;
  await act(
    async () =>
      void connect(seen.actor)
        .submit()
        .then((ended) => (result = ended)),
  );
  await show(null);
  await flush();
  expect(result).toEqual({ status: 'cancelled' });
});

test('a submit that waited when <Activity> hid its form is not sent when the form is shown again', async () => {
  const { seen, app, show } = page();
  const [check, onSubmit] = [manual(), manual()];
  const definition = defineForm('f', { name: text() }).asyncRule('name', check);
  const machine = formMachine(definition, { values: { name: 'Ada' }, onSubmit });
  const content = app(() => machine);
  await show(h(Activity, { mode: 'visible' }, content));
  const form = connect(seen.actor);
  let result;
  await act(async () => void (result = form.submit()));
  await show(h(Activity, { mode: 'hidden' }, content));
  await show(h(Activity, { mode: 'visible' }, content));
  await act(() => check.calls.at(-1).answer());
  expect({ ...(await result), sent: onSubmit.calls.length, submitting: form.get().submitting }).toEqual({
    status: 'cancelled',
    sent: 0,
    submitting: false,
  });
});

test('a definition with other fields or callbacks is another machine, which takes over the values', async () => {
  const { seen, app, show } = page();
  const named = () => defineForm('f', { name: text() });
  const actors = new Set();
  for (const definition of [named(), named().rule('name', () => {}), named().extend({ age: number() })]) {
    const machine = formMachine(definition, { values: { name: actors.size ? 'Grace' : 'Ada' } });
    await show(app(() => machine));
    actors.add(seen.actor);
  }
  expect({ actors: actors.size, ...seen.actor.getSnapshot().context.values }).toEqual({
    actors: 3,
    name: 'Ada',
    age: null,
  });
});
