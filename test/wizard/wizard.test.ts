import { createAtom } from '@xstate/store';
import { boolean, createForm, defineForm, group, required, text } from 'formchart';
import { createWizard } from 'formchart/wizard';
import { describe, expect, test, vi } from 'vitest';

const order = defineForm('order', {
  name: text({ rules: [required()] }),
  deliver: boolean({ initial: true }),
  address: group({ street: text({ rules: [required()] }) }),
  card: text({ rules: [required()] }),
}).activeWhen('address', ({ values }) => values.deliver);

const steps = [
  { id: 'who', fields: ['name', 'deliver'] },
  { id: 'where', fields: ['address'], when: ({ values }) => values.deliver },
  { id: 'pay', fields: ['card'] },
  { id: 'review', fields: [] },
];
const filled = { name: 'Ada', address: { street: 'Main Street' }, card: '1' };

function start(options = {}, definition = order) {
  const form = createForm(definition, options);
  const wizard = createWizard(form, steps);
  return { form, wizard, step: () => wizard.get().step };
}

function startWithCheck() {
  const answers = [];
  const rule = () => new Promise((resolve) => answers.push(resolve));
  const started = start({}, order.asyncRule('name', rule, { debounce: 60_000 }));
  started.form.field('name').input('Ada');
  return { ...started, answers };
}

test("the state has every step's validity, and stays the same object while nothing in it changes", () => {
  const { form, wizard } = start();
  const seen = [];
  wizard.subscribe((state) => seen.push(state));
  expect(wizard.get()).toMatchObject({ step: 'who', first: true, last: false, checking: false });
  form.field('card').input('1');
  form.field('card').input('12');
  expect(seen.map((state) => state.steps.map(({ valid }) => valid))).toEqual([[false, false, true, true]]);
  expect(wizard.get()).toBe(seen[0]);
});

describe('next', () => {
  test('reveals the errors of its step alone, and moves once they are mended', async () => {
    const { form, wizard, step } = start();
    expect([await wizard.next(), step()]).toEqual([false, 'who']);
    expect(form.get().shownIssues.map(({ path }) => path)).toEqual(['name']);
    form.field('name').input('Ada');
    expect([await wizard.next(), step(), form.get().shownIssues]).toEqual([true, 'where', []]);
  });

  test.each([
    [undefined, true, 'where'],
    ['Taken.', false, 'who'],
  ])('skips the debounce and waits for a check that answers %s', async (verdict, moved, where) => {
    const { wizard, step, answers } = startWithCheck();
    const next = wizard.next();
    await vi.waitFor(() => expect(answers).toHaveLength(1));
    expect(wizard.get()).toMatchObject({ checking: true, steps: [{ pending: true, valid: false }, {}, {}, {}] });
    answers[0](verdict);
    expect([await next, step(), wizard.get().checking]).toEqual([moved, where, false]);
  });

  test('does not wait for the check of another step', async () => {
    const { form, wizard } = startWithCheck();
    form.field('card').input('1');
    await wizard.goTo('pay', { validate: false });
    expect(await wizard.next()).toBe(true);
    form.stop();
  });

  test('called twice at once moves one step', async () => {
    const { wizard, step } = start({ values: filled });
    expect([await Promise.all([wizard.next(), wizard.next()]), step()]).toEqual([[false, true], 'where']);
  });

  test('on a last step with no fields reveals nothing and stays', async () => {
    const { form, wizard } = start();
    await wizard.goTo('review', { validate: false });
    expect([await wizard.next(), wizard.get().last, form.get().shownIssues]).toEqual([false, true, []]);
  });

  test.each(['wizard', 'form'])('resolves to false when the %s is stopped meanwhile, and ever after', async (name) => {
    const started = startWithCheck();
    const next = started.wizard.next();
    started[name].stop();
    expect([await next, await started.wizard.next(), started.wizard.get().checking]).toEqual([false, false, false]);
    started.form.stop();
  });
});

