import * as f from 'formchart';
import { describe, expect, it } from 'vitest';
import { errorsIn, issuesOf, messagesOf } from './support.js';

const upload = (name, type, size = 1) => new File([new Uint8Array(size)], name, { type });
const tags = (options) => f.choices(['a', 'b', 'c'], options);
const rows = (options) => f.list(f.text(), options);

// The rule, its arguments, the kind of field, values that pass, values that fail, and the message.
// prettier-ignore
const table = [
  ['required', [], f.text, ['0'], ['', '\u00a0\n'], 'It is required.'],
  ['required', [], f.number, [0], [null], 'It is required.'],
  ['required', [], f.boolean, [true], [false], 'It is required.'],
  ['required', [], (options) => f.boolean({ ...options, nullable: true }), [false], [null], 'It is required.'],
  ['required', [], rows, [['']], [[]], 'It is required.'],
  ['minLength', [2], f.text, ['ab', ''], ['a', '🦊'], 'It must have at least 2 characters.'],
  ['maxLength', [1], f.text, ['🦊'], ['ab'], 'It must have at most 1 character.'],
  ['minLength', [2], tags, [['a', 'b'], []], [['a']], 'It must have at least 2 options selected.'],
  ['maxLength', [1], rows, [['x']], [['x', 'y']], 'It must have at most 1 item.'],
  ['min', [1500], f.number, [1500, null], [1499.9, 0], 'It must be at least 1,500.'],
  ['max', [-1], f.number, [-1], [0], 'It must be at most -1.'],
  ['min', ['2031-07-09'], f.date, ['2031-07-09'], ['2031-07-08'], 'It must be 7/9/2031 or later.'],
  ['max', ['17:00'], f.time, ['17:00:00'], ['17:00:01'], 'It must be 5:00 PM or earlier.'],
  ['min', ['2031-07-09T09:00'], f.dateTime, ['2031-07-09T09:00:00'], ['2031-07-09T08:59:59'], 'It must be 7/9/2031, 9:00 AM or later.'],
  ['max', ['2031-07-09'], f.dateTime, ['2031-07-09T23:59'], ['2031-07-10T00:00'], 'It must be 7/9/2031 or earlier.'],
  ['range', [1, 9], f.integer, [1, 9], [0, 10], 'It must be between 1 and 9.'],
  ['step', [0.1], f.number, [0.3, -7, 1e21], [0.35, 1e-9], 'It must be a multiple of 0.1.'],
  ['pattern', ['a|bc'], f.text, ['a', 'bc'], ['ac', 'abc', 'a\n'], 'It is not in the expected format.'],
  ['pattern', [/^a$/gim], f.text, ['A', 'a'], ['a\nb'], 'It is not in the expected format.'],
  ['pattern', ['[\\w-]+'], f.text, ['a-b'], ['a b'], 'It is not in the expected format.'],
  ['email', [], f.text, ["o'neil+x@bücher.example", 'a@localhost'], ['a@b..c', 'a@-b.c', 'a b@c.d', 'a@b.c\n'],
    'It must be an email address, such as name@example.com.'],
  ['url', [], f.text, ['HTTPS://例え.jp/a?b#c'], ['javascript:alert(1)', 'http:example.com', 'https://a b', 'https://'],
    'It must be a full address with no spaces, starting with one of: http://, https://'],
  ['phone', [], f.text, ['+49 (0)30 23125-000', '555 0100 ext. 7'], ['call me', '+', '5+5'],
    'It must be a phone number, such as +1 212 555 0123.'],
  ['creditCard', [], f.text, ['4242 4242-4242 4242'], ['4242 4242 4242 4243', '42'],
    'It is not a card number. Check it against the card.'],
  ['excludeChars', ['<🦊 '], f.text, ['a>🦄'], ['a<', '🦊', 'a b'], 'It must not contain any of: < 🦊 " "'],
  ['oneOf', [['a', 'b']], f.text, ['b'], ['B'], 'It must be one of: a, b.'],
  ['oneOf', [() => ['a', 'b']], tags, [['b', 'a']], [['a', 'c']], 'It must be one of: a, b.'],
  ['noneOf', [[13]], f.number, [12], [13], 'It cannot have this value. Choose another.'],
  ['fileType', [['.PDF', 'image/*']], f.file, [upload('a.pdf', ''), upload('a', 'image/png')],
    [upload('a.pdf.exe', 'text/plain')], 'It must be a file of one of these types: .pdf, image/*'],
  ['fileSize', [2048], f.file, [upload('a', '', 2048)], [upload('a', '', 2049)], 'It must be no larger than 2 kB.'],
];

