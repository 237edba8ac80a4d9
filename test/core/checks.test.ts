import { boolean, defineForm, group, list, minLength, number, schema, text } from 'formchart';
import { describe, expect, test, vi } from 'vitest';
import { flush, manual, standard, start } from './support.js';

const base = defineForm('f', { name: text({ rules: [minLength(2)] }), other: text() });

function checked(options, formOptions, definition = base) {
  const check = manual();
  return { calls: check.calls, ...start(definition.asyncRule('name', check, options), formOptions) };
}

describe('an async rule', () => {
  test('a slow answer to an earlier value does not count', async () => {
    const { type, calls, at, state, form } = checked();
    type('name', 'ab');
    type('name', 'abc');
    expect([state().validity, calls.map(({ context }) => context.signal.aborted)]).toEqual([
      'pendingAsync',
      [true, false],
    ]);
    await calls[1].answer(undefined);
    await calls[0].answer('Taken.');
    expect([at('name').valid, state().validity, form.actor.getSnapshot().children]).toEqual([true, 'valid', {}]);
  });

  test('it is pending through its debounce, on the clock of the actor', async () => {
    const { type, calls, clock, at, state } = checked({ debounce: 100 });
    type('name', 'ab');
    clock.increment(99);
    type('name', 'abc');
    clock.increment(99);
    expect([calls.length, at('name').pending, at('name').valid]).toEqual([0, true, false]);
    clock.increment(1);
    expect([calls[0].value, calls[0].context.path]).toEqual(['abc', 'name']);
    await calls[0].answer('Taken.');
    expect([at('name').issues[0].source, at('name').pending, state().validity]).toEqual(['async', false, 'invalid']);
    type('name', 'abcd');
    expect([at('name').issues, state().validity]).toEqual([[], 'pendingAsync']);
  });

  test('it does not run on loading, nor for a blank value or beside a sync error', async () => {
    const { type, calls, form } = checked({}, { values: { name: 'loaded' } });
    form.refresh({ name: 'refreshed' });
    form.reset({ name: 'reset' });
    form.field('name').blur();
    type('name', 'a');
    type('name', '  ');
    await form.validate();
    expect(calls).toEqual([]);
  });

  test('it stops for a sync error or while inactive, and starts again afterwards', async () => {
    const definition = base
      .rule('name', (_, { values }) => (values.other === 'bad' ? 'Bad.' : undefined))
      .activeWhen('name', ({ values }) => values.other !== 'off');
    const { set, calls, at, codes } = checked({}, { values: { name: 'loaded' } }, definition);
    set('other', 'off');
    set('other', '');
    expect(calls).toEqual([]);
    set('name', 'ab');
    for (const [index, other] of ['bad', 'off'].entries()) {
      set('other', other);
      expect([calls[index].context.signal.aborted, at('name').pending]).toEqual([true, false]);
      set('other', '');
    }
    await calls[2].answer('Taken.');
    set('other', 'off');
    expect(codes('name')).toEqual([]);
    set('other', '');
    expect([codes('name'), calls.length]).toEqual([['custom'], 3]);
  });

  test('a change to what it read voids it, also after an await', async () => {
    const { set, calls, codes } = checked();
    set('name', 'ab');
    set('other', 'unread');
    expect(calls[0].context.values.other).toBe('unread');
    await flush();
    set('other', 'x');
    expect([calls[0].context.signal.aborted, calls.length]).toEqual([true, 2]);
    expect(calls[1].context.values.other).toBe('x');
    // Before the form has heard of that read.
    set('other', 'y');
    await calls[1].answer('Stale.');
    expect([codes('name'), calls.length]).toEqual([[], 3]);
    await calls[2].answer(`Not with ${calls[2].context.values.other}.`);
    expect(codes('name')).toEqual(['custom']);
    set('other', 'z');
    expect([codes('name'), calls.length]).toEqual([[], 4]);
  });

  test('a rejection or a timeout is unavailable, and validate asks again', async () => {
    const { set, calls, clock, at, codes, form } = checked();
    set('name', 'ab');
    await calls[0].fail(new Error('offline'));
    expect(at('name').issues).toMatchObject([
      {
        code: 'unavailable',
        source: 'async',
        severity: 'error',
        message: 'Name could not be checked just now. Try again.',
      },
    ]);
    form.field('name').blur();
    const verdict = form.validate();
    clock.increment(9_999);
    expect(at('name').pending).toBe(true);
    clock.increment(1);
    expect([await verdict, codes('name'), calls.length, calls[1].context.signal.aborted]).toEqual([
      false,
      ['unavailable'],
      2,
      true,
    ]);
  });

  test('being unavailable can be a warning, and the timeout its own', () => {
    const { set, clock, form, calls } = checked({ unavailable: 'warning', timeout: 5 });
    set('name', 'ab');
    clock.increment(5);
    expect([form.get().warnings.name[0].code, form.endEdit(), calls.length]).toEqual(['unavailable', true, 1]);
  });

  test('an endless timeout never fires', () => {
    const setTimeout = vi.fn();
    checked({ timeout: Infinity }, { clock: { setTimeout, clearTimeout() {} } }).set('name', 'ab');
    expect(setTimeout.mock.calls.map(([, delay]) => delay)).toEqual([2 ** 31 - 1]);
  });

  test.each([[() => JSON.parse('{')], [async () => true]])(
    'one that throws or gives no verdict is an exception',
    async (rule) => {
      const { set, codes, faults } = start(base.asyncRule('name', rule));
      set('name', 'ab');
      await flush();
      expect([codes('name'), faults().length]).toEqual([['exception'], 1]);
    },
  );

  test('on blur it waits for the field to be left, and asks once for a value', async () => {
    const { type, form, calls, at, clock } = checked({ on: 'blur', debounce: 10 });
    type('name', 'a');
    form.field('name').blur();
    type('name', 'ab');
    form.field('other').blur();
    expect(at('name').pending).toBe(false);
    form.field('name').blur();
    expect([at('name').pending, calls.length]).toEqual([true, 0]);
    clock.increment(10);
    await calls[0].answer();
    form.field('name').blur();
    expect(at('name').pending).toBe(false);
  });

  test('on submit it runs only then, and a change does not start it again', async () => {
    const { type, form, calls } = checked({ on: 'submit' });
    type('name', 'ab');
    form.field('name').blur();
    expect(calls).toEqual([]);
    const result = form.submit();
    type('name', 'abc');
    expect([(await result).status, calls.length, form.get().pending]).toEqual(['cancelled', 1, false]);
  });

  test('onlyIfDirty spares the committed value', async () => {
    const { set, form, calls } = checked({ onlyIfDirty: true }, { values: { name: 'mine' } });
    set('name', 'other');
    set('name', 'mine');
    expect([await form.validate(), calls.length]).toEqual([true, 1]);
  });

  test.each([(form) => form.save(), (form) => form.refresh({ name: 'ab' }), (form) => form.endEdit()])(
    'onlyIfDirty spares a value that becomes committed',
    async (commit) => {
      const { set, form, calls, codes } = checked({ onlyIfDirty: true });
      set('name', 'ab');
      await calls[0].answer({ message: 'Taken.', severity: 'warning' });
      await commit(form);
      expect(codes('name')).toEqual([]);
    },
  );

  test('undo brings back no answer from services that have been replaced', async () => {
    const { set, form, calls } = checked({}, { services: { n: 1 } });
    set('name', 'ab');
    await calls[0].answer();
    set('name', '');
    form.configure({ services: { n: 2 } });
    form.undo();
    expect(calls.map(({ context }) => context.services.n)).toEqual([1, 2]);
  });

  test('on a group it gets the whole value, waits for the fields in it, and can point at them', async () => {
    const check = manual();
    const part = group({ a: text({ rules: [minLength(2)] }), off: text({ initial: 'x' }) });
    const definition = defineForm('f', { part })
      .activeWhen('part.off', () => false)
      .asyncRule('part', check, { on: 'blur' });
    const { set, form, codes } = start(definition);
    for (const value of ['a', 'ab']) {
      set('part.a', value);
      form.field('part.a').blur();
    }
    expect(check.calls.map(({ value }) => value)).toEqual([{ a: 'ab', off: '' }]);
    await check.calls[0].answer({ message: 'No.', path: 'a' });
    expect(codes('part.a')).toEqual(['custom']);
    set('part.a', 'abc');
    expect(codes('part.a')).toEqual([]);
  });

  test('new services ask it again, and new messages do not', async () => {
    const { set, form, calls } = checked({}, { services: { n: 1 } });
    form.configure({ services: { n: 2 } });
    expect(calls).toEqual([]);
    set('name', 'ab');
    form.configure({ messages: { required: 'x' } });
    await calls[0].answer('Taken.');
    form.configure({ services: { n: 2 } });
    form.configure({ services: { n: 3 } });
    expect(calls.map(({ context }) => context.services.n)).toEqual([2, 3]);
  });
});

