import { defineForm, group, integer, list, minLength, required, sameAs, schema, text } from 'formchart';
import { describe, expect, test, vi } from 'vitest';
import { standard, start } from './support.js';

const one = (...rules) => defineForm('f', { name: text({ rules }) });

describe('rules', () => {
  test('issues are ordered by severity, then priority, then as declared', () => {
    const says = (message, more) => () => ({ message, ...more });
    const definition = one(says('warning', { severity: 'warning', priority: 9 }), () => ['first', undefined, 'second'])
      .rule('', says('third', { path: 'name' }))
      .rule('name', says('fourth'), says('urgent', { priority: 1, code: 'x', params: { a: 1 } }));
    const { form, messages, at } = start(definition, { showErrors: 'always' });
    expect(messages('name')).toEqual(['urgent', 'first', 'second', 'third', 'fourth', 'warning']);
    expect(at('name').issues.slice(0, 2)).toEqual([
      { path: 'name', code: 'x', message: 'urgent', severity: 'error', priority: 1, source: 'rule', params: { a: 1 } },
      { path: 'name', code: 'custom', message: 'first', severity: 'error', priority: 0, source: 'rule', params: {} },
    ]);
    expect([form.get().errors.name.length, form.get().warnings.name.length, at('name').error]).toEqual([
      5,
      1,
      'urgent',
    ]);
  });

  test('a warning does not block', async () => {
    const { form, at, set } = start(one((name) => (name ? undefined : { message: 'Hm.', severity: 'warning' })));
    expect((await form.submit()).status).toBe('succeeded');
    expect(at('name')).toMatchObject({ valid: true, error: undefined, shownIssues: [{ message: 'Hm.' }] });
    const { errors } = form.get();
    set('name', 'x');
    expect(form.get().warnings).toEqual({});
    expect(form.get().errors).toBe(errors);
  });

  test("when required fails, it is the only issue from the field's own rules", () => {
    const failing = schema(standard(() => ({ issues: [{ message: 'Schema.' }] })));
    const definition = one(() => 'Mine.', failing, required()).rule('', () => ({ message: 'Form.', path: 'name' }));
    const { messages, set, at } = start(definition);
    expect([messages('name'), at('name').required]).toEqual([['Name is required.', 'Form.'], true]);
    set('name', 'x');
    expect(messages('name')).toEqual(['Mine.', 'Schema.', 'Form.']);
    expect(start(one(required({ severity: 'warning' }), () => 'Mine.')).codes('name')).toEqual(['custom', 'required']);
    const fromAbove = one(() => 'Mine.').rule('', () => ({ message: 'x', code: 'required', path: 'name' }));
    expect(start(fromAbove).codes('name')).toEqual(['custom', 'required']);
  });

  test('a conditional required makes the field required only while it holds', () => {
    const when = ({ values }) => values.a === 'yes';
    const { set, at } = start(defineForm('f', { a: text(), b: text({ rules: [required({ when })] }) }));
    expect(at('b')).toMatchObject({ required: false, valid: true });
    set('a', 'yes');
    expect(at('b')).toMatchObject({ required: true, valid: false });
  });

  test.each([
    [() => JSON.parse('{'), 'JSON'],
    [() => false, 'Form "f", path "name": this is no verdict'],
    [() => null, 'no verdict'],
    [() => ['fine', 3], 'no verdict'],
    [() => ({ message: 'x', severity: 'fatal' }), 'no verdict'],
    [() => ({ message: 'x', code: 1 }), 'no verdict'],
    [() => ({ message: 'x', path: 1 }), 'no verdict'],
    [() => ({ message: 'x', priority: '1' }), 'no verdict'],
    [() => ({ code: 'x' }), 'no verdict'],
    [() => Promise.reject(new Error('late')), 'Add it with .asyncRule()'],
    [(_, { values }) => void (values.name = 'x'), 'read-only'],
  ])('faulty rule %# gives its field an exception, and the form lives', (rule, message) => {
    const { at, faults, form } = start(one(rule));
    expect(at('name').issues).toMatchObject([{ code: 'exception', message: 'Name could not be checked.' }]);
    expect(faults()).toEqual([expect.stringContaining(message)]);
    expect(form.actor.getSnapshot().status).toBe('active');
  });

  test("changing one field clears or raises another's error, by typing or by code", () => {
    const definition = defineForm('f', { a: integer({ initial: 5 }), b: integer({ initial: 3 }) });
    const { type, set, form, codes } = start(
      definition.rule('b', (b, { values }) => (b > values.a ? 'High.' : undefined)),
    );
    type('a', '2');
    expect(codes('b')).toEqual(['custom']);
    set('a', 4);
    expect(codes('b')).toEqual([]);
    form.update((draft) => void (draft.a = 0));
    expect(codes('b')).toEqual(['custom']);
  });

  test('two passwords that differ are reported while an unrelated required field is empty', () => {
    const definition = one(required()).extend({ a: text(), b: text({ rules: [sameAs('a')] }) });
    const { type, form } = start(definition);
    type('a', 'secret');
    expect(form.summary().map(({ code }) => code)).toEqual(['required', 'sameAs']);
  });

  test('a problem lands on the descendant that its path names, or the nearest that exists', () => {
    const rows = list(group({ a: text() }), {
      rules: [() => ['0.a', '0.b', '5.a'].map((path) => ({ message: path, path }))],
    });
    const { form } = start(defineForm('f', { rows }), { values: { rows: [{}, {}] } });
    const where = () => form.summary().map(({ path, message }) => `${message} on ${path}`);
    const expected = ['5.a on rows', '0.b on rows.0', '0.a on rows.0.a'];
    expect(where()).toEqual(expected);
    form.field('rows').move(0, 1);
    expect(where()).toEqual(expected);
  });

  test('a callback gets its path, its parent and the services, and runs again when its row moves', () => {
    const definition = defineForm('f', { rows: list(group({ a: text(), b: text() })) }).rule(
      'rows.*.a',
      (_, { path, parent, services }) => `${path} ${parent.b} ${services.word}`,
    );
    const { form, messages } = start(definition, {
      services: { word: 'hi' },
      values: { rows: [{ b: 'x' }, { b: 'y' }] },
    });
    form.field('rows').move(1, 0);
    expect(messages('rows.0.a')).toEqual(['rows.0.a y hi']);
  });

  test('what a callback reads behaves as plain data, and is kept as plain data', () => {
    const values = { rows: [{ a: 'x' }, { a: 'y' }], odd: { 12: '', b: '' } };
    const definition = defineForm('f', {
      rows: list(group({ a: text() })),
      odd: group({ b: text(), 12: text() }),
    }).rule('rows.*.a', (_, { values: { rows, odd }, parent }) => ({
      message: JSON.stringify([
        rows.indexOf(parent),
        Object.keys(odd),
        Object.keys(rows),
        'a' in parent,
        'z' in parent,
      ]),
      params: {
        rows,
        copy: { ...parent },
        kinds: [Array.isArray(rows), 'map' in rows, rows[2], rows['0x'], rows['x0'], odd.length],
      },
    }));
    const [issue] = start(definition, { values }).at('rows.1.a').issues;
    expect(JSON.parse(issue.message)).toEqual([1, ['12', 'b'], ['0', '1'], true, false]);
    expect(structuredClone(issue.params)).toEqual({
      rows: values.rows,
      copy: { a: 'y' },
      kinds: [true, true, undefined, undefined, undefined, undefined],
    });
  });

  test('validate and new services run the rules again', async () => {
    const services = { banned: [] };
    const { form, codes } = start(
      one((name, { services }) => (services.banned.includes(name) ? 'No.' : undefined)),
      { services },
    );
    services.banned.push('');
    expect([codes('name'), await form.validate(), codes('name')]).toEqual([[], false, ['custom']]);
    form.configure({ services: { banned: [] } });
    expect(codes('name')).toEqual([]);
  });

  test('a schema is given what the schemas beneath it made, without the inactive fields', async () => {
    const outer = vi.fn((value) => ({ value: { wrapped: value } }));
    const definition = one(schema(standard(() => ({ value: 0 }))), schema(standard((name) => ({ value: name.length }))))
      .extend({ off: text() })
      .activeWhen('off', () => false)
      .schema(standard(outer));
    const { form, set } = start(definition);
    set('name', 'Ada');
    expect(outer.mock.calls).toEqual([[{ name: 0 }], [{ name: 3 }]]);
    expect(await form.submit()).toEqual({ status: 'succeeded', values: { wrapped: { name: 3 } } });
  });

  test("a schema's issue on an inactive field still blocks, while a rule's does not", () => {
    const base = defineForm('f', { part: group({ off: text() }) }).activeWhen('part.off', () => false);
    const failing = standard(() => ({ issues: [{ message: 'Needed.', path: ['part', 'off'] }] }));
    expect(start(base.schema(failing)).form.summary()).toMatchObject([{ path: 'part', source: 'schema' }]);
    expect(start(base.rule('', () => ({ message: 'x', path: 'part.off' }))).form.get().valid).toBe(true);
  });
});

