// React 19's function actions.
import { expect, test } from 'vitest';
import { named, press, soon } from './page.js';

export function testReactActions(fixture) {
  /** A form whose action waits for `answer(result)`. `seen` has what the actions got, and how submits ended. */
  async function open() {
    const page = await fixture.open();
    await page.evaluate(() => {
      const { React, createRoot, defineForm, required, text, useControl, useForm, useFormProps, useFormState } =
        window.lib;
      const h = React.createElement;
      const definition = defineForm('f', { name: text({ rules: [required()] }), word: text({ secret: true }) });
      const seen = (window.seen = []);
      async function register(_, data) {
        seen.push(Object.fromEntries(data));
        return new Promise((done) => (window.answer = done));
      }
      function Input({ field }) {
        const { controlProps, message } = useControl(field);
        return h('label', null, h('input', controlProps), message);
      }
      function App() {
        const [lastResult, action] = React.useActionState(register, undefined);
        const form = (window.form = useForm(definition, { lastResult }));
        const { submitting } = useFormState(form);
        const props = useFormProps(form, { warnOnLeave: !submitting });
        React.useEffect(() => form.on('submitted', ({ result }) => seen.push(result.status)).unsubscribe, [form]);
        if (lastResult === 'thanks') return 'Thanks';
        return h(
          'form',
          { ...props, action, 'data-answered': lastResult && '' },
          h(Input, { field: form.field('name') }),
          h(Input, { field: form.field('word') }),
          h('button', { name: 'then', value: 'close', disabled: submitting }, 'Go'),
          h('button', { formAction: () => void seen.push('other') }, 'Other'),
          h('button', { type: 'reset' }, 'Reset'),
        );
      }
      const root = createRoot(document.querySelector('main'));
      window.unmount = () => root.unmount();
      root.render(h(React.StrictMode, null, h(App)));
    });
    const seen = () => page.evaluate(() => window.seen);
    async function send(name) {
      await page.evaluate(() => (window.seen.length = 0));
      await named(page, 'name').fill(name);
      await press(page, 'Go');
      await soon(seen).toMatchObject([{ name, then: 'close' }]);
    }
    const state = () => page.evaluate(() => window.form.get());
    return { page, seen, send, state, answer: (result) => page.evaluate((result) => window.answer(result), result) };
  }

  test('only a valid submit reaches an action, or a button’s own', async () => {
    const { page, seen } = await open();
    await press(page, 'Go');
    await soon(seen).toEqual(['invalid']);
    await named(page, 'name').fill('Ada');
    await press(page, 'Other');
    await soon(seen).toEqual(['invalid', 'other', 'succeeded']);
  });

  test('a submit lasts as long as its action, and a refusal commits nothing and wipes nothing', async () => {
    const { page, seen, send, state, answer } = await open();
    await named(page, 'word').fill('secret');
    for (let turn = 0; turn < 2; turn++) {
      await send('taken');
      expect(await state()).toMatchObject({ submitting: true });
      await answer({ valid: false, errors: { name: 'Taken.' }, posted: { name: 'taken' } });
      await soon(seen).toEqual([expect.anything(), 'invalid']);
      await page.getByText('Taken.').waitFor();
      expect(await state()).toMatchObject({ values: { name: 'taken', word: 'secret' }, committed: { name: '' } });
      expect(await named(page, 'word').inputValue()).toBe('secret');
    }
    await send('Ada');
    await named(page, 'word').fill('typed meanwhile');
    await answer({ valid: true });
    await soon(state).toMatchObject({ committed: { name: 'Ada' }, values: { word: 'typed meanwhile' } });
    await press(page, 'Reset');
    expect(await named(page, 'word').inputValue()).toBe('secret');
  });

  test('a submit ends when its action replaces the <form>', async () => {
    const { seen, send, answer } = await open();
    await send('Ada');
    await answer('thanks');
    await soon(seen).toEqual([expect.anything(), 'succeeded']);
  });

  test('a person’s reset during an action cancels the submit', async () => {
    const { page, seen, send, answer } = await open();
    await send('Ada');
    await press(page, 'Reset');
    await answer(undefined);
    await soon(seen).toEqual([expect.anything(), 'cancelled']);
    expect(await named(page, 'name').inputValue()).toBe('');
  });

  const refusalOf = (name) => ({ valid: false, errors: { name: `${name} is taken.` }, posted: { name } });

  test.each([
    ['a reset', (page) => press(page, 'Reset'), ''],
    ['form.reset', (page) => page.evaluate(() => window.form.reset({ name: 'Bo', word: '' })), 'Bo'],
    ['cancelEdit', (page) => page.evaluate(() => window.form.cancelEdit()), ''],
    ['cancelSubmit', (page) => page.evaluate(() => window.form.cancelSubmit()), 'Ada'],
  ])('the refusal of a submit that %s cancelled is dropped, and the next is shown', async (_, cancel, left) => {
    const { page, send, state, answer } = await open();
    await send('Ada');
    await cancel(page);
    await answer(refusalOf('Ada'));
    await page.locator('[data-answered]').waitFor();
    expect((await state()).errors.name?.map(({ code }) => code)).toEqual(left ? undefined : ['required']);
    expect(await named(page, 'name').inputValue()).toBe(left);
    await send('Grace');
    await answer(refusalOf('Grace'));
    await page.getByText('Grace is taken.').waitFor();
  });

  test('a submit that follows a cancelled one before its answer gets its own refusal', async () => {
    const { page, seen, send, state, answer } = await open();
    await send('Ada');
    await press(page, 'Reset');
    await named(page, 'name').fill('Grace');
    await press(page, 'Go');
    await soon(state).toMatchObject({ submitting: true });
    await answer(refusalOf('Ada'));
    await soon(seen).toMatchObject([{ name: 'Ada' }, 'cancelled', { name: 'Grace' }]);
    await answer(refusalOf('Grace'));
    await page.getByText('Grace is taken.').waitFor();
    expect([(await seen()).at(-1), await named(page, 'name').inputValue()]).toEqual(['invalid', 'Grace']);
  });

  test('a cancelled action that ends just before the next is sent wipes nothing', async () => {
    const { page, seen, send, answer } = await open();
    await send('Ada');
    await press(page, 'Reset');
    await named(page, 'name').fill('Grace');
    await page.evaluate(async (refusal) => {
      // The second submit event waits for a timer, which is held back until the first action has ended.
      const { setTimeout: later } = window;
      window.setTimeout = (run, delay) => later(run, delay || 200);
      document.querySelector('button').click();
      await new Promise((resolve) => later(resolve));
      window.setTimeout = later;
      window.answer(refusal);
    }, refusalOf('Ada'));
    await soon(seen).toMatchObject([{ name: 'Ada' }, 'cancelled', { name: 'Grace' }]);
    await answer(refusalOf('Grace'));
    await page.getByText('Grace is taken.').waitFor();
    expect([(await seen()).at(-1), await named(page, 'name').inputValue()]).toEqual(['invalid', 'Grace']);
  });
}