test('goTo stops on the first invalid step, and back needs no valid one', async () => {
  const { wizard, step } = start({ values: { ...filled, card: '' } });
  expect([await wizard.goTo('review'), step()]).toEqual([false, 'pay']);
  expect([wizard.back(), step()]).toEqual([true, 'where']);
  expect([await wizard.goTo('who'), wizard.back(), step()]).toEqual([true, false, 'who']);
  expect(() => wizard.goTo('ship')).toThrow('no step "ship". Use one of: who, where, pay, review.');
});

describe('a skipped step', () => {
  test('is passed in both directions, and cannot be gone to', async () => {
    const { wizard, step } = start({ values: { ...filled, deliver: false } });
    expect(wizard.get().steps[1].skipped).toBe(true);
    expect([await wizard.goTo('where'), await wizard.goTo('where', { validate: false })]).toEqual([false, false]);
    expect([await wizard.next(), step(), wizard.back(), step()]).toEqual([true, 'pay', true, 'who']);
  });

  test('is left at once, and not returned to when it is open again', async () => {
    const { form, wizard } = start({ values: filled });
    await wizard.next();
    const seen = [];
    wizard.subscribe(({ step }) => seen.push(step));
    form.field('deliver').set(false);
    form.field('deliver').set(true);
    expect(seen).toEqual(['pay', 'pay']);
  });

  test('may depend on an atom, and the first is shown if all are skipped', () => {
    const open = createAtom('b');
    const both = ['a', 'b'].map((id) => ({ id, fields: [], when: () => open.get() === id }));
    const wizard = createWizard(createForm(order), both);
    expect(wizard.get()).toMatchObject({ step: 'b', first: true, last: true });
    open.set('none');
    expect(wizard.get().step).toBe('a');
  });

  test('is not what a when that throws gives, and the error is reported once', () => {
    const onError = vi.fn();
    const only = [{ id: 'a', fields: [], when: ({ values }) => values.no.such }, steps[0]];
    expect(createWizard(createForm(order), only, { onError }).get().step).toBe('a');
    expect(onError).toHaveBeenCalledExactlyOnceWith(expect.any(TypeError));
  });
});

describe('from the last step', () => {
  async function atEnd(options) {
    const started = start({ values: filled, ...options });
    await started.wizard.goTo('review');
    return started;
  }
  const rejecting =
    (errors) =>
    (_, { reject }) =>
      reject(errors);

  test('an invalid submit goes to the first step with an error, each time', async () => {
    const { form, wizard, step } = await atEnd();
    for (const round of [1, 2]) {
      form.reset({ name: `Ada ${round}` });
      await form.submit();
      expect(step()).toBe('where');
      await wizard.goTo('review', { validate: false });
    }
  });

  test.each([
    [{ card: 'Declined.', 'address.street': { message: 'Odd.', severity: 'warning' } }, 'pay'],
    [{ '': 'Try later.' }, 'review'],
  ])('a submit rejected with %j ends on %s', async (errors, where) => {
    const { form, step } = await atEnd({ onSubmit: rejecting(errors) });
    await form.submit();
    expect(step()).toBe(where);
  });

  test('a rejected save and a quiet submit go nowhere', async () => {
    const { form, step } = await atEnd({ onSave: rejecting({ name: 'No.' }) });
    await form.save();
    form.reset({});
    await form.submit({ reveal: false });
    expect(step()).toBe('review');
  });
});

test.each([
  [[], 'at least one step'],
  [[{ id: 'a' }], 'step 0 must be { id'],
  [[steps[0], steps[0]], 'two steps are "who"'],
  [[{ id: 'a', fields: ['nam'] }], 'there is no field "nam"'],
])('the steps %j are refused with the cause', (wrong, message) => {
  expect(() => createWizard(createForm(order), wrong)).toThrow(message);
});