describe('validate and submit', () => {
  test.each([0, 100])('a submit during a check waits and sends once, %i ms into its debounce', async (elapsed) => {
    const onSubmit = vi.fn();
    const { type, form, calls, clock, state } = checked({ debounce: 100 }, { onSubmit });
    type('name', 'ab');
    clock.increment(elapsed);
    const result = form.submit();
    expect([state(), calls.length, form.get().submitting]).toMatchObject([
      { validity: 'validating', submit: 'waiting' },
      1,
      true,
    ]);
    clock.increment(100);
    await calls[0].answer();
    expect([(await result).status, calls.length, onSubmit.mock.calls.length]).toEqual(['succeeded', 1, 1]);
    await form.submit();
    expect(calls).toHaveLength(1);
  });

  test('only a whole-form validate is validating, and it resolves as soon as the verdict is known', async () => {
    const second = manual();
    const { form, calls, state } = checked({}, { values: { name: 'ab', other: 'x' } }, base.asyncRule('other', second));
    const part = form.field('name').validate();
    expect([state().validity, second.calls.length]).toEqual(['pendingAsync', 0]);
    const whole = form.validate();
    expect(state().validity).toBe('validating');
    await second.calls[0].answer('No.');
    expect([await whole, state().validity]).toEqual([false, 'invalid']);
    await calls[0].answer();
    expect(await part).toBe(true);
  });

  test('a validate that waits also checks what is typed meanwhile, at once', async () => {
    const second = manual();
    const definition = base.asyncRule('other', second, { on: 'submit', debounce: 50 });
    const { form, calls, set, state } = checked({ on: 'submit', debounce: 50 }, { values: { name: 'ab' } }, definition);
    const verdict = form.section('name').validate();
    set('name', 'abc');
    set('other', 'out of scope');
    await calls[1].answer('Taken.');
    expect([await verdict, second.calls, state().validity]).toEqual([false, [], 'invalid']);
  });

  test.each(['cancelEdit', 'reset'])("a field's %s does not let a waiting submit pass unchecked", async (method) => {
    const { form, calls } = checked({ on: 'submit' }, { values: { name: 'ab' } });
    form.field('name').beginEdit();
    const result = form.submit();
    form.field('name')[method]();
    await calls.at(-1).answer('Taken.');
    expect((await result).status).toBe('invalid');
  });

  test.each(['cancelEdit', 'reset'])("the form's %s starts no check for those who wait", async (method) => {
    const { form, calls } = checked({}, { values: { name: 'ab' } });
    form.beginEdit();
    const results = [form.submit(), form.validate()];
    form[method]();
    expect([await Promise.all(results), calls.length, form.get().pending]).toEqual([
      [{ status: 'cancelled' }, true],
      1,
      false,
    ]);
  });

  test('a cancelled submit leaves its checks running', async () => {
    const { form, state, calls } = checked({}, { values: { name: 'ab' } });
    const result = form.submit();
    form.cancelSubmit();
    expect([await result, state().validity, calls[0].context.signal.aborted]).toEqual([
      { status: 'cancelled' },
      'pendingAsync',
      false,
    ]);
  });

  test('endEdit starts the checks that changed fields owe, and no others', async () => {
    const other = manual();
    const definition = base.extend({ off: text(), blank: text({ initial: 'x' }) }).activeWhen('off', () => false);
    const all = ['other', 'off', 'blank'].reduce((so, path) => so.asyncRule(path, other, { on: 'submit' }), definition);
    const { form, set, calls } = checked({ on: 'submit', debounce: 50 }, { values: { other: 'loaded' } }, all);
    set('name', 'ab');
    set('off', 'x');
    set('blank', '');
    expect([form.endEdit(), form.endEdit(), calls.length]).toEqual([false, false, 1]);
    await calls[0].fail(new Error('offline'));
    expect([form.endEdit(), calls.length]).toEqual([false, 2]);
    await calls[1].answer();
    expect([form.endEdit(), other.calls]).toEqual([true, []]);
  });
});