describe('showing', () => {
  const short = () => text({ rules: [required(), minLength(3)] });
  const definition = defineForm('f', { part: group({ a: short() }, { rules: [() => 'Part.'] }), b: short() });

  test.each([
    ['blur', [[], [], ['part', 'part.a']]],
    ['change', [[], ['part', 'part.a'], ['part', 'part.a']]],
    ['submit', [[], [], []]],
    ['always', Array(3).fill(['part', 'part.a', 'b'])],
  ])('with showErrors %s', async (showErrors, expected) => {
    const { form, type, at } = start(definition, { showErrors });
    const shown = () => form.get().shownIssues.map(({ path }) => path);
    const seen = [shown()];
    type('part.a', 'x');
    seen.push(shown());
    form.field('part.a').blur();
    expect([...seen, shown()]).toEqual(expected);
    expect(at('b').shownIssues.length).toBe(+(showErrors === 'always'));
    await form.submit();
    expect(shown()).toEqual(['part', 'part.a', 'b']);
  });

  test('validate reveals its scope unless told not to, and clearErrors hides it again', async () => {
    const { form, at } = start(definition);
    await form.validate({ reveal: false });
    await form.submit({ reveal: false });
    expect(form.get().shownIssues).toEqual([]);
    await form.field('part').validate();
    expect([at('part.a').error, at('b').error]).toEqual(['A is required.', undefined]);
    form.setErrors({ b: 'Server.' });
    expect([at('b').error, form.get().shownIssues.length]).toEqual(['Server.', 3]);
    form.clearErrors();
    expect([form.get().shownIssues, form.summary().length]).toEqual([[], 3]);
  });

  test('a section watches several fields as one', async () => {
    const { form, set } = start(definition.extend({ c: short() }));
    const section = form.section('b', 'c');
    const paths = [];
    section.on('changed', ({ path }) => paths.push(path));
    expect([await section.validate(), section.get().error, form.get().shownIssues.length]).toEqual([
      false,
      'B is required.',
      2,
    ]);
    const before = section.get();
    set('part.a', 'other');
    expect(section.get()).toBe(before);
    set('b', 'long');
    set('c', 'long');
    expect(section.get()).toMatchObject({ valid: true, dirty: true, edited: true, touched: false, issues: [] });
    expect([paths, await section.validate(), form.section('b', 'c') === section]).toEqual([['b', 'c'], true, true]);
  });
});

