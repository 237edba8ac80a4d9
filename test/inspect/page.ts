// The page that the panel's tests drive.
import { boolean, createForm, defineForm, email, group, integer, list, number, range, required, text } from 'formchart';
import { lazy, record } from 'formchart';
import { mountInspector } from 'formchart/inspect';
import { play } from './support.js';

const order = defineForm('order', {
  email: text({ rules: [required(), email()] }),
  password: text({ secret: true, rules: [required()] }),
  lines: list(group({ quantity: integer({ initial: 1, rules: [range(1, 99)] }), price: number(), amount: number() })),
  gift: boolean(),
  message: text({ rules: [(typed) => (typed.includes('<') ? `${typed} is not allowed.` : undefined)] }),
})
  .asyncRule('email', function isNotBlocked() {
    return new Promise(() => {});
  })
  .compute('lines.*.amount', ({ parent }) => (parent.quantity ?? 0) * (parent.price ?? 0))
  .activeWhen('message', ({ values }) => values.gift);

const wide = defineForm(
  'wide',
  Object.fromEntries(Array.from({ length: 1000 }, (_, index) => [`field${index}`, text({ rules: [required()] })])),
);

const menu = defineForm(
  'menu',
  { name: text(), keys: record(text({ secret: true })), items: list(lazy(() => menu)) },
  { unknownKeys: 'keep' },
);

const frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
const main = document.querySelector('main');
globalThis.setImmediate = setTimeout;

Object.assign(globalThis, {
  frame,
  redefine: () => globalThis.form.redefine(menu.extend({ price: number({ rules: [required()] }) })),
  mount(name) {
    globalThis.inspector?.stop();
    const values = { lines: [{ quantity: 2, price: 12.5 }] };
    globalThis.form = createForm({ order, wide, menu }[name], { values, locale: 'en-GB' });
    globalThis.inspector = mountInspector(globalThis.form, main);
  },
  /** All that the panel holds at each point of a story's timeline. */
  async panelsOf(story, secret) {
    globalThis.inspector?.stop();
    await play(story, secret, (form) => void (globalThis.inspector = mountInspector(form, main)));
    const { shadowRoot } = main.querySelector('[data-formchart-inspector]');
    const seen = new Set();
    for (let size = -1; size < seen.size;) {
      size = seen.size;
      await frame();
      seen.add(shadowRoot.innerHTML);
      shadowRoot.querySelector('[role=listbox]').dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowUp' }));
    }
    return [...seen];
  },
});
