import * as f from 'formchart';
import { de } from 'formchart/locales/de';
import { es } from 'formchart/locales/es';
import { fr } from 'formchart/locales/fr';
import { ja } from 'formchart/locales/ja';
import { pt } from 'formchart/locales/pt';
import { zh } from 'formchart/locales/zh';
import { describe, expect, it } from 'vitest';
import { errorsIn, messagesOf } from './support.js';

it("a rule's message wins over the form's, and the form's over the built-in one", () => {
  const messages = { minLength: ({ label, min, locale }) => `${label} ${min} ${locale}`, email: 'Form.' };
  const rules = [f.minLength(3), f.email({ message: 'Rule.' }), f.pattern('y')];
  expect(messagesOf(f.text({ rules }), 'x', { messages })).toEqual([
    'It 3 en-US',
    'Rule.',
    'It is not in the expected format.',
  ]);
});

it('typing is kept, with the English message, when the message for unreadable text throws', () => {
  const form = f.createForm(f.defineForm('pay', { sum: f.integer() }), {
    messages: { wholeNumber: ({ no }) => no.such },
    locale: 'en',
  });
  form.field('sum').input('1.5');
  expect(form.field('sum').get().text).toBe('1.5');
  expect(errorsIn(form)).toEqual({ sum: ['Sum must be a whole number.'] });
});

it('braces and dollars in a label stay as they are', () => {
  expect(messagesOf(f.number({ label: '{min} $&', rules: [f.min(2)] }), 1)).toEqual(['{min} $& must be at least 2.']);
});

it('issues follow a change of language on a living form', () => {
  const sum = f.number({ label: 'Summe', initial: 1, rules: [f.min(1000.5)] });
  const form = f.createForm(f.defineForm('pay', { sum, day: f.date({ label: 'Tag' }) }), { locale: 'en-US' });
  form.field('day').input('?');
  form.configure({ locale: 'de-DE', messages: de });
  expect(errorsIn(form)).toEqual({
    sum: ['„Summe“ muss mindestens 1.000,5 sein.'],
    day: ['„Tag“ muss ein Datum sein, zum Beispiel 31.12.2025.'],
  });
});

it.each([
  [de, 1, '1 Eintrag '],
  [de, 2, '2 Einträge '],
  [fr, 0, '0 élément.'],
  [fr, 2, '2 éléments.'],
  [es, 1, '1 elemento.'],
  [es, 0, '0 elementos.'],
  [pt, 1, '1 item.'],
  [pt, 2, '2 itens.'],
])('a translation gets the plural right (%#)', (messages, max, words) => {
  expect(messagesOf(f.list(f.text(), { rules: [f.maxLength(max)] }), ['a', 'b', 'c'], { messages })[0]).toContain(
    words,
  );
});

describe.each(Object.entries({ de, es, fr, ja, pt, zh }))('the locale %s', (_, messages) => {
  // What each message must show, beside the label.
  const shows = {
    min: ['min', 'minLength', 'range'],
    max: ['max', 'maxLength', 'range', 'fileSize', 'decimals'],
    step: ['step'],
    keys: ['unknownKeys'],
    protocols: ['url'],
    chars: ['excludeChars'],
    allowed: ['oneOf'],
    other: ['sameAs', 'greaterThan', 'lessThan'],
    types: ['fileType'],
    currency: ['currency'],
    example:
      'number decimalMark twoDecimalMarks grouping date dateOrder yearDigits yearMissing time dayPeriod dateTime'.split(
        ' ',
      ),
  };

  it.each(Object.keys(de))('words %s with the label and its own parameters', (key) => {
    const names = ['label', ...Object.keys(shows).filter((name) => shows[name].includes(key))];
    const kinds = key.endsWith('Length') ? ['text', 'list', 'choices'] : ['number', 'date', 'time'];
    kinds.forEach((kind, at) => {
      const params = Object.fromEntries(names.map((name) => [name, `{${name}}`]));
      const variant = { kind, mark: at ? 'point' : 'comma', first: ['year', 'month', 'day'][at] };
      const text = typeof messages[key] === 'string' ? messages[key] : messages[key]({ ...params, ...variant });
      expect(text.match(/(?<=\{)\w+(?=\})/g).sort()).toEqual(names.toSorted());
      expect(text).not.toContain('undefined');
    });
  });
});
