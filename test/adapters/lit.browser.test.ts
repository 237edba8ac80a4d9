// What only Lit has: shadow roots, hosts that leave and come back, and components that are not form-associated.
import { build } from 'esbuild';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchBrowser } from '../support/browser.js';
import { documentWith } from './support/site.js';
import { describedAs, labelled, press, soon } from './support/page.js';

let browser;
let script;
beforeAll(async () => {
  const entryPoints = [fileURLToPath(new URL('fixtures/lit/elements.ts', import.meta.url))];
  script = (await build({ entryPoints, bundle: true, write: false, conditions: ['development'] })).outputFiles[0].text;
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

/** A page with the element that `make` returns. It runs in the page, where the fixture's exports are globals. */
async function open(make, expectedErrors = []) {
  const page = await browser.newPage({ locale: 'en-GB' });
  const errors = [];
  page.on('pageerror', ({ message }) => errors.push(message));
  page.on('console', (line) => line.type() === 'error' && errors.push(line.text()));
  onTestFinished(() => page.close().then(() => expect(errors).toEqual(expectedErrors)));
  await page.setContent(documentWith(''));
  await page.addScriptTag({ content: script });
  await page.evaluate(`document.querySelector('main').append((window.host = (${make})())), settled()`);
  return page;
}

test('in a form of 1,000 elements with shadow roots, a keystroke updates one', async () => {
  const page = await open(() => {
    const paths = Array.from({ length: 1000 }, (_, index) => `f${index}`);
    const large = defineForm('large', Object.fromEntries(paths.map((path) => [path, text()])));
    window.updates = [];
    element((host) => {
      const owner = new FormConsumer(host, large);
      const state = new StateController(host, () => owner.form.field(host.id));
      return () => (
        updates.push(host.id),
        html`<input ${bind(owner.form.field(host.id))} /><b>${state.value.text}</b>`
      );
    }, 'x-field');
    return element((host) => {
      new FormController(host, large);
      return () => (updates.push('form'), paths.map((path) => html`<x-field id=${path}></x-field>`));
    });
  });
  expect(await page.evaluate(() => updates.splice(0).length)).toBe(1001);
  await page.locator('#f500 input').press('a');
  await soon(() => page.locator('#f500 b').textContent()).toBe('a');
  expect(await page.evaluate(() => updates)).toEqual(['f500']);
});

test('a host that is moved keeps its form, and one that comes back goes on where it stopped', async () => {
  const page = await open(() => {
    const first = defineForm('note', { title: text(), count: integer(), scan: file() });
    window.grown = defineForm('note', { ...first.fields, extra: text() });
    const lastResult = { valid: false, errors: { title: 'No.' }, posted: { title: 'Posted' } };
    return element((host) => {
      // Written inline, these are new on each update.
      const owner = (window.owner = new FormController(host, first, () => ({
        lastResult,
        labels: { count: 'Pages' },
        values: { count: 1 },
      })));
      const state = new StateController(host, () => owner.form);
      const input = (path) =>
        html`<input ${bind(owner.form.field(path))} aria-label=${owner.form.field(path).get().label} />`;
      return () => html`${input('title')} ${input('count')} <output>${state.value.values.title}</output>`;
    });
  });
  expect(await labelled(page, 'Title').inputValue()).toBe('Posted');
  await labelled(page, 'Title').fill('Typed');
  await labelled(page, 'Pages').fill('4x');
  const seen = await page.evaluate(async () => {
    const before = owner.form;
    before.redefine(grown).field('extra').set('More');
    before.field('scan').set(new File(['x'], 'scan.txt'));
    document.body.append(host);
    await settled();
    const moved = owner.form === before && before.actor.getSnapshot().status;
    host.remove();
    await settled();
    const removed = before.actor.getSnapshot().status;
    document.body.append(host);
    await settled();
    const { extra, scan } = owner.form.get().values;
    return { moved, removed, extra, scan: scan?.name };
  });
  expect(seen).toEqual({ moved: 'active', removed: 'stopped', extra: 'More', scan: 'scan.txt' });
  expect(await labelled(page, 'Pages').inputValue()).toBe('4x');
  await labelled(page, 'Title').press('End');
  await page.keyboard.press('!');
  await soon(() => page.locator('output').textContent()).toBe('Typed!');
});

test('controls in other shadow roots are posted, and a render during the submit keeps the focus on its way', async () => {
  const page = await open(() => {
    const note = defineForm('note', { title: text({ rules: [required()] }) });
    element((host) => {
      const owner = new FormConsumer(host, note);
      const title = () => owner.form.field('title');
      return () =>
        html`<input ${bind(title())} aria-label="Title" />
          <p>${message(title())}</p>`;
    }, 'x-title');
    return element((host) => {
      const owner = new FormController(host, note);
      const count = new StateController(
        host,
        () => owner.form,
        ({ submitCount }) => submitCount,
      );
      return () => {
        const { value } = count;
        return html`<form
          ${bind(owner.form, { bringIntoView: (path) => (window.brought = [path, value]) })}
          action="/notes"
          method="post"
        >
          <x-title></x-title><button>Send</button>
        </form>`;
      };
    });
  });
  await page.route('**/*', (route) => route.fulfill({ status: 204 }));
  await page.locator('form').evaluate((form) => (form.action = 'http://localhost/notes'));
  await press(page, 'Send');
  await describedAs(labelled(page, 'Title')).toBe('Title is required.');
  await soon(() => labelled(page, 'Title').evaluate((input) => input.matches(':focus'))).toBe(true);
  expect(await page.evaluate(() => brought)).toEqual(['title', 1]);
  await page.keyboard.type('Hello');
  const [request] = await Promise.all([page.waitForRequest('**/notes'), page.keyboard.press('Enter')]);
  expect(request.postData()).toBe('title=Hello');
});

test('a component is bound by its own event, or through a WidgetController', async () => {
  const page = await open(() => {
    const survey = defineForm('survey', {
      votes: integer({ initial: 0 }),
      mood: choice(['Glad'], { rules: [required()] }),
    });
    window.form = createForm(survey.onChanging('votes', ({ value }) => (value > 2 ? 'Two at most.' : undefined)));
    element((host) => {
      const vote = () => (host.count++, host.dispatchEvent(new Event('x-vote')));
      host.count = -1;
      return () => html`<button @click=${vote}>Vote</button>`;
    }, 'x-counter');
    return element((host) => {
      const mood = new WidgetController(host, form.field('mood'));
      return () => html`
        <x-counter ${bind(form.field('votes'), { event: 'x-vote', property: 'count' })}></x-counter>
        <button ${ref(mood.ref)} @click=${() => mood.onChange('Glad')} @blur=${mood.onBlur}>Mood</button>
        <output>${mood.value.message ?? mood.value.text}</output>
      `;
    });
  });
  for (let turn = 0; turn < 3; turn++) await press(page, 'Vote');
  expect(await page.locator('x-counter').evaluate(({ count }) => count)).toBe(2);
  expect(await page.evaluate(() => form.submit().then(() => form.get().values.votes))).toBe(2);
  await soon(() => page.locator('button:focus').textContent()).toBe('Mood');
  expect(await page.locator('output').textContent()).toBe('Mood is required.');
  await page.keyboard.press('Enter');
  await soon(() => page.locator('output').textContent()).toBe('Glad');
});

test('an element that cannot be bound is named, and the others still work', async () => {
  const page = await open(() => {
    window.form = createForm(defineForm('note', { a: text(), b: text(), c: text() }));
    element(() => () => '', 'x-plain');
    const on = (path) => bind(form.field(path));
    return element(
      () => () => html`<x-plain ${on('a')}></x-plain><x-missing ${on('b')}></x-missing><input ${on('c')} />`,
    );
  }, [expect.stringMatching(/<x-plain> is not form-associated/), expect.stringMatching(/<x-missing> is not defined/)]);
  await page.locator('input').fill('x');
  expect(await page.evaluate(() => form.submit().then(() => form.get().values.c))).toBe('x');
});