describe('giving up', () => {
  test.each([TypeError, ReferenceError, RangeError, SyntaxError, Error])(
    'a rejection with a %o is unavailable, and is reported if the language may have thrown it',
    async (Kind) => {
      const rule = manual();
      const { set, codes, faults } = start(defineForm('f', { a: text() }).asyncRule('a', rule));
      set('a', 'x');
      await rule.calls[0].fail(new Kind('Slip.'));
      expect(codes('a')).toEqual(['unavailable']);
      expect(faults()).toEqual(Kind === Error ? [] : ['Slip.']);
    },
  );

  test('a check that is debounced when the form is reset never starts', () => {
    const { type, form, calls, clock } = checked({ debounce: 100 });
    type('name', 'ab');
    form.reset({ name: 'ab' });
    clock.increment(1000);
    expect([calls, form.get().pending]).toEqual([[], false]);
  });

  test.each(['cancelEdit', 'undo', 'reset', 'stop'])('%s aborts a check and voids its answer', async (method) => {
    const { type, form, calls } = checked({}, { values: { name: 'loaded' } });
    type('name', 'ab');
    form[method]();
    expect([calls[0].context.signal.aborted, calls.length]).toEqual([true, 1]);
    await calls[0].answer('Taken.');
    expect(form.get().errors).toEqual({});
  });

  test('undo, redo and cancel bring back an answer without asking again', async () => {
    const { set, form, calls, messages } = checked();
    set('name', 'ab');
    await calls[0].answer(`First${calls[0].context.values.other}.`);
    form.field('name').beginEdit();
    set('name', 'abc');
    await calls[1].answer('Second.');
    form.undo();
    expect(messages('name')).toEqual(['First.']);
    form.redo();
    expect(messages('name')).toEqual(['Second.']);
    form.field('name').cancelEdit();
    expect([messages('name'), calls.length]).toEqual([['First.'], 2]);
  });

  test('redo brings back an answer although the check has not read anything again yet', async () => {
    const { set, form, calls, messages } = checked({ debounce: 10 }, { values: { name: 'ab' } });
    form.validate();
    set('other', 'x');
    await calls[0].answer(`Not with ${calls[0].context.values.other}.`);
    form.undo();
    form.redo();
    expect(messages('name')).toEqual(['Not with x.']);
  });

  test('undoing a change to another field leaves a check running', () => {
    const { set, form, calls } = checked();
    set('name', 'ab');
    set('other', 'x');
    form.undo();
    expect(calls.map(({ context }) => context.signal.aborted)).toEqual([false]);
  });

  test('an answer does not come back once what it read has changed', async () => {
    const { set, form, calls, at } = checked();
    set('name', 'ab');
    await calls[0].answer(`Not with "${calls[0].context.values.other}".`);
    form.field('name').beginEdit();
    set('name', 'abc');
    set('other', 'x');
    form.field('name').cancelEdit();
    expect([at('name').issues, at('name').pending, calls.at(-1).value]).toEqual([[], true, 'ab']);
  });

  test('going back to a value that was still being checked asks again, unless the answer has come', async () => {
    const { set, form, calls, messages } = checked();
    set('name', 'ab');
    set('name', 'abc');
    form.undo();
    form.field('name').beginEdit();
    await calls[2].answer('Taken.');
    form.field('name').cancelEdit();
    expect([calls.map(({ value }) => value), messages('name')]).toEqual([['ab', 'abc', 'ab'], ['Taken.']]);
  });

  test('cancel forgets an answer that came during the edit', async () => {
    const { form, calls } = checked({}, { values: { name: 'ab' } });
    form.beginEdit();
    form.validate();
    await calls[0].answer('Taken.');
    form.cancelEdit();
    expect([form.get().valid, calls.length]).toEqual([true, 1]);
  });

  test('unreadable text stops a check', () => {
    const check = manual();
    const { type, at } = start(defineForm('f', { n: number() }).asyncRule('n', check));
    type('n', '1');
    type('n', '1x');
    expect([check.calls[0].context.signal.aborted, at('n').pending]).toEqual([true, false]);
  });

  test('an answer with another ticket, task or field is ignored', () => {
    const events = [];
    const { set, form, clock } = checked({ debounce: 1 }, { inspect: ({ event }) => event && events.push(event) });
    set('name', 'ab');
    clock.increment(1);
    const { field, task, ticket } = events.find(({ type }) => type === 'check.running');
    const { context } = form.actor.getSnapshot();
    for (const type of ['check.answered', 'check.unavailable', 'check.running']) {
      for (const wrong of [{ ticket: 99 }, { task: 99 }, { field: '.other' }, { field: '.nope' }]) {
        form.actor.send({ type, field, task, ticket, answer: 'No.', reads: [], ...wrong });
      }
    }
    expect(form.actor.getSnapshot().context).toBe(context);
  });
});

