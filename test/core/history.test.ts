// What is a step of history, and what an edit of a part takes back.
import { boolean, custom, defineForm, group, integer, list, number, text } from 'formchart';
import { describe, expect, test } from 'vitest';
import { flush, manual, start } from './support.js';

const definition = defineForm('f', { a: text(), b: text(), n: integer(), home: group({ city: text() }) });

/** The values of a field after each undo that there is. */
function stepsBack(form, path) {
  const values = [];
  while (form.get().canUndo) {
    form.undo();
    values.push(form.field(path).get().value);
  }
  return values;
}

test('typing and deleting it again leaves no step', () => {
  const { form, type } = start(definition);
  type('a', 'x');
  type('a', '');
  expect(form.get().canUndo).toBe(false);
});

test('unless a hook has changed another field meanwhile', () => {
  const { form, type } = start(definition.onChange('a', ({ draft }) => void (draft.b += '.')));
  type('a', 'x');
  type('a', '');
  expect(stepsBack(form, 'b')).toEqual(['']);
});

test('unreadable text that is typed again is no step', () => {
  const { form, type } = start(definition);
  type('n', 'x');
  form.field('n').blur();
  type('n', 'x');
  expect(stepsBack(form, 'n')).toHaveLength(1);
  expect(form.get().canRedo).toBe(true);
});

test('news leaves a run of typing one step', () => {
  const { form, set, type } = start(definition);
  set('n', 1);
  type('a', 'x');
  form.refresh({ b: 'news' });
  type('a', 'xy');
  expect(stepsBack(form, 'a')).toEqual(['', '']);
});

test('news that takes the step of a run away starts another, apart from the step before', () => {
  const { form, set, type } = start(definition);
  set('b', '1');
  set('b', '2');
  form.refresh({ a: 'x' });
  type('a', 'y');
  form.refresh({ a: 'y' });
  form.resolve('', 'theirs');
  type('a', 'yz');
  form.undo();
  expect(form.get().values).toMatchObject({ a: 'y', b: '2' });
});

test('a move to the same index is nothing', () => {
  const { form, at } = start(defineForm('f', { tags: list(text()) }), { values: { tags: ['a'] } });
  form.field('tags').move(0, 0);
  expect(at('tags').edited).toBe(false);
});

test('a cancel brings back a value of the wrong type as such', () => {
  const { form, set, codes } = start(definition, { values: { n: 'one' } });
  set('n', 1);
  set('n', null);
  form.cancelEdit();
  expect(codes('n')).toEqual(['type']);
});

test('a cancel brings back the type error that setting the blank value had mended', () => {
  const { form, set, codes } = start(definition, { values: { n: 'one' } });
  form.beginEdit();
  set('n', null);
  const mended = codes('n');
  form.cancelEdit();
  expect({ mended, cancelled: codes('n') }).toEqual({ mended: [], cancelled: ['type'] });
});

describe('the edit of a part', () => {
  test('begins once, so a second begin does not part a run of typing', () => {
    const { form, type } = start(definition);
    form.field('a').beginEdit();
    type('a', 'x');
    form.field('a').beginEdit();
    type('a', 'xy');
    expect(stepsBack(form, 'a')).toEqual(['']);
  });

  test('is not cancelled for another that is open', () => {
    const { form, set, values } = start(definition);
    form.field('a').beginEdit();
    set('b', 'kept');
    form.field('b').cancelEdit();
    expect(values().b).toBe('kept');
  });

  test('leaves the steps from before its begin when it is cancelled', () => {
    const { form, set } = start(definition);
    set('a', '1');
    set('a', '2');
    form.field('a').beginEdit();
    set('a', '3');
    form.field('a').cancelEdit();
    expect(stepsBack(form, 'a')).toEqual(['1', '']);
  });

  test('goes with its field under a new definition, as does a conflict', () => {
    const { form, set } = start(definition);
    form.field('a').beginEdit();
    set('a', 'mine');
    form.refresh({ a: 'theirs' });
    form.redefine(defineForm('f', { b: text() }));
    expect(form.get()).toMatchObject({ values: { b: '' }, conflicts: [], editing: false });
  });
});

describe('computed rows', () => {
  const split = defineForm('f', { words: text(), parts: list(text()) }).compute('parts', ({ values }) =>
    values.words.split(' '),
  );

  test('keep their keys as they change, and get the old ones back with undo', () => {
    const { form, set, at } = start(split, { values: { words: 'a b' } });
    const { keys } = at('parts');
    set('words', 'c');
    expect(at('parts').keys).toEqual([keys[0]]);
    form.undo();
    expect(at('parts').keys).toEqual(keys);
  });

  test('get them back with a cancel, although their values are the same by then', () => {
    const { form, set, at } = start(split, { values: { words: 'a b' } });
    const { keys } = at('parts');
    form.beginEdit();
    set('words', 'a');
    set('words', 'a b');
    form.cancelEdit();
    expect(at('parts').keys).toEqual(keys);
  });
});

test('a cancel asks again for an answer that was under way at its begin, although another has come', async () => {
  const check = manual();
  const { form, set } = start(definition.asyncRule('a', check));
  set('a', 'x');
  form.field('a').beginEdit();
  set('a', 'y');
  set('a', 'x');
  await check.calls[2].answer('Taken.');
  form.field('a').cancelEdit();
  await flush();
  expect({ asked: check.calls.length, pending: form.get().pending }).toEqual({ asked: 4, pending: true });
});

