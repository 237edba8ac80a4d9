import * as fc from 'fast-check';
import { choice, createForm, defineForm, integer, number, rulesFrom, text, time } from 'formchart';
import { describe, expect, it } from 'vitest';
import { errorsIn, issuesOf, messagesOf } from './support.js';

const codes = (kind, source, value, custom) =>
  issuesOf(kind({ rules: rulesFrom(source, custom) }), value).map((issue) => issue.code);

describe('rules from text', () => {
  it.each([
    ['required|range:1,100', number, 100, null, 'required'],
    [' required | range : -1.5 , 1e2 |', number, -1.5, 101, 'range'],
    ['range:09:00,17:30', time, '17:30', '17:31', 'range'],
    ['pattern:\\d{2,3}|minLength:1', text, '123', '1', 'pattern'],
    ["pattern:'a|b''s'|required", text, "b's", 'b', 'pattern'],
    ['excludeChars:,;', text, 'a', 'a,', 'excludeChars'],
    ['oneOf:007,"a, b"', text, 'a, b', '7', 'oneOf'],
    ['oneOf:1,2', text, '2', '3', 'oneOf'],
    ['noneOf:1,2', integer, 3, 2, 'noneOf'],
    [
      'oneOf:1',
      (options) => choice([{ id: 1 }, { id: 2 }], { ...options, optionKey: ({ id }) => id }),
      { id: 1 },
      { id: 2 },
      'oneOf',
    ],
    ['url', text, 'http://example.com', 'ftp://example.com', 'url'],
    ['url:ftp,https', text, 'ftp://example.com', 'http://example.com', 'url'],
  ])('%j passes one value and fails another', (source, kind, good, bad, code) => {
    expect(codes(kind, source, good)).toEqual([]);
    expect(codes(kind, source, bad)).toEqual([code]);
  });

  it('gives no rules for no text', () => expect(rulesFrom(' ')).toEqual([]));

  it('marks a field as required, and reads siblings', () => {
    const form = createForm(
      defineForm('pin', { pin: text(), again: text() }).rule('again', ...rulesFrom('required|sameAs:pin')),
    );
    form.field('again').set('7');
    expect(form.field('again').get().required).toBe(true);
    expect(errorsIn(form)).toEqual({ again: ['Again must match Pin.'] });
  });

  it('reports a rule that does not fit its field as an exception that says why', () => {
    const errors = [];
    const issues = issuesOf(number({ rules: rulesFrom('maxLength:3') }), 5, { onError: (error) => errors.push(error) });
    expect(issues).toMatchObject([{ code: 'exception' }]);
    expect(errors.map((error) => `${error} ${error.cause}`).join()).toContain('For a number use min() or max()');
  });

  it.each([
    ['requried', 'there is no rule "requried". Did you mean "required"?'],
    ['req', 'Did you mean "required"?'],
    ['min_length:3', 'Did you mean "minLength"?'],
    ['EMAIL', 'Did you mean "email"?'],
    ['constructor', 'there is no rule "constructor"'],
    ['pattern:a|b', 'Put a pattern that holds | in quotes.'],
    ['pattern:(a|b)', 'Put a pattern that holds | in quotes.'],
    ['pattern:/^a$/i', 'without slashes'],
    ["pattern:'a", "an argument that starts with ' must end with it"],
    ['range:1', 'range() takes two arguments, not 1.'],
    ['range:1,', '"range" has an empty argument'],
    ['range:9,1', 'the lower first'],
    ['min:0x10', 'min() takes a finite number'],
    ['minLength:many', 'cannot make the rule "minLength". minLength() takes a whole number'],
    ['required:true', 'required() takes no arguments'],
    ['oneOf', 'at least one value'],
  ])('%j is refused when it is read', (source, message) => expect(() => rulesFrom(source)).toThrow(message));

  it('answers any text with rules, or with an error of its own', () => {
    const pieces = fc.constantFrom(...'|:,\'" 1-/(', 'range', 'pattern', 'oneOf', 'url', 'fileType', '__proto__');
    fc.assert(
      fc.property(fc.array(pieces), (some) => {
        let outcome;
        try {
          outcome = rulesFrom(some.join(''))
            .map((made) => typeof made)
            .join();
        } catch (error) {
          outcome = error.message;
        }
        expect(outcome).toMatch(/^(function,?)*$|^rulesFrom\(\)/);
      }),
      { seed: 5, numRuns: 3000 },
    );
  });
});

describe('rules from data', () => {
  it('takes a message, a severity and a priority, from rows as a database gives them', () => {
    const rules = rulesFrom([
      { id: 1, rule: 'required', args: null, message: null, severity: null, priority: null },
      { id: 2, rule: 'max', args: ['10'], message: 'Over {max}.', severity: 'warning', priority: 2 },
      { id: 3, rule: 'oneOf', args: [[1, 11]] },
    ]);
    expect(issuesOf(number({ rules }), 11)).toMatchObject([{ message: 'Over 10.', severity: 'warning', priority: 2 }]);
  });

  it.each([
    [null, 'takes text such as'],
    [[null], 'each rule as an object'],
    [[{ rule: 'min', args: 1 }], 'an array of arguments'],
    [[{ rule: 'email', severity: 'fatal' }], "severity: 'error' or 'warning'"],
    [[{ rule: 'emial' }], 'Did you mean "email"?'],
  ])('refuses %j', (source, message) => expect(() => rulesFrom(source)).toThrow(message));
});

describe('custom rules', () => {
  const custom = {
    echo:
      (...args) =>
      () =>
        JSON.stringify(args),
    email: () => () => 'Ours.',
  };

  it('get numbers as numbers, unless they are quoted or would change', () => {
    expect(messagesOf(text({ rules: rulesFrom("echo:3,-0.5,'4',007,x", custom) }), 'a')).toEqual([
      '[3,-0.5,"4","007","x"]',
    ]);
  });

  it('replace a built-in rule of the same name, and take options', () => {
    const rules = rulesFrom([{ rule: 'email', severity: 'warning' }], custom);
    expect(issuesOf(text({ rules }), 'a@example.com')).toMatchObject([{ message: 'Ours.', severity: 'warning' }]);
  });

  it('are offered for a misspelt name, and must return a rule', () => {
    expect(() => rulesFrom('eco', custom)).toThrow('Did you mean "echo"?');
    expect(() => rulesFrom('odd', { odd: () => 'Odd.' })).toThrow('must return a rule');
  });
});
