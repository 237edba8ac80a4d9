// Where a failed submit puts the focus.
import { expect, test } from 'vitest';
import { press, soon } from './page.js';

/** The id of the element that has the focus, through shadow roots and frames. */
const focusedId = (page) =>
  page.evaluate(() => {
    const deepest = (one) => {
      const inner = (one.shadowRoot ?? one.contentDocument)?.activeElement;
      return inner ? deepest(inner) : one;
    };
    return deepest(document.activeElement).id;
  });

/** Binds each input to the required field that its id names, wherever it is. The definition's order is a, b. */
function bindAll(page, options = '{}') {
  return page.evaluate((options) => {
    const { bind, bindForm, createForm, defineForm, required, text } = window.lib;
    const needed = text({ rules: [required()] });
    const onError = ({ message }) => window.probe.errors.push(message);
    const form = createForm(defineForm('f', { a: needed, b: needed }), { onError });
    const inputsIn = (root) =>
      [...root.querySelectorAll('*')].flatMap((one) => {
        const inner = one.shadowRoot ?? one.contentDocument;
        return one.localName === 'input' ? one : inner ? inputsIn(inner) : [];
      });
    for (const input of inputsIn(document)) bind(input, form.field(input.id));
    window.add = (id) =>
      bind(document.forms[0].appendChild(Object.assign(document.createElement('input'), { id })), form.field(id));
    bindForm(document.forms[0], form, window.eval(`(${options})`));
  }, options);
}

const [a, b] = ['<input id="a">', '<input id="b">'];
const shadow = (inside, light = '') => `<div><template shadowrootmode="open">${inside}</template>${light}</div>`;
const inForm = (markup) => `<form>${markup}<button>Send</button></form>`;
const flex = (style, inside) => `<div style="display: flex; ${style}">${inside}</div>`;

/** `open` gives a page with some markup, and with the library as `lib`. */
export function testFocus(open) {
  test.each([
    ['the markup, not the definition', inForm(b + a)],
    ['a shadow root', inForm(shadow(b) + a)],
    ['two shadow roots, one in another', inForm(shadow(shadow(b) + a))],
    ['slots', inForm(shadow('<slot name="top"></slot><slot></slot>', `${a}<input id="b" slot="top">`))],
    ['a frame', inForm(`<iframe srcdoc='${b}'></iframe><br>${a}`)],
    ['a portal that lies above', `${inForm(`<br><br>${a}`)}<div><div style="position: fixed; top: 0">${b}</div></div>`],
    ['a reversed column', inForm(flex('flex-direction: column-reverse', a + b))],
    ['a page that reads from the right', inForm(flex('direction: rtl', b + a))],
    ['columns, each as a whole', inForm(flex('', `<div><br><br><br>${b}</div><div>${a}</div>`))],
    ['what is visible', inForm(`<input id="a" hidden><details>${b}</details>`)],
  ])('the focus follows %s', async (_, markup) => {
    const page = await open(markup);
    await bindAll(page);
    await press(page, 'Send');
    await soon(() => focusedId(page)).toBe('b');
  });

  test.each([
    ['at once', '(path) => add(path)'],
    ['some frames later', '(path) => void setTimeout(() => add(path), 50)'],
    ['when its promise resolves', '(path) => new Promise((done) => setTimeout(() => done(add(path)), 50))'],
  ])('a control that bringIntoView shows %s is focused before a later one that was there', async (_, bringIntoView) => {
    const page = await open(inForm(b));
    await bindAll(page, `{ bringIntoView: ${bringIntoView} }`);
    await press(page, 'Send');
    await soon(() => focusedId(page)).toBe('a');
  });

  test.each([
    [
      'a proxy that adds its element, as antd’s InputNumber gives',
      '(input) => proxy(input, { nativeElement: input.parentNode })',
    ],
    ['a proxy that tells of no element', '(input) => proxy(input, {})'],
    [
      'an object that inherits from its element',
      '(input) => Object.create(input, { focus: { value: () => input.focus() } })',
    ],
  ])('a handle that only looks like an element takes the focus, and is no control: %s', async (_, handleOf) => {
    const page = await open(inForm(`<div>${b}</div>${a}`));
    const refusal = await page.evaluate((handleOf) => {
      const { bind, bindForm, bindWidget, createForm, defineForm, required, text } = window.lib;
      const needed = text({ rules: [required()] });
      const form = createForm(defineForm('f', { a: needed, b: needed }));
      const bound = (member, input) => (typeof member === 'function' ? member.bind(input) : member);
      window.proxy = (input, more) => new Proxy(input, { get: (_, name) => more[name] ?? bound(input[name], input) });
      const handle = window.eval(handleOf)(document.getElementById('b'));
      bind(document.getElementById('a'), form.field('a'));
      bindWidget(handle, form.field('b'), { id: 'b', show() {}, listen() {} });
      bindForm(document.forms[0], form);
      try {
        bind(handle, form.field('b'));
      } catch (error) {
        return error.message;
      }
    }, handleOf);
    expect(refusal).toMatch(/not a component.*bindWidget/);
    await press(page, 'Send');
    await soon(() => focusedId(page)).toBe('b');
  });

  test('if bringIntoView throws, onError hears of it and a control that is there gets the focus', async () => {
    const page = await open(inForm(b));
    await bindAll(page, '{ bringIntoView() { throw new Error("No such tab."); } }');
    await press(page, 'Send');
    await soon(() => focusedId(page)).toBe('b');
    expect(await page.evaluate(() => window.probe.errors)).toEqual(['No such tab.']);
  });

  test('a person who goes on while a control is being brought into view keeps the focus', async () => {
    const page = await open(inForm(b));
    await bindAll(page, '{ bringIntoView: (path) => new Promise((done) => (window.finish = () => done(add(path)))) }');
    await press(page, 'Send');
    await page.waitForFunction(() => window.finish);
    await page.click('#b');
    await page.evaluate(() => (window.finish(), new Promise((done) => setTimeout(done, 50))));
    expect(await focusedId(page)).toBe('b');
  });

  test('a summary links to a field that is not on the page, and the link brings it', async () => {
    const page = await open(inForm('<div data-summary></div>'));
    await bindAll(page, '{ focusInvalid: false, bringIntoView: (path) => add(path) }');
    await press(page, 'Send');
    await page.getByRole('link', { name: 'B is required.' }).click();
    await soon(() => focusedId(page)).toBe('b');
  });

  test('a <form> in another frame is bound, and takes that frame’s files', async () => {
    const page = await open(`<iframe srcdoc='${inForm('<input name="scan" id="scan" type="file">')}'></iframe>`);
    await page.evaluate(() => {
      const { bindForm, createForm, defineForm, file, required } = window.lib;
      const onSubmit = ({ scan }) => void (window.probe.sent = [scan.name, scan instanceof File]);
      const form = createForm(defineForm('f', { scan: file({ rules: [required()] }) }), { onSubmit });
      bindForm(window.frames[0].document.forms[0], form);
    });
    const frame = page.frameLocator('iframe');
    await frame.locator('button').click();
    await soon(() => focusedId(page)).toBe('scan');
    await frame.locator('input').setInputFiles({ name: 'scan.txt', mimeType: 'text/plain', buffer: Buffer.from('x') });
    await frame.locator('button').click();
    await soon(() => page.evaluate(() => window.probe.sent)).toEqual(['scan.txt', false]);
  });
}