describe('text after a blur', () => {
  const left = (field, typed) => {
    const started = start(defineForm('f', { a: field }));
    started.type('a', typed);
    started.form.field('a').blur();
    return started;
  };
  const rounded = () => number({ format: { maximumFractionDigits: 1 } });

  test('is exact if the format would round it', () => {
    expect(left(rounded(), '01.25').at('a').text).toBe('1.25');
  });

  test('is what the format makes of a loaded value that was not typed', () => {
    const { form, at } = start(defineForm('f', { a: rounded() }), { values: { a: 1.26 } });
    form.field('a').blur();
    expect(at('a').text).toBe('1.3');
  });

  test('is blank for no value', () => {
    expect(left(rounded(), ' ').at('a').text).toBe('');
  });

  test('is blank if the format throws, which is reported', () => {
    const broken = custom({ parse: String, format: () => JSON.parse('{') });
    const { at, faults } = left(broken, 'x');
    expect(at('a')).toMatchObject({ value: 'x', text: '' });
    expect(faults()).toHaveLength(1);
  });
});

test('undo gives back the text that was typed only with its value', () => {
  const { form, type, set, at } = start(definition);
  type('n', '01');
  set('a', 'x');
  form.field('n').blur();
  form.undo();
  expect(at('n').text).toBe('1');
});

test('mending unreadable text back to the value that the field had is a step', () => {
  const { form, type, set, at } = start(definition, { values: { n: 1 } });
  type('n', 'x');
  set('n', 1);
  form.undo();
  expect(at('n').text).toBe('x');
});

test('a cancelled part leaves no step, although a computed value outside it had followed', () => {
  const { form, set } = start(definition.compute('b', ({ values }) => values.a));
  form.field('a').beginEdit();
  set('a', 'x');
  set('a', 'y');
  form.field('a').cancelEdit();
  expect(form.get().canUndo).toBe(false);
});

test('a field that becomes read-only keeps text that can be read', () => {
  const { type, at } = start(definition.readonlyWhen('n', ({ values }) => values.a !== ''));
  type('n', '01');
  type('a', 'x');
  expect(at('n').text).toBe('01');
});

test('a computed value that changes drops its server error', () => {
  const { form, set } = start(definition.compute('b', ({ values }) => values.a));
  form.setErrors({ b: 'No.' });
  set('a', 'x');
  expect(form.get().errors).toEqual({});
});

describe('a read-only field', () => {
  test('has its answer again after undo and redo', async () => {
    const check = manual();
    const checked = definition.asyncRule('a', (a, context) => check(a + context.values.b, context));
    const { form, at } = start(checked.readonlyWhen('a', () => true));
    form.update((draft) => void Object.assign(draft, { a: 'x', b: 'y' }));
    await flush();
    await check.calls.at(-1).answer('No.');
    form.undo();
    expect(form.get().values).toMatchObject({ a: 'x', b: '' });
    form.redo();
    expect(at('a').issues).toMatchObject([{ message: 'No.' }]);
  });

  const planned = defineForm('f', { a: text(), n: integer(), plan: group({ steps: list(integer()) }) })
    .compute('plan', ({ values }) => ({ steps: Array(values.n ?? 0).fill(1) }))
    .readonlyWhen('a', ({ values }) => values.plan.steps[0] === 1);

  test('stays through undo when its reason is computed rows that came with a refresh', () => {
    const { form, set } = start(planned);
    set('a', 'x');
    form.refresh({ n: 1 });
    expect(form.get().canUndo).toBe(false);
  });

  test('is undone with the step that changed what its computed reason is made from', () => {
    const { form } = start(planned);
    form.update((draft) => void Object.assign(draft, { a: 'x', n: 1 }));
    form.undo();
    expect(form.get().values).toMatchObject({ a: '', n: null });
  });

  test('is redone with the step that made its reason active', () => {
    const definition = defineForm('f', { a: text(), on: boolean(), part: group({ open: boolean({ initial: true }) }) })
      .activeWhen('part', ({ values }) => values.on)
      .readonlyWhen('a', ({ values }) => !values.part.open);
    const { form } = start(definition);
    form.update((draft) => void Object.assign(draft, { a: 'x', on: true }));
    form.undo();
    form.redo();
    expect(form.get().values).toMatchObject({ a: 'x', on: true });
  });
});

test('redo brings a conflict back, also after undo has removed the only row in edit', () => {
  const { form } = start(defineForm('f', { tags: list(text()) }), { values: { tags: ['a'] }, conflicts: 'block' });
  form.field('tags').push('mine', { edit: true });
  form.refresh({ tags: ['theirs'] });
  form.undo();
  expect(form.get().conflicts).toEqual([]);
  form.redo();
  expect(form.get().errors.tags).toMatchObject([{ code: 'conflict' }]);
});

test('a refresh does not end an edit that an undo has left open', () => {
  const rows = list(group({ id: integer(), tags: list(text()) }));
  const { form } = start(defineForm('f', { rows }), { values: { rows: [{ tags: ['a'] }] } });
  form.field('rows.0.tags').push('mine', { edit: true });
  form.refresh({ rows: [] });
  form.undo();
  form.refresh({ rows: [{}] });
  expect(form.get().editing).toBe(true);
});
