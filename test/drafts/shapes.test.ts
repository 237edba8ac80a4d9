import { choice, custom, defineForm, group, integer, lazy, list, number, record, text } from 'formchart';
import { describe, expect, test } from 'vitest';
import { leave, memoryStorage, slow, visit } from './support.js';

describe('a tree', () => {
  // The list comes first, so that nothing can stop at a leaf before it follows the cycle.
  const node = group({
    children: list(
      lazy(() => node),
      { key: 'id' },
    ),
    id: integer(),
    size: number(),
    pin: text({ secret: true }),
  });
  const definition = defineForm('tree', { root: node });
  const chain = (depth, last) =>
    depth
      ? { id: depth, pin: `hidden${depth}`, children: [chain(depth - 1, last)] }
      : { id: 0, pin: 'hidden', ...last };
  const pathAt = (depth) => `root${'.children.0'.repeat(depth)}`;

  test('comes back at any depth, with its text, its conflicts and no secret stored', () => {
    const having = (size) => ({ definition, values: { root: chain(60, { size }) } });
    function edit(form) {
      form.field(`${pathAt(60)}.size`).input('2');
      form.field(`${pathAt(60)}.children`).push({ pin: 'hidden', children: [{ pin: 'hidden' }] });
      form.field(`${pathAt(62)}.size`).input('3x');
    }
    const storage = leave(edit, having(1));
    expect(storage.entries.draft).not.toContain('hidden');
    const { form, errors } = visit(storage, having(9));
    expect({
      conflicts: form.get().conflicts,
      text: form.field(`${pathAt(62)}.size`).get().text,
      pin: form.field(`${pathAt(59)}.pin`).get().value,
      errors,
    }).toEqual({
      conflicts: [{ path: `${pathAt(60)}.size`, mine: 2, theirs: 9 }],
      text: '3x',
      pin: 'hidden1',
      errors: [],
    });
  });

  test('of nothing but secrets is not stored', () => {
    const secrets = group({ more: list(lazy(() => secrets)), pin: text({ secret: true }) });
    const edit = (form) => form.field('secrets.more').push({ pin: '1' });
    expect(leave(edit, { definition: defineForm('vault', { secrets }) }).entries).toEqual({});
  });

  test('reports an unstorable field once for all depths', () => {
    const part = group({ value: custom({ initial: null }), parts: list(lazy(() => part)) });
    const { form, keeper, errors } = visit(memoryStorage(), { definition: defineForm('parts', { parts: list(part) }) });
    const value = () => {};
    form.field('parts').push({ value, parts: [{ value, parts: [{ value, parts: [{ value }] }] }] });
    keeper.stop();
    expect(errors).toMatchObject([{ code: 'unstorable' }]);
  });

  test.each([300, 20_000])('that is stored %i levels deep is set aside', async (depth) => {
    const root = `${'{"children":['.repeat(depth)}{}${']}'.repeat(depth)}`;
    const draft = `{"format":1,"version":0,"values":{"root":${root}},"base":{},"origins":{},"texts":{},"locale":"en-US"}`;
    const storage = memoryStorage({ draft });
    const { form, keeper, errors } = visit(storage, { definition });
    await keeper.ready;
    expect(errors.at(-1)).toMatchObject({ setAsideAs: 'draft:set-aside' });
    expect(storage.entries['draft:set-aside'] === draft).toBe(true);
    expect(form.get().dirty).toBe(false);
  });
});

describe('a record', () => {
  const definition = defineForm('service', { env: record(text()), keys: record(text({ secret: true })) });

  test('comes back with blank, repeated and odd keys', () => {
    const options = { definition, values: { env: { PATH: '/bin' } } };
    const added = ['', '', 'PATH', '__proto__', 'a.b', '$'].map((key, index) => ({ key, value: `v${index}` }));
    const storage = leave((form) => added.forEach((row) => form.field('env').push(row)), options);
    const { form, errors } = visit(storage, options);
    expect({ rows: form.get().values.env, errors }).toEqual({
      rows: [{ key: 'PATH', value: '/bin' }, ...added],
      errors: [],
    });
    expect(form.get()).toMatchObject({ valid: false, conflicts: [] });
  });

  test("merges with the server's key by key", () => {
    const storage = leave((form) => form.field('env.1.value').input('mine'), {
      definition,
      values: { env: { A: '1', B: '2' } },
    });
    const { form } = visit(storage, { definition, values: { env: { B: 'theirs', C: '3' } } });
    expect(form.get().values.env).toEqual([
      { key: 'B', value: 'mine' },
      { key: 'C', value: '3' },
    ]);
    expect(form.get().conflicts).toEqual([{ path: 'env.0.value', mine: 'mine', theirs: 'theirs' }]);
  });

  test('does not double a renamed row that was saved after all', () => {
    const storage = leave((form) => form.field('env.0.key').input('B'), { definition, values: { env: { A: '1' } } });
    expect(visit(storage, { definition, values: { env: { B: '1' } } }).form.get().dirty).toBe(false);
  });

  test('of secrets keeps a renamed key with its committed value', () => {
    const options = { definition, values: { keys: { OLD: 'hidden' } } };
    const storage = leave((form) => form.field('keys.0.key').input('NEW'), options);
    expect(storage.entries.draft).not.toContain('hidden');
    expect(visit(storage, options).form.get().values.keys).toEqual([{ key: 'NEW', value: 'hidden' }]);
  });
});

