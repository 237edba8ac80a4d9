import * as fc from 'fast-check';
import * as f from 'formchart';
import { checkDesign } from 'formchart/testing';
import { describe, expect, test } from 'vitest';
import { comparisonsIn } from '../../src/devtools/testing/design/comparisons.js';
import { charactersOfPattern, lengthsOfPattern } from '../../src/devtools/testing/design/patterns.js';
import { correct, mistakes } from './designs.js';
import { seeds } from './support.js';

const { boolean, choice, defineForm, integer, required, text } = f;
const needing = (kind, ...rules) => kind({ rules: [required(), ...rules] });

describe.each(seeds)('with seed %i', (seed) => {
  test.each(Object.entries(mistakes))('it finds %s, and passes the twin', async (_, { make, steps, found }) => {
    const check = (faulty) => checkDesign(make(faulty), { seed, steps: steps?.(faulty) });
    const error = await check(true).catch((thrown) => thrown);
    expect(error.message).toContain('has a dead end');
    expect(error).toMatchObject(found);
    if (found.choices) expect(Object.keys(error.choices)).toEqual(Object.keys(found.choices));
    const report = await check(false);
    expect(report).toMatchObject({ undecided: [], finished: report.runs, complete: true });
  });

  test.each(Object.entries(correct))('it is silent on %s', async (_, [definition, options]) => {
    const report = await checkDesign(definition, { seed, ...options });
    expect(report).toMatchObject({ neverFired: [], undecided: [], finished: report.runs, complete: true });
  });

  test('it lists the rules that can never fire, and not their twins', async () => {
    const make = (faulty) =>
      defineForm('rules', {
        plan: choice(['free', 'team']),
        name: text({ rules: [f.firstOf(f.pattern(/.{3,}/), f.minLength(faulty ? 2 : 4))] }),
        user: text({
          rules: [
            function isNotAdmin(user) {
              return user === 'admin' ? 'Reserved.' : undefined;
            },
          ],
          clean: (user) => (faulty ? user.toUpperCase() : user),
        }),
        seats: integer({ rules: [f.max(9, { when: ({ values }) => values.plan === (faulty ? 'Free' : 'free') })] }),
        note: needing(text),
      }).activeWhen('note', ({ values }) => values.seats > 7000 && values.seats < (faulty ? 7000 : 7002));
    expect((await checkDesign(make(true), { seed })).neverFired).toEqual([
      { path: 'name', rule: 'minLength(2)' },
      { path: 'user', rule: 'isNotAdmin' },
      { path: 'seats', rule: 'max(9)' },
      { path: 'note', rule: 'required()' },
    ]);
    expect((await checkDesign(make(false), { seed })).neverFired).toEqual([]);
  });
});

describe('checkDesign claims no dead end for', () => {
  const isMagic = (value) =>
    [...String(value)].reduce((hash, char) => (hash * 31 + char.charCodeAt(0)) % 1e9, 7) === 123_456;
  const magic = (value) => (isMagic(value) ? undefined : 'Wrong.');
  test.each([
    ['text of a format that it cannot make', defineForm('f', { code: needing(text, magic) })],
    ['a number that it cannot find', defineForm('f', { code: needing(f.number, f.range(0, 1e9), magic) })],
    ...((low, high) => [
      [
        'a narrow window',
        defineForm('f', { code: needing(f.number, (n) => (n < low || n > high ? 'No.' : undefined)) }),
      ],
      [
        'one comparison that is made twice',
        defineForm('f', {
          code: needing(f.number, (n) => ([low, high].filter((end) => n > end).length === 1 ? undefined : 'No.')),
        }),
      ],
      [
        'a window whose other side is read from the values',
        defineForm('f', { code: needing(f.number) }).rule('code', (n, { values }) =>
          n < low || values.code > high ? 'No.' : undefined,
        ),
      ],
    ])(7345.21, 7345.29),
    [
      'such text, where a hidden field would do too',
      defineForm('f', { code: text(), card: text() })
        .activeWhen('card', () => false)
        .rule('code', (code, { values }) => (values.card ? undefined : magic(code))),
    ],
    [
      'a read-only field that a hook may fill in',
      defineForm('f', { postcode: needing(text), code: needing(text) })
        .readonlyWhen('code', () => true)
        .onChange('postcode', ({ value, draft }) => void (draft.code = isMagic(value) ? 'Cork' : '')),
    ],
    [
      'options that depend on text',
      defineForm('f', { postcode: needing(text), code: choice([], { rules: [required()] }) }).options(
        'code',
        ({ values }) => (isMagic(values.postcode) ? ['Quay 1'] : []),
      ),
    ],
    ['a service that refuses all', defineForm('f', { code: needing(boolean) }).asyncRule('code', async () => 'Taken.')],
    [
      'a service that is missing',
      defineForm('f', { code: boolean() }).rule('code', (_, { services }) => services.judge()),
    ],
    ['an optional field that can only be blank', defineForm('f', { code: integer({ rules: [f.min(2), f.max(1)] }) })],
  ])('%s, but lists it as undecided', async (_, definition) => {
    expect((await checkDesign(definition, { seed: 1 })).undecided).toMatchObject([{ path: 'code' }]);
  });

  test('a read-only field that the app loads', async () => {
    const definition = defineForm('f', { id: needing(integer) }).readonlyWhen('id', () => true);
    await expect(checkDesign(definition)).rejects.toThrow("'id' is read-only and blank.");
    expect(await checkDesign(definition, { values: { id: 7 } })).toMatchObject({ finished: 1 });
  });
});