describe('server errors', () => {
  const definition = defineForm('f', { a: text(), b: text(), c: group({ d: text() }), off: text() }).activeWhen(
    'off',
    () => false,
  );

  test('editing one of three rejected fields leaves two errors, and a blur clears nothing', async () => {
    const { form, type } = start(definition, {
      onSubmit: (_, { reject }) => reject({ a: 'A.', b: 'B.', 'c.d': 'D.' }),
    });
    expect(await form.submit()).toMatchObject({
      status: 'invalid',
      errors: { a: [{ message: 'A.', source: 'server' }] },
    });
    type('a', 'x');
    form.field('b').blur();
    expect(Object.keys(form.get().errors)).toEqual(['b', 'c.d']);
  });

  test('an error on a path that the form lacks shows at form level, and a retry is sent', async () => {
    const onSubmit = vi.fn().mockImplementationOnce((_, { reject }) => reject({ 'c.nope': 'Unknown.', off: 'Off.' }));
    const { form, at } = start(definition, { onSubmit });
    await form.submit();
    expect(at('').shownIssues.map(({ message }) => message)).toEqual(['Unknown.', 'Off.']);
    expect([(await form.submit()).status, onSubmit.mock.calls.length]).toEqual(['succeeded', 2]);
  });

  test('setErrors replaces the errors of the paths that it names, and a form-level one goes with any change', () => {
    const { form, set } = start(definition);
    const all = () => form.summary().map(({ path, message }) => `${path}:${message}`);
    form.setErrors({ '': 'Form.', a: 'Old.', b: 'B.', c: { message: 'D.', path: 'd' } });
    form.setErrors({ a: [{ message: 'New.', path: 'a' }], b: null, nope: undefined });
    expect(all()).toEqual([':Form.', 'a:New.', 'c.d:D.']);
    const { context } = form.actor.getSnapshot();
    form.setErrors({ a: 'New.' });
    expect(form.actor.getSnapshot().context).toBe(context);
    set('b', 'x');
    expect(all()).toEqual(['a:New.', 'c.d:D.']);
    form.setErrors(['One.', 'Two.']);
    expect(all().slice(0, 2)).toEqual([':One.', ':Two.']);
  });

  test('what is no verdict still marks its field, and the other errors land', () => {
    const { form, faults, codes } = start(definition);
    form.setErrors({ a: 404, b: 'B.' });
    expect([codes('a'), codes('b'), faults()]).toEqual([
      ['exception'],
      ['custom'],
      [expect.stringMatching(/"a".*no verdict/)],
    ]);
  });
});
