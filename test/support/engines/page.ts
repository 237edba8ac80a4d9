// As much of Playwright's page as the shared tests use, over a driver of another engine. Keys and clicks are real ones.
import { vi } from 'vitest';
import { DRIVERS } from './drivers.js';

/** The engine that `ENGINE` names, or else Chromium. */
export const engine = process.env.ENGINE ?? 'chromium';

/** For a page's head. It keeps what the page throws or logs, also past a navigation. */
export const PROBLEM_LOG = `<script>
  const note = (text) => (sessionStorage.problems = JSON.stringify([...JSON.parse(sessionStorage.problems ?? '[]'), String(text)]));
  console.error = console.warn = note;
  onerror = note;
  // Keeps Firefox from caching the whole page.
  onunload = () => {};
  onunhandledrejection = ({ reason }) => note(reason);
</script>`;

const until = (check) => vi.waitFor(check, { timeout: 20_000, interval: 20 });

/** Runs in the page. Each step narrows the elements down. */
function find(steps) {
  const ROLES = { button: 'button', link: 'a[href]', radiogroup: '[role=radiogroup]' };
  const within = (root, css) => [...root.querySelectorAll(css)];
  const own = (label) =>
    [...label.childNodes]
      .filter((node) => node.nodeType !== Node.COMMENT_NODE && !node.matches?.('select, textarea'))
      .map((node) => node.textContent)
      .join('')
      .trim();
  const nameOf = (one) => one.getAttribute('aria-label') ?? own(one.querySelector('legend') ?? one);
  const NARROW = {
    css: (all, css, text = '') =>
      all
        .flatMap((root) =>
          css === 'x-text input'
            ? within(root, 'x-text').map((one) => (one.shadowRoot ?? one).querySelector('input'))
            : within(root, css),
        )
        .filter((one) => one.textContent.includes(text)),
    label: (_, text) =>
      within(document, '*').filter(
        (one) =>
          one.getAttribute('aria-label') === text || [...(one.labels ?? [])].some((label) => own(label) === text),
      ),
    role: (_, role, name) => within(document, ROLES[role]).filter((one) => !name || nameOf(one) === name),
    at: (all, index) => all.slice(index).slice(0, 1),
  };
  return steps.reduce(
    (all, [how, ...details]) => NARROW[how](all, ...details.map((one) => one ?? undefined)),
    [document],
  );
}

/** Runs in the page, and does what Playwright's `fill` does. */
function fill(control, text) {
  control.focus();
  if (/^(color|date|time|datetime-local|month|week|range)$/.test(control.type)) {
    control.value = text;
    for (const type of ['input', 'change']) control.dispatchEvent(new Event(type, { bubbles: true, composed: true }));
    return;
  }
  control.select();
  document.execCommand(text ? 'insertText' : 'delete', false, text);
}

/** Runs in the page. Firefox scrolls to a caret, or to where the page had been, a frame after the cause. */
async function restingBox(one) {
  const box = () => JSON.stringify(one.getClientRects()[0]);
  for (let before; before !== box();) {
    before = box();
    await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
  }
  return JSON.parse(box());
}