describe.each(table)('%s(%j)', (code, args, kind, good, bad, message) => {
  const field = (options) => kind({ rules: [f[code](...args, options)] });

  it('passes good values, and gives bad ones its code and a message that names the field', () => {
    for (const value of good) expect(issuesOf(field(), value)).toEqual([]);
    for (const value of bad) expect(issuesOf(field(), value)).toMatchObject([{ code, message, severity: 'error' }]);
  });

  it('takes its message alone', () => {
    expect(issuesOf(field('{label}?'), bad[0])).toMatchObject([{ code, message: 'It?', severity: 'error' }]);
  });

  it('takes a message, a severity, a priority and a condition', () => {
    expect(issuesOf(field({ message: '{label}?', severity: 'warning', priority: 3 }), bad[0])).toMatchObject([
      { code, message: 'It?', severity: 'warning', priority: 3 },
    ]);
    expect(issuesOf(field({ when: () => false }), bad[0])).toEqual([]);
  });
});

it('a failing required() is the only issue from the rules', () => {
  expect(messagesOf(f.text({ rules: [() => 'Other.', f.required()] }), '')).toEqual(['It is required.']);
});

it('a message alone suits the rules that name other fields, and a rule of your own', () => {
  const row = f.group({
    a: f.integer({ rules: [f.sameAs('b', 'Same.'), f.greaterThan('b', 'More.'), f.rule(() => 'No.', 'Own.')] }),
    b: f.integer({ rules: [f.lessThan('a', 'Less.')] }),
  });
  const definition = f.defineForm('all', { rows: f.list(row, { rules: [f.uniqueBy('b', 'Twice.')] }) });
  const errors = errorsIn(f.createForm(definition, { values: { rows: [{ a: 1, b: 2 }, { b: 2 }] } }));
  expect(errors['rows.0.a']).toEqual(['Same.', 'More.', 'Own.']);
  expect(errors['rows.0.b'].toSorted()).toEqual(['Less.', 'Twice.']);
});

it('a rule that was listed without being called blocks the field, and is reported', () => {
  const reported = [];
  const issues = issuesOf(f.text({ rules: [f.required] }), 'Ada', { onError: (error) => reported.push(error) });
  expect(issues).toMatchObject([{ code: 'exception' }]);
  expect(reported).toHaveLength(1);
});

it('url() allows the protocols that it is given', () => {
  const field = f.text({ rules: [f.url({ protocols: ['mailto'] })] });
  expect(issuesOf(field, 'mailto:a@example.com')).toEqual([]);
  expect(issuesOf(field, 'https://example.com')).toHaveLength(1);
});

it('a bound is shown as the field would show it, but never rounded', () => {
  const format = { style: 'currency', currency: 'USD' };
  expect(messagesOf(f.number({ format, rules: [f.min(5)] }), 1)).toEqual(['It must be at least $5.00.']);
  expect(messagesOf(f.number({ format, rules: [f.min(0.125)] }), 0)).toEqual(['It must be at least $0.125.']);
});

it('oneOf() does not list the values of a secret field', () => {
  const field = f.text({ secret: true, rules: [f.oneOf(['sesame'])] });
  expect(JSON.stringify(issuesOf(field, 'barley'))).not.toContain('sesame');
});

it('replacing a file of a forbidden type by an allowed one is a change, and clears the error', () => {
  const form = f.createForm(f.defineForm('cv', { cv: f.file({ rules: [f.fileType('application/pdf')] }) }));
  form.field('cv').set(upload('cv', 'text/html'));
  expect(form.get().errors.cv).toMatchObject([{ code: 'fileType' }]);
  const changes = [];
  form.on('changed', ({ value }) => changes.push(value.type));
  form.field('cv').set(upload('cv', 'application/pdf'));
  expect(changes).toEqual(['application/pdf']);
  expect(form.get().errors).toEqual({});
});

