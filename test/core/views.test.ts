// What a callback can do with the values that it is given, and when it runs again.
import { boolean, defineForm, group, integer, list, schema, text, uniqueBy } from 'formchart';
import { expect, test, vi } from 'vitest';
import { flush, standard, start } from './support.js';

const order = defineForm('order', { note: text(), other: text(), home: group({ city: text() }), tags: list(text()) });
const values = { home: { city: 'Rome' }, tags: Array.from('abcdefghijk') };

function seenBy(look) {
  let seen;
  start(
    order.rule('note', (_, context) => void (seen = look(context.values, context))),
    { values },
  );
  return seen;
}

test.each([
  ['a field', (values) => 'city' in values.home, true],
  ['a name that is no field', (values) => ['zip' in values.home, values.home.zip], [false, undefined]],
  ['a method', (values) => 'map' in values.tags, true],
  ['the length of a group', (values) => values.home.length, undefined],
  ['an index in a group', (values) => values.home[0], undefined],
  ['the eleventh row', (values) => values.tags[10], 'k'],
  ['a row past the end', (values) => [11 in values.tags, values.tags[11]], [false, undefined]],
  ['what only looks like an index', (values) => [values.tags[' 1'], values.tags['1 ']], [undefined, undefined]],
  ['the own length of a list', (values) => Object.getOwnPropertyDescriptor(values.tags, 'length').value, 11],
  ['an own name that is none', (values) => Object.hasOwn(values.home, 'zip'), false],
  ['a copy of a group', (values) => Object.create(null, Object.getOwnPropertyDescriptors(values.home)).city, 'Rome'],
  ['the same group twice', (values, { parent }) => values.home === parent.home, true],
  ['a copy of its context', (_, context) => ({ ...context }).path, 'note'],
  ['an heir of its context', (_, context) => Object.create(context).path, 'note'],
  ['the names in its context', (_, context) => Object.keys(context).sort(), ['parent', 'path', 'services', 'values']],
])('a rule that asks for %s', (_, look, expected) => {
  expect(seenBy(look)).toEqual(expected);
});

test.each([
  ['set', (home) => (home.city = 'Oslo')],
  ['delete', (home) => delete home.city],
  ['define', (home) => Object.defineProperty(home, 'zip', {})],
  ['freeze', (home) => Object.freeze(home)],
])('a rule cannot %s', (_, change) => {
  const { faults } = start(order.rule('note', (_, { values }) => void change(values.home)));
  expect(faults()).toEqual([expect.stringContaining('read-only. Copy them first')]);
});

test('a rule that stops reading a field does not run for it any more', () => {
  const rule = vi.fn((note, { values }) => void (values.home.city + (note ? '' : values.other)));
  const { set } = start(order.rule('note', rule));
  set('note', 'x');
  rule.mockClear();
  set('other', 'x');
  const forOther = rule.mock.calls.length;
  set('home.city', 'x');
  expect({ forOther, forCity: rule.mock.calls.length }).toEqual({ forOther: 0, forCity: 1 });
});

test('a rule that reads another field than last time runs for that one only', () => {
  const rule = vi.fn((note, { values }) => void (values.tags.length + (note ? values.home.city : values.other)));
  const { set } = start(order.rule('note', rule));
  set('note', 'x');
  const runsFor = (path, value) => (rule.mockClear(), set(path, value), rule.mock.calls.length);
  expect({ other: runsFor('other', 'x'), city: runsFor('home.city', 'x'), tags: runsFor('tags', ['x']) }).toEqual({
    other: 0,
    city: 1,
    tags: 1,
  });
});

test('when many fields change at once, just the rules that read them run', () => {
  const ran = [];
  const definition = defineForm('f', { limits: list(integer()), rows: list(integer()) }).rule(
    'rows.*',
    (index, { values }) => void (ran.push(index), values.limits[index]),
  );
  const { form } = start(definition, { values: { limits: Array(9).fill(0), rows: [0, 1, 2, 3, 4, 6, 6, 7, 8] } });
  ran.length = 0;
  form.update(({ limits }) => void limits.fill(1, 0, 8));
  expect(ran.sort()).toEqual([0, 1, 2, 3, 4, 6, 6, 7]);
});