describe('in lists', () => {
  const rows = defineForm('f', { rows: list(group({ a: text() })), name: text(), on: boolean({ initial: true }) });

  test('when the first of two rows is removed during their checks, the other settles and the form submits', async () => {
    const check = manual();
    const { form } = start(rows.asyncRule('rows.*.a', check));
    form.field('rows').push({ a: 'x' });
    form.field('rows').push({ a: 'y' });
    form.field('rows').remove(0);
    const result = form.submit();
    expect(check.calls.map(({ context }) => [context.signal.aborted, context.path])).toEqual([
      [true, 'rows.0.a'],
      [false, 'rows.0.a'],
    ]);
    await check.calls[1].answer();
    expect(await result).toMatchObject({ status: 'succeeded', values: { rows: [{ a: 'y' }] } });
  });

  test('a row that moves takes its open edit and its running check along', async () => {
    const check = manual();
    const { form, codes, values } = start(rows.asyncRule('rows.*.a', check), {
      values: { rows: [{ a: 'x' }, { a: 'y' }] },
    });
    const row = form.field('rows.0');
    row.beginEdit();
    row.field('a').set('z');
    expect(check.calls[0].context.path).toBe('rows.0.a');
    await flush();
    form.field('rows').move(0, 1);
    await check.calls[0].answer('No.');
    expect([codes('rows.1.a'), row.get().editing, check.calls.length]).toEqual([['custom'], true, 1]);
    row.cancelEdit();
    expect(values().rows).toEqual([{ a: 'y' }, { a: 'x' }]);
  });

  test('an answer that counted the rows falls when there are others, or they read as blank', async () => {
    const check = manual();
    const definition = rows.asyncRule('name', check).activeWhen('rows', ({ values }) => values.on);
    const { form, set } = start(definition);
    set('name', 'x');
    for (const change of [() => form.field('rows').push(), () => set('on', false)]) {
      const call = check.calls.at(-1);
      await call.answer(`${call.context.values.rows.length} rows.`);
      change();
      expect(form.get()).toMatchObject({ errors: {}, pending: true });
    }
  });

  test("a list's answer falls when equal rows change places", async () => {
    const check = manual();
    const { form } = start(rows.asyncRule('', check), { values: { rows: [{}, {}] } });
    form.validate();
    await check.calls[0].answer({ message: 'First.', path: 'rows.0' });
    form.field('rows').move(0, 1);
    expect([form.get().errors, check.calls.length]).toEqual([{}, 2]);
  });
});

describe('an async schema', () => {
  test('it runs on loading, once for a change, and what is above it gets its output', async () => {
    const inner = manual();
    const definition = defineForm('f', { a: text({ rules: [schema(standard(inner))] }) });
    const { form, set, state } = start(definition.schema(standard((value) => ({ value: [value.a] }))));
    expect(state().validity).toBe('pendingAsync');
    await inner.calls[0].answer({ issues: [{ message: 'No.' }] });
    expect(form.summary()).toMatchObject([{ path: 'a', source: 'schema' }]);
    set('a', 'x');
    const result = form.submit();
    await inner.calls[1].answer({ value: 'X' });
    expect([await result, inner.calls.length]).toEqual([{ status: 'succeeded', values: ['X'] }, 2]);
    form.undo();
    expect([state().validity, inner.calls.length]).toEqual(['invalid', 2]);
  });

  test('one that was unavailable is asked again by validate', async () => {
    const whole = manual();
    const { form, codes } = start(base.schema(standard(whole)));
    await whole.calls[0].fail(new Error('offline'));
    expect(codes('')).toEqual(['unavailable']);
    const verdict = form.validate();
    await whole.calls[1].answer({ value: {} });
    expect(await verdict).toBe(true);
  });
});