function locatorIn(page, steps) {
  const further = (...step) => locatorIn(page, [...steps, step]);
  const evaluateAll = (work, given?) =>
    page.evaluate(`(${work})((${find})(${JSON.stringify(steps)}), ${JSON.stringify(given)})`);
  const count = () => evaluateAll((all) => all.length);
  const waitFor = ({ state = 'attached' } = {}) =>
    until(async () => {
      if ((await count()) > 0 !== (state === 'attached')) throw new Error(`Not ${state}: ${JSON.stringify(steps)}`);
    });
  const evaluate = (work, given?) =>
    waitFor().then(() => evaluateAll(`([one], given) => (${work})(one, given)`, given));
  const scrollIntoViewIfNeeded = () => evaluate((one) => one.scrollIntoView({ block: 'nearest' }));
  const boundingBox = () => evaluate(restingBox);
  const focus = () => evaluate((one) => one.focus());
  return {
    ...{ evaluate, evaluateAll, count, waitFor, focus, boundingBox, scrollIntoViewIfNeeded },
    locator: (css) => further('css', css),
    nth: (index) => further('at', index),
    first: () => further('at', 0),
    last: () => further('at', -1),
    inputValue: () => evaluate((one) => one.value),
    textContent: () => evaluate((one) => one.textContent),
    allTextContents: () => evaluateAll((all) => all.map((one) => one.textContent)),
    getAttribute: (name) => evaluate((one, name) => one.getAttribute(name), name),
    isEditable: () => evaluate((one) => !one.readOnly && !one.disabled),
    dispatchEvent: (type) => evaluate((one, type) => one.dispatchEvent(new MouseEvent(type, { bubbles: true })), type),
    fill: (text) => evaluate(fill, text),
    press: (key) => focus().then(() => page.keyboard.press(key)),
    async pressSequentially(text) {
      await focus();
      for (const key of text) await (/[ -~]/.test(key) ? page.keyboard.press(key) : page.keyboard.insertText(key));
    },
    async click() {
      const centre = await until(async () => {
        const viewHeight = await evaluate((one) => (one.scrollIntoView({ block: 'center' }), innerHeight));
        const { x, y, width, height } = await boundingBox();
        if (y < 0 || y + height > viewHeight) throw new Error(`Out of view: ${JSON.stringify(steps)}`);
        return [x + width / 2, y + height / 2];
      });
      await page.mouse.click(...centre);
    },
    selectOption: (wanted) =>
      evaluate((select, wanted) => {
        const isWanted = (option) =>
          wanted.some((one) => one.index === option.index || one === option.value || one === option.label);
        // Past the setters of the element itself, as a person's choice is.
        const { set } = Object.getOwnPropertyDescriptor(HTMLOptionElement.prototype, 'selected');
        for (const option of select.options)
          if (select.multiple || isWanted(option)) set.call(option, isWanted(option));
        for (const type of ['input', 'change']) select.dispatchEvent(new Event(type, { bubbles: true }));
      }, [wanted].flat()),
    setInputFiles: (files) =>
      evaluate(
        (input, files) => {
          const transfer = new DataTransfer();
          for (const { name, mimeType } of files) transfer.items.add(new File([name], name, { type: mimeType }));
          Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'files').set.call(input, transfer.files);
          for (const type of ['input', 'change']) input.dispatchEvent(new Event(type, { bubbles: true }));
        },
        [files].flat().map(({ name, mimeType }) => ({ name, mimeType })),
      ),
  };
}

/** Starts the engine, and gives its one page. */
export async function openEngine() {
  const driver = await DRIVERS[engine]();
  let address;
  async function evaluate(work, given?) {
    const call =
      typeof work === 'string' ? `(0, eval)(${JSON.stringify(work)})` : `(${work})(${JSON.stringify(given)})`;
    const code = `(async () => ({ value: await ${call} }))().catch((error) => ({ error: String(error) })).then((one) => JSON.stringify(one))`;
    const { value, error } = JSON.parse(await driver.run(code));
    if (error) throw new Error(error);
    return value;
  }
  const waitForFunction = (check) =>
    until(async () => {
      if (!(await evaluate(`!!(${check})()`))) throw new Error(`Never true: ${check}`);
    });
  const waitForLoadState = () => waitForFunction(() => document.readyState === 'complete');
  async function navigate(go) {
    await evaluate(
      `window.isOld = true; addEventListener('pagehide', () => (window.isOld = false)); void setTimeout(${go})`,
    );
    await waitForFunction(() => !window.isOld && document.readyState === 'complete');
    address = await evaluate(() => location.href);
  }
  const page = {
    ...{ evaluate, waitForFunction, waitForLoadState, close: driver.close },
    url: () => address,
    // A driver may wait for good on a post that was answered with no page.
    goto: (url) => navigate(`() => location.assign(${JSON.stringify(url)})`),
    goBack: () => navigate(() => history.back()),
    reload: () => navigate(() => location.reload()),
    setContent: (html) => evaluate((html) => (document.open(), document.write(html), document.close()), html),
    addScriptTag: ({ url }) =>
      evaluate(
        (src) =>
          new Promise((onload) =>
            document.head.append(Object.assign(document.createElement('script'), { src, onload })),
          ),
        url,
      ),
    locator: (css, { hasText } = {}) => locatorIn(page, [['css', css, hasText]]),
    getByLabel: (text) => locatorIn(page, [['label', text]]),
    getByRole: (role, { name } = {}) => locatorIn(page, [['role', role, name]]),
    getByText: (text) => page.locator('main', { hasText: text }),
    mouse: { click: (x, y, { delay } = {}) => driver.click(x, y, delay) },
    keyboard: {
      press: (keys) => driver.press(keys.split(/\+(?=.)/)),
      insertText: (text) => evaluate((text) => document.execCommand('insertText', false, text), text),
    },
    /** What the page has thrown or logged since this was last asked. */
    takeProblems: () =>
      evaluate(() => [JSON.parse(sessionStorage.problems ?? '[]'), delete sessionStorage.problems][0]),
  };
  return page;
}
