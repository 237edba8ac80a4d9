// @vitest-environment happy-dom
// What every layer's widgets share, seen through bindWidget.
import { boolean, choice, choices, createForm, custom, date, dateTime, defineForm, file, group } from 'formchart';
import { integer, list, number, required, text, time } from 'formchart';
import { bindForm, bindMessage, bindWidget } from 'formchart/dom';
import { describe, expect, onTestFinished, test, vi } from 'vitest';

function widgetOn(field, target = document.createElement('div'), options = {}) {
  const widget = { shown: [], state: () => widget.shown.at(-1) };
  widget.unbind = bindWidget(target, field, {
    ...options,
    show: (state) => widget.shown.push(state),
    listen: (handlers) => Object.assign(widget, handlers),
  });
  onTestFinished(widget.unbind);
  return widget;
}

function widgetFor(spec, options) {
  const errors = [];
  const form = createForm(defineForm('f', { it: spec }), {
    locale: 'de-DE',
    onError: ({ message }) => errors.push(message),
  });
  const field = form.field('it');
  return Object.assign(widgetOn(field, undefined, options), { form, field, errors });
}

const eventOf = (tag, members, type = 'change') => ({
  type,
  preventDefault() {},
  target: Object.assign(document.createElement(tag), members),
});

const [oslo, rome] = [
  { id: 1, name: 'Oslo' },
  { id: 2, name: 'Rome' },
];
const byId = { optionKey: ({ id }) => String(id), optionLabel: ({ name }) => name };
const scan = new File([''], 'scan.pdf');
const link = { target: { value: 1 } };

describe('onChange', () => {
  test.each([
    ['text', text(), ['Ada'], 'Ada'],
    ['a number for text', text(), [7], '7'],
    ['null for text', text({ initial: 'x' }), [null], ''],
    ['a number', number(), [1.5], 1.5],
    ['text in the locale', number(), ['1.234,5'], 1234.5],
    ['NaN', number({ initial: 1 }), [NaN], null],
    ['a flag', boolean(), [true], true],
    ['an option', choice([oslo, rome], byId), [rome], rome],
    ['an option’s key', choice([oslo, rome], byId), ['2'], rome],
    ['a key as a number', choice([oslo, rome], byId), [2], rome],
    ['a number’s key', choice([10, 20]), ['20'], 20],
    ['an offer', choice([oslo, rome], byId), [{ value: rome, label: 'Rome' }], rome],
    ['the empty key', choice(['a'], { initial: 'a' }), [''], null],
    ['several keys', choices([oslo, rome], byId), [['2', '1']], [rome, oslo]],
    ['several offers', choices(['a', 'b']), [[{ value: 'b' }]], ['b']],
    ['null for several', choices(['a'], { initial: ['a'] }), [null], []],
    ['a Date for a day', date(), [new Date(2026, 11, 24, 23, 30)], '2026-12-24'],
    ['a Date for a time', time(), [new Date(2026, 11, 24, 23, 30)], '23:30'],
    ['a Date for both', dateTime(), [new Date(2026, 11, 24, 0, 5, 9)], '2026-12-24T00:05:09'],
    ['an ISO day', date(), ['2026-12-24'], '2026-12-24'],
    ['a file', file(), [scan], scan],
    ['a list of files', list(file()), [{ length: 1, 0: scan }], [scan]],
    ['a list', list(text()), [['a', 'b']], ['a', 'b']],
    ['a group', group({ from: integer(), to: integer() }), [{ from: 1, to: 2 }], { from: 1, to: 2 }],
    ['a value that looks like an event', custom({ initial: null }), [link], link],
    ['a text box’s event', number(), [eventOf('input', { value: '1,5' })], 1.5],
    ['a number input’s event', number(), [eventOf('input', { type: 'number', value: '1.5' })], 1.5],
    ['a checkbox’s event', boolean(), [eventOf('input', { type: 'checkbox', checked: true })], true],
    [
      'the event of one of many checkboxes',
      choices([1, 2]),
      [eventOf('input', { type: 'checkbox', value: '2', checked: true })],
      [2],
    ],
    ['a radio button’s event', choice([1, 2]), [eventOf('input', { type: 'radio', value: '2' })], 2],
    ['an event that a library made up', choice([1, 2]), [{ target: { name: 'it', value: 2 } }], 2],
    ['a click and then the value', choice(['a', 'b']), [eventOf('li', {}, 'click'), 'b'], 'b'],
  ])('takes %s', (_, spec, given, value) => {
    const { onChange, field, errors } = widgetFor(spec);
    onChange(...given);
    const state = field.get();
    expect({ value: state.value, issues: state.issues, errors }).toEqual({ value, issues: [], errors: [] });
  });

  test.each([
    ['a fraction for a whole number', integer(), 1.5],
    ['an invalid Date', date(), new Date(NaN)],
    ['text that is no option', choice(['a']), 'z'],
  ])('makes %s an error that the person sees', (_, spec, given) => {
    const { onChange, onBlur, state, errors } = widgetFor(spec);
    onChange(given);
    onBlur();
    expect({ message: state().message, errors }).toEqual({ message: expect.any(String), errors: [] });
  });

  test('takes the keys of the offers that the app gives', () => {
    const offers = [true, false].map((value) => ({ value, label: value ? 'Yes' : 'No' }));
    const { onChange, state } = widgetFor(boolean({ nullable: true }), { offers });
    expect(state().selectedKey).toBe('');
    onChange('false');
    expect(state()).toMatchObject({ value: false, selectedKey: 'false' });
  });

  test('says so if an event holds no value', () => {
    const { onChange, errors } = widgetFor(text());
    onChange(eventOf('div', {}, 'click'));
    expect(errors).toEqual([expect.stringMatching(/<div>, which holds no value/)]);
  });

  test('puts a widget back whose field is read-only, and is deaf once it is unbound', () => {
    const form = createForm(
      defineForm('f', { a: text(), locked: boolean() }).readonlyWhen('a', ({ values }) => values.locked),
    );
    const { onChange, shown, unbind } = widgetOn(form.field('a'));
    form.field('locked').set(true);
    shown.length = 0;
    onChange('x');
    expect(shown).toMatchObject([{ value: '', ariaProps: { 'aria-readonly': true } }]);
    form.field('locked').set(false);
    unbind();
    onChange('x');
    expect(form.get().values.a).toBe('');
  });

  test('ignores the change with which a widget answers a new value', () => {
    const field = createForm(defineForm('f', { a: text() })).field('a');
    let echo;
    const show = ({ text: shown }) => echo?.(shown.toUpperCase());
    onTestFinished(bindWidget(document.body, field, { show, listen: ({ onChange }) => void (echo = onChange) }));
    field.set('ada');
    expect(field.get().value).toBe('ada');
  });
});