test('the report names the error, its cause and the choices', async () => {
  const { make } = mistakes['a cascade that ends with no options'];
  expect((await checkDesign(make(true), { seed: 1 }).catch((error) => error)).message.split('\n')).toEqual([
    'The form "design" has a dead end.',
    "The error 'Town is required.' stays on 'town'.",
    "'town' has no options.",
    '',
    'These choices lead there:',
    "  country: 'se'",
    "  region: 'Gotland'",
    '',
    'Found with seed 1.',
  ]);
});

test('choices that do not affect each other are not combined, and it says when it left combinations out', async () => {
  const boxes = defineForm('boxes', Object.fromEntries([...'abcdef'].map((name) => [name, boolean()])));
  expect(await checkDesign(boxes)).toMatchObject({ runs: 7, complete: true });
  const linked = boxes.rule('', (values) => (Object.values(values).includes(true) ? undefined : 'Tick one.'));
  expect(await checkDesign(linked, { runs: 10 })).toMatchObject({ runs: 10, complete: false });
});

test('it names what is wrong with its arguments', async () => {
  const definition = defineForm('f', { name: text() });
  await expect(checkDesign({})).rejects.toThrow('defineForm()');
  await expect(checkDesign(definition, { step: [] })).rejects.toThrow('has no option "step"');
  await expect(checkDesign(definition, { steps: 40 })).rejects.toThrow('the steps of a wizard');
  await expect(checkDesign(definition, { steps: [{ id: 'a', fields: ['nmae'] }] })).rejects.toThrow('no field "nmae"');
});

test.each([
  [/^\d{5}(-\d{4})?$/, 5, 10],
  [/a|bc(?=def)|[(|]{3}/, 1, 3],
  [/(?<area>\(\d+\))?x{2,}?/, 2, Infinity],
  [/\p{L}{2}😀/u, 3, 3],
])('every match of %s has %i to %d characters', async (expression, shortest, longest) => {
  expect(lengthsOfPattern(expression)).toEqual([shortest, longest]);
});

test.each([
  ['(n) => n != null && (n < 1 || n > 1e3) ? "No." : void 0', { literals: [1, 1000], hasOther: false }],
  [
    'n=>{cov().f[0]++;return (cov().b[0][0]++,n)&&(cov().b[0][1]++,n>9)?`No.`:void 0}',
    { literals: [9], hasOther: false },
  ],
  ['n=>n&&n>=-2.5?"No.":void 0', { literals: [-2.5], hasOther: false }],
  ['function (n, { values }) { if (!n) return; if (most[values.kind] < n) return "No."; }', { hasOther: true }],
  ['(day) => day > "2030-01-01" ? "No." : void 0', { literals: ['2030-01-01'] }],
  ['(n) => n > 5 * rate ? "No." : void 0', { literals: [], hasOther: true }],
  ...[
    'n % 2',
    '2 * n > 5',
    'f(n) > 5',
    'f(n ?? 0) > 5',
    'n >> 1',
    '8 >> n',
    'n === most',
    'n > 1 && n < most',
    'f(x && n)',
    'n > n * n',
  ].map((condition) => [`(n) => ${condition} ? "No." : void 0`, undefined]),
  ['(n) => { for (const end of ends) odd ^= (n > end); }', undefined],
])('the comparisons in %s are %o', (source, expected) => {
  expect({ found: comparisonsIn(new Function(`return ${source}`)()) }).toMatchObject({ found: expected });
});

test('no match is outside the lengths and characters that are worked out for its pattern', () => {
  const pieces = fc.constantFrom(
    'a',
    'b?',
    '[ab]',
    '(a|bb)',
    '(?:ab)*',
    'a{2}',
    '|',
    '(?!b)',
    '.',
    '\\b',
    '(a)\\1',
    'b{0,2}',
  );
  const texts = fc.array(fc.constantFrom('a', 'b', '😀'), { maxLength: 4 });
  const property = fc.asyncProperty(fc.array(pieces, { maxLength: 4 }), texts, async (parts, chars) => {
    const expression = new RegExp(`^(?:${parts.join('')})$`);
    const used = chars.map((char) => (char === '😀' ? 'others' : char));
    const [shortest, longest] = lengthsOfPattern(expression, used);
    const isForeseen = used.every((char) => charactersOfPattern(expression).includes(char));
    return !expression.test(chars.join('')) || (isForeseen && chars.length >= shortest && chars.length <= longest);
  });
  return fc.assert(property, { seed: 1, numRuns: 2000 });
});