describe('rules that read other fields', () => {
  it('sameAs() follows its sibling, and also judges a blank value', () => {
    const form = f.createForm(f.defineForm('pin', { pin: f.text(), again: f.text({ rules: [f.sameAs('pin')] }) }));
    expect(errorsIn(form)).toEqual({});
    form.field('pin').set('7');
    expect(errorsIn(form)).toEqual({ again: ['Again must match Pin.'] });
    form.field('again').set('7');
    expect(errorsIn(form)).toEqual({});
  });

  it('greaterThan() and lessThan() are strict, stay in their row, and wait for both values', () => {
    const stay = f.group({
      from: f.date({ rules: [f.lessThan('to')] }),
      to: f.date({ rules: [f.greaterThan('from')] }),
    });
    const stays = [
      { from: '2031-01-01', to: '2031-01-01' },
      { from: '2031-01-01', to: '2031-01-02' },
      { to: '2020-01-01' },
    ];
    expect(errorsIn(f.createForm(f.defineForm('trip', { stays: f.list(stay) }), { values: { stays } }))).toEqual({
      'stays.0.from': ['From must be before To.'],
      'stays.0.to': ['To must be after From.'],
    });
  });

  it('uniqueBy() reports on every duplicate row, and spares blank ones', () => {
    const team = f.defineForm('team', { rows: f.list(f.group({ name: f.text() }), { rules: [f.uniqueBy('name')] }) });
    const form = f.createForm(team, { values: { rows: ['a', '', 'b', '', 'a'].map((name) => ({ name })) } });
    const same = ['Name must be different in each row.'];
    expect(errorsIn(form)).toEqual({ 'rows.0.name': same, 'rows.4.name': same });
    form.field('rows.4.name').set('b');
    expect(errorsIn(form)).toEqual({ 'rows.2.name': same, 'rows.4.name': same });
  });

  it('a condition runs again when what it read changes, and decides whether the field is required', () => {
    const vat = f.text({ rules: [f.required({ when: ({ parent }) => parent.company })] });
    const form = f.createForm(f.defineForm('buyer', { company: f.boolean(), vat }));
    expect(form.field('vat').get()).toMatchObject({ required: false, valid: true });
    form.field('company').set(true);
    expect(form.field('vat').get()).toMatchObject({ required: true, valid: false });
  });
});

describe('composing', () => {
  it('firstOf() stops at the first error and keeps the warnings before it', () => {
    const rules = [f.firstOf(f.minLength(9, { severity: 'warning' }), f.email(), () => 'Never reached.')];
    expect(issuesOf(f.text({ rules }), 'x').map((issue) => issue.code)).toEqual(['email', 'minLength']);
  });

  it('rule() gives a function the options of a built-in rule', () => {
    const check = () => ({ message: 'Odd.', code: 'odd', params: { by: 2 } });
    const rules = [
      f.rule(check, { message: '{label} by {by}.', severity: 'warning' }),
      f.rule(check, { when: () => false }),
    ];
    expect(issuesOf(f.text({ rules }), '')).toMatchObject([{ code: 'odd', message: 'It by 2.', severity: 'warning' }]);
  });

  it('a rule can be called without a form', () => {
    expect(f.minLength(3)('ab')).toMatchObject({ message: 'This field must have at least 3 characters.' });
    expect(f.sameAs('pin')('7', { parent: { pin: '7' } })).toBeUndefined();
    expect(f.min(1000)(1)).toMatchObject({ message: 'This field must be at least 1,000.' });
  });
});

it.each([
  ['minLength', [-1]],
  ['min', ['2031-02-30']],
  ['max', [NaN]],
  ['range', [9, 1]],
  ['step', [0]],
  ['pattern', ['(']],
  ['excludeChars', ['']],
  ['oneOf', ['a']],
  ['fileType', [['pdf']]],
  ['fileSize', ['5MB']],
  ['sameAs', []],
  ['required', [true]],
  ['pattern', ['abc', 'i']],
  ['excludeChars', ['<', '>']],
  ['fileType', ['.pdf', '.png']],
  ['url', ['https']],
  ['min', ['2031-02-03T25:00']],
  ['email', [{ severity: 'info' }]],
  ['firstOf', [f.schema({ '~standard': { validate: (value) => ({ value }) } })]],
  ['schema', [{}]],
])('%s refuses the arguments %j when it is made', (code, args) => {
  expect(() => f[code](...args)).toThrow(`${code}() takes `);
});