test('onBlur marks the field as touched, but not while the focus is in the widget or in what it has opened', async () => {
  document.body.innerHTML = `<div><button aria-expanded="true" aria-controls="list"></button><button></button></div>
    <ul id="list"><li></li></ul><input>`;
  const [wrapper, target, sibling, option, outside] = document.querySelectorAll('div, button, li, input');
  const { onBlur, field } = widgetFor(text());
  const touchedAfter = async (relatedTarget) => {
    await onBlur({ currentTarget: wrapper, target, relatedTarget });
    return field.get().touched;
  };
  expect({
    sibling: await touchedAfter(sibling),
    option: await touchedAfter(option),
    outside: await touchedAfter(outside),
  }).toEqual({
    sibling: false,
    option: false,
    outside: true,
  });
});

test('a widget for a list shows the errors of its rows, and refers to the message', () => {
  const { onChange, onBlur, state, field } = widgetFor(list(text({ label: 'Tag', rules: [required()] })));
  onTestFinished(bindMessage(Object.assign(document.createElement('p'), { id: 'note' }), field));
  onChange(['a', ' ']);
  onBlur();
  expect(state()).toMatchObject({
    error: 'Tag is required.',
    ariaProps: { 'aria-invalid': true, 'aria-describedby': 'note' },
  });
});

test('with no <form>, a failed submit focuses the first invalid widget, and a save focuses none', async () => {
  const needed = text({ rules: [required()] });
  const form = createForm(defineForm('f', { a: text(), b: needed, c: needed }));
  const focused = [];
  for (const path of ['c', 'b', 'a']) widgetOn(form.field(path), { focus: () => focused.push(path) });
  await form.save();
  await form.submit();
  await expect.poll(() => focused).toEqual(['b']);
});

test('a widget that goes back to its first value on a reset event does not undo the reset', () => {
  document.body.innerHTML = '<form></form>';
  const { form, field, onChange } = widgetFor(text());
  const element = document.querySelector('form');
  onTestFinished(bindForm(element, form));
  window.addEventListener('reset', () => onChange('first'), { once: true });
  element.addEventListener('reset', () => onChange('first'));
  const changed = vi.fn();
  field.subscribe(changed);
  element.dispatchEvent(new Event('reset', { bubbles: true, cancelable: true }));
  expect(changed.mock.calls.map(([{ value }]) => value)).not.toContain('first');
});

test('wrong arguments are named', () => {
  const { field, errors } = widgetFor(text());
  expect(() => bindWidget(null, field, {})).toThrow(/needs an element or something with focus\(\)/);
  expect(() => bindWidget(document.body, field, {})).toThrow(/`show` and `listen`/);
  expect(() => widgetOn('it')).toThrow(/form\.field\('email'\)/);
  widgetOn(field, {});
  expect(errors).toEqual([expect.stringMatching(/ref needs an element/)]);
});