test('undeclared keys are not stored, and stay with their rows', async () => {
  const definition = defineForm('kept', { rows: list(group({ name: text() }, { unknownKeys: 'keep' })) });
  const options = {
    definition,
    values: {
      rows: [
        { name: 'a', extra: 'one' },
        { name: 'b', extra: 'two' },
      ],
    },
  };
  const storage = leave((form) => (form.field('rows').move(0, 1), form.field('rows.0.name').input('mine')), options);
  expect(storage.entries.draft).not.toContain('extra');
  const { values } = await visit(storage, options).form.submit();
  expect(values.rows).toEqual([
    { name: 'mine', extra: 'two' },
    { name: 'a', extra: 'one' },
  ]);
});

describe('a definition that changes', () => {
  const small = defineForm('profile', { name: text(), size: choice(['S']) });
  const large = defineForm('profile', {
    name: text(),
    size: choice(['S', 'L']),
    more: group({ 'a.b': text(), age: number(), tags: list(text()) }),
  });
  const valuesIn = ({ entries }) => JSON.parse(entries.draft).values;
  const full = () =>
    leave(
      (form) => {
        form.update(
          (draft) => void Object.assign(draft, { name: 'Ada', size: 'L', more: { 'a.b': 'x', tags: ['t'] } }),
        );
        form.field('more.age').input('3x');
      },
      { definition: large },
    );

  test('has its new fields kept, and its removed and secret ones dropped at once', async () => {
    const storage = memoryStorage();
    const { form, keeper, errors } = visit(storage, { definition: small });
    form.field('name').input('Ada');
    form.redefine(large).field('more.age').input('36');
    form.field('size').set('S');
    await keeper.flush();
    expect(valuesIn(storage)).toEqual({ name: 'Ada', size: 'S', more: { age: 36 } });
    form.redefine(defineForm('profile', { name: text({ secret: true }), size: choice(['S']) }));
    expect({ values: valuesIn(storage), errors }).toEqual({ values: { size: 'S' }, errors: [] });
  });

  test('gets the values that had no place before, and no others a second time', async () => {
    const storage = full();
    const { form, keeper, errors } = visit(storage, { definition: small });
    form.field('name').input('Grace');
    form.redefine(large);
    expect(form.get().values).toEqual({ name: 'Grace', size: 'L', more: { 'a.b': 'x', age: null, tags: ['t'] } });
    expect(form.field('more.age').get().text).toBe('3x');
    await keeper.flush();
    expect({ stored: valuesIn(storage).more, errors }).toMatchObject({
      stored: { tags: ['t'] },
      errors: [{ code: 'misfit' }],
    });
  });

  test('gets none of them once the draft has been cancelled', () => {
    const { form } = visit(full(), { definition: small });
    form.cancelEdit();
    expect(form.redefine(large).get().dirty).toBe(false);
  });

  test('before async storage answers is the one that the draft is restored into', async () => {
    const { form, keeper, errors } = visit(slow(full()), { definition: small });
    form.redefine(large);
    await keeper.ready;
    keeper.stop();
    expect({ tags: form.get().values.more.tags, errors }).toEqual({ tags: ['t'], errors: [] });
  });

  test('after stop does not change what is written', async () => {
    const storage = memoryStorage();
    const { form, keeper } = visit(slow(storage), { definition: large });
    form.field('more.age').input('36');
    keeper.stop();
    form.redefine(small);
    await keeper.flush();
    expect(valuesIn(storage)).toEqual({ more: { age: 36 } });
  });
});