test("a row's rule that comes to read outside its row hears of changes in both", () => {
  const definition = defineForm('f', { rows: list(group({ first: boolean(), n: integer() })) }).rule(
    'rows.*.first',
    (first, { values, parent }) => ((first ? values.rows[0] : parent).n > 5 ? 'Too large.' : undefined),
  );
  const { form, set } = start(definition, { values: { rows: [{}, {}, {}] } });
  set('rows.1.first', true);
  set('rows.0.n', 6);
  set('rows.2.n', 6);
  expect(Object.keys(form.get().errors)).toEqual(['rows.0.first', 'rows.1.first', 'rows.2.first']);
});

test('a problem that names a row by its index stays at that index when rows move', () => {
  const definition = order.rule('', () => ({ path: 'tags.0', message: 'The first is fixed.' }));
  const { form } = start(definition, { values: { tags: ['a', 'b'] } });
  form.field('tags').move(0, 1);
  expect(Object.keys(form.get().errors)).toEqual(['tags.0']);
});

test('a rule that looks at its path does not run when a list that it is not in changes', () => {
  const rule = vi.fn((_, { path }) => void path);
  const { form } = start(order.rule('home.city', rule));
  form.field('tags').push('a');
  expect(rule).toHaveBeenCalledTimes(1);
});

test('the values of a group with very many fields are an ordinary object', () => {
  const fields = Object.fromEntries(Array.from({ length: 130 }, (_, index) => [`f${index}`, text()]));
  const { values } = start(defineForm('wide', fields), { values: { f129: 'last' } });
  expect([Object.getPrototypeOf(values()) === Object.prototype, values().f129]).toEqual([true, 'last']);
});

test('a schema is not asked about an inactive field, and is asked again when the kept keys change', () => {
  const asked = [];
  const rules = [schema(standard((value) => (asked.push(value), { value })))];
  const definition = defineForm('f', {
    off: text({ rules }),
    home: group({ city: text() }, { unknownKeys: 'keep', rules }),
  }).activeWhen('off', () => false);
  start(definition).form.refresh({ home: { zip: 1 } });
  expect(asked).toEqual([{ city: '' }, { city: '', zip: 1 }]);
});

test('what a rule reads after it has returned does not count', () => {
  let kept;
  const rule = vi.fn((_, { values }) => void (kept = values));
  const { set } = start(order.rule('note', rule));
  expect(kept.other).toBe('');
  set('other', 'x');
  expect(rule).toHaveBeenCalledTimes(1);
});

test("a row's rule does not run for a new row unless it counted the rows, or for a problem of its own", () => {
  const rule = vi.fn(() => 'No.');
  const { form } = start(order.rule('tags.*', rule), { values: { tags: ['a'] } });
  form.field('tags').push('b');
  expect(rule.mock.calls.map(([tag]) => tag)).toEqual(['a', 'b']);
});

test('a group that a rule puts into a problem is kept as plain data, as it was', () => {
  const definition = order.rule('note', (_, { values }) => ({ message: 'No.', params: { home: values.home } }));
  const { at } = start(definition, { values });
  expect(structuredClone(at('note').issues[0].params)).toEqual({ home: { city: 'Rome' } });
});

test('the same holds for what an async rule answers', async () => {
  const definition = order.asyncRule('note', async (_, { values }) => ({ message: 'No.', params: values.home }));
  const answers = [];
  const inspect = ({ type, event }) => type === '@xstate.event' && event.answer && answers.push(event.answer);
  const { set } = start(definition, { values, inspect });
  set('note', 'x');
  await flush();
  expect(structuredClone(answers)).toEqual([{ message: 'No.', params: { city: 'Rome' } }]);
});

test('uniqueBy finds the rows that repeat a value', () => {
  const rows = list(group({ sku: text() }), { rules: [uniqueBy('sku')] });
  const { form } = start(defineForm('f', { rows }), { values: { rows: [{ sku: 'a' }, { sku: 'b' }, { sku: 'a' }] } });
  expect(Object.keys(form.get().errors)).toContain('rows.2.sku');
});

test('a computed field runs once for a change that reaches it in two ways, and not for one that is cut short', () => {
  const ran = [];
  const counted = (name, compute) => [name, ({ values }) => (ran.push(name), compute(values))];
  const definition = defineForm('f', { n: integer(), sign: integer(), label: text(), other: integer(), both: text() })
    .compute(...counted('both', ({ n, sign, other }) => `${n} ${sign} ${other}`))
    .compute(...counted('label', ({ sign }) => `${sign}`))
    .compute(...counted('sign', ({ n }) => Math.sign(n)))
    .compute(...counted('other', () => 1));
  const { set } = start(definition, { values: { n: 1 } });
  ran.length = 0;
  set('n', 2);
  expect(ran.sort()).toEqual(['both', 'sign']);
});
