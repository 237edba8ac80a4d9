// What only formchart/react has. Each test runs in the page, under StrictMode.
import { describe, expect, test } from 'vitest';
import { useLayers } from './support/layers.js';
import { testReactActions } from './support/react-actions.js';

const fixtureFor = useLayers();

describe.each(['React 18', 'React 19', 'React Compiler'])('%s', (layer) => {
  const fixture = fixtureFor(layer);

  /** Runs a story with `show` to render an element, `tick` to wait, and a definition that asks a service. */
  async function inPage(story) {
    const page = await fixture.open();
    const given = await page.evaluateHandle(() => {
      const { lib } = window;
      const { React, createRoot, defineForm, flushSync, text } = lib;
      const main = document.querySelector('main');
      const root = createRoot(main);
      window.unmount = () => root.unmount();
      const h = React.createElement;
      return {
        ...lib,
        h,
        main,
        show: (element) => flushSync(() => root.render(h(React.StrictMode, null, element))),
        tick: (ms = 30) => new Promise((done) => setTimeout(done, ms)),
        person: defineForm('person', { name: text(), city: text() }).asyncRule(
          'name',
          async (name, { services }) => services.api.check(name),
          { debounce: 0 },
        ),
      };
    });
    return page.evaluate(story, given);
  }

  test('the fixture runs on the React and the compiler that it is named for', async () => {
    const [version, source] = await inPage(({ React, Page }) => [React.version, String(Page)]);
    expect(version).toMatch(layer === 'React 18' ? /^18\./ : /^19\./);
    expect(source.includes('$[0]')).toBe(layer === 'React Compiler');
  });

  test('the form outlives StrictMode’s second mount with what a child’s effect wrote, and stops on unmount', async () => {
    const seen = await inPage(async ({ React, h, show, tick, person, useForm }) => {
      const forms = new Set();
      const Child = ({ form }) =>
        React.useLayoutEffect(() => void (forms.add(form), form.field('city').set('Oslo')), [form]);
      const App = () => h(Child, { form: useForm(person, { services: {} }) });
      show(h(App));
      await tick();
      show(h(App));
      const [form] = forms;
      const mounted = [forms.size, form.get().values.city, form.actor.getSnapshot().status];
      show(null);
      await tick();
      return [...mounted, form.actor.getSnapshot().status];
    });
    expect(seen).toEqual([1, 'Oslo', 'active', 'stopped']);
  });

  test('services and messages that are written inline do not loop, and the newest is called', async () => {
    const seen = await inPage(async ({ h, main, show, tick, person, useForm, useFormState }) => {
      let form;
      let calls = 0;
      function App({ word }) {
        form = useForm(person, {
          services: { api: { check: (name) => (calls++, `${word} ${name}`) }, limits: [1, 2] },
          messages: { required: () => word },
        });
        return useFormState(form).errors.name?.[0].message;
      }
      show(h(App, { word: 'Old' }));
      form.field('name').set('a');
      await tick(100);
      show(h(App, { word: 'New' }));
      await tick(100);
      calls = 0;
      form.field('name').set('b');
      while (form.get().pending) await tick();
      await tick(100);
      return [calls, main.textContent];
    });
    expect(seen).toEqual([1, 'New b']);
  });

  test('a definition that is written inline is read once', async () => {
    const seen = await inPage(async ({ h, main, show, tick, defineForm, text, useField, useForm }) => {
      const states = new Set();
      function App({ label }) {
        const form = useForm(defineForm('inline', { name: text({ label }) }));
        const state = useField(form.field('name'));
        return h('p', { ref: () => void states.add(state) }, state.label);
      }
      for (const label of ['First', 'Second', 'Third']) await (show(h(App, { label })), tick());
      return { label: main.textContent, states: states.size };
    });
    expect(seen).toEqual({ label: 'First', states: 1 });
  });

  test('an input keeps its name through typing, and the app can change it, empty it and take it away', async () => {
    const seen = await inPage(async ({ h, main, show, tick, defineForm, text, useControl, useForm }) => {
      const note = defineForm('note', { title: text() });
      const App = (own) => h('input', { ...useControl(useForm(note).field('title')).controlProps, ...own });
      show(h(App));
      const input = main.querySelector('input');
      input.focus();
      document.execCommand('insertText', false, 'a');
      await tick();
      const names = [input.getAttribute('name')];
      for (const name of ['other', '', 'title', undefined]) {
        show(h(App, { name }));
        await tick();
        names.push(input.getAttribute('name'));
      }
      return { value: input.value, names };
    });
    expect(seen).toEqual({ value: 'a', names: ['title', 'other', '', 'title', null] });
  });

  test('with redefine, a new definition is taken, and a shared field finds its form with none', async () => {
    const seen = await inPage(
      async ({ React, h, main, show, tick, defineForm, text, FormProvider, useField, useForm, useFormContext }) => {
        const Label = () => h('p', null, useField(useFormContext().field('name')).label);
        function App({ label }) {
          const definition = React.useMemo(() => defineForm('memo', { name: text({ label }) }), [label]);
          return h(FormProvider, { form: useForm(definition, { redefine: true }) }, h(Label));
        }
        for (const label of ['First', 'Second']) await (show(h(App, { label })), tick());
        return main.textContent;
      },
    );
    expect(seen).toBe('Second');
  });

  test('with sending, a submit that a router took lasts until its answer', async () => {
    const seen = await inPage(async ({ h, main, show, tick, defineForm, text, useControl, useForm, useFormProps }) => {
      const note = defineForm('note', { title: text() });
      let form;
      let posts = 0;
      function post(event) {
        if (event.defaultPrevented) return;
        event.preventDefault();
        posts += new FormData(event.currentTarget).has('title');
      }
      function App(options) {
        form = useForm(note, options);
        return h(
          'form',
          { ...useFormProps(form), method: 'post', onSubmit: post },
          h('input', useControl(form.field('title')).controlProps),
        );
      }
      const states = [];
      async function step(options, isPressed) {
        show(h(App, options));
        if (isPressed) main.querySelector('form').requestSubmit();
        for (let turn = 0; turn < 3; turn++) await tick();
        states.push(`${form.get().submitStatus} ${form.get().dirty}`);
      }
      await step({ sending: false });
      form.field('title').input('a');
      const refused = { valid: false, errors: { title: 'Taken.' } };
      await step({ sending: false }, true);
      await step({ sending: true, lastResult: refused }, true);
      await step({ sending: false, lastResult: refused });
      await step({ sending: false, lastResult: refused }, true);
      await step({ sending: true, lastResult: refused });
      await step({ sending: false });
      return { posts, states: states.slice(1) };
    });
    const waits = ['submitting true', 'submitting true'];
    expect(seen).toEqual({ posts: 2, states: [...waits, 'invalid true', ...waits, 'succeeded false'] });
  });

  test('an onError that hears of a fault at the start may set state', async () => {
    const seen = await inPage(async ({ React, h, main, show, tick, defineForm, text, useForm }) => {
      const faulty = defineForm('faulty', { name: text({ rules: [() => JSON.parse('')] }) });
      function App() {
        const [error, setError] = React.useState('');
        useForm(faulty, { onError: () => setError('Heard') });
        return error;
      }
      show(h(App));
      while (!main.textContent) await tick();
      return main.textContent;
    });
    expect(seen).toBe('Heard');
  });

  test('typing renders an input’s component only once that has read the text, which is never stale', async () => {
    const seen = await inPage(async ({ h, main, show, tick, createForm, defineForm, maxLength, text, useControl }) => {
      const field = createForm(defineForm('f', { name: text({ rules: [maxLength(5)] }) })).field('name');
      let control;
      let renders = 0;
      function App() {
        control = useControl(field);
        renders++;
        return h('input', control.controlProps);
      }
      async function rendersFor(typed) {
        renders = 0;
        main.firstChild.value = typed;
        main.firstChild.dispatchEvent(new Event('input', { bubbles: true }));
        await tick();
        return renders > 0;
      }
      show(h(App));
      const turnsDirty = await rendersFor('A');
      const unread = await rendersFor('Ad');
      const turnsInvalid = await rendersFor('Adalbert');
      await rendersFor('Ad');
      await rendersFor('Ada');
      // A handler of the blur still has the object from before it.
      const before = control;
      field.blur();
      const read = [before.text, before.value];
      await tick();
      return { turnsDirty, unread, turnsInvalid, read, afterRead: await rendersFor('Adam'), text: control.text };
    });
    expect(seen).toEqual({
      turnsDirty: true,
      unread: false,
      turnsInvalid: true,
      read: ['Ada', 'Ada'],
      afterRead: true,
      text: 'Adam',
    });
  });

  test('a selector may build an object, and any source can be read', async () => {
    const seen = await inPage(async ({ h, main, show, tick, person, createForm, useFormState }) => {
      const form = createForm(person, { services: {} });
      let renders = 0;
      function App() {
        renders++;
        const { dirty } = useFormState(form, ({ dirty }) => ({ dirty }));
        return `${dirty} ${useFormState(form.section('city')).edited}`;
      }
      show(h(App));
      form.field('city').set('O');
      await tick();
      renders = 0;
      form.field('city').set('Os');
      await tick();
      return [main.textContent, renders];
    });
    expect(seen).toEqual(['true true', 0]);
  });

  test('a provided form is found by its definition, past a nearer one of another', async () => {
    const seen = await inPage(({ h, main, show, person, createForm, defineForm, FormProvider, useFormContext }) => {
      const [outer, inner] = [createForm(person, { services: {} }), createForm(defineForm('other', {}))];
      function Child() {
        try {
          return String(useFormContext(person) === outer);
        } catch (error) {
          return error.message;
        }
      }
      const nearest = h(FormProvider, { form: inner }, h(Child));
      return [h(FormProvider, { form: outer }, nearest), nearest].map((tree) => (show(tree), main.textContent));
    });
    expect(seen).toEqual(['true', expect.stringMatching(/person.*FormProvider/)]);
  });

  test('a part that is hydrated after the form has changed still matches the server', async () => {
    const seen = await inPage(async ({ React, h, tick, person, hydrateRoot, useField, useForm }) => {
      const host = Object.assign(document.createElement('div'), { innerHTML: '<!--$--><p>Rome</p><!--/$-->' });
      const City = ({ form }) => h('p', null, useField(form.field('city')).text);
      function App() {
        const form = useForm(person, { services: {}, values: { city: 'Rome' } });
        React.useLayoutEffect(() => form.field('city').set('Oslo'), [form]);
        return h(React.Suspense, null, h(City, { form }));
      }
      const first = host.querySelector('p');
      const root = hydrateRoot(host, h(App));
      for (let turn = 0; turn < 200 && host.textContent === 'Rome'; turn++) await tick();
      const result = [host.textContent, host.querySelector('p') === first];
      root.unmount();
      return result;
    });
    expect(seen).toEqual(['Oslo', true]);
  });

  if (layer !== 'React 18') {
    testReactActions(fixture);

    test('a form in a hidden Activity lives on, and stops if it is removed while hidden', async () => {
      const seen = await inPage(async ({ React, h, show, tick, person, useForm }) => {
        let form;
        const App = () => void (form = useForm(person, { services: {} }));
        const statuses = [];
        for (const mode of ['visible', 'hidden', 'visible', 'hidden', undefined]) {
          show(mode && h(React.Activity, { mode }, h(App)));
          await tick();
          statuses.push(form.actor.getSnapshot().status);
        }
        return statuses;
      });
      expect(seen).toEqual(['active', 'active', 'active', 'active', 'stopped']);
    });
  }
});
