import { boolean, createForm, defineForm, group, integer, list, required, text } from 'formchart';
import { createWizard } from 'formchart/wizard';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';

function start(definition, fields, options = {}) {
  const form = createForm(definition, options);
  const onError = vi.fn();
  const steps = Object.entries(fields).map(([id, step]) =>
    Array.isArray(step) ? { id, fields: step } : { id, ...step },
  );
  const wizard = createWizard(form, steps, { onError });
  const invalid = () => wizard.get().steps.flatMap(({ id, valid }) => (valid ? [] : id));
  const twice = async () => [await wizard.next(), await wizard.next()];
  return { form, wizard, onError, invalid, twice, step: () => wizard.get().step };
}

describe('the error of a group whose fields are listed one by one', () => {
  const inOrder = ({ from, to }) => (from > to ? 'Wrong order.' : undefined);
  const trip = (options) =>
    defineForm('trip', { stay: group({ from: integer(), to: integer() }, options), name: text() });
  const values = { stay: { from: 5, to: 1 } };
  const steps = { from: ['stay.from'], to: ['stay.to'], who: ['name'] };

  test('belongs to the last step that has one of them, and is revealed there', async () => {
    const { form, wizard, invalid, step } = start(trip({ rules: [inOrder] }), steps, { values });
    expect(invalid()).toEqual(['to']);
    await wizard.goTo('who');
    expect({ step: step(), error: form.field('stay').get().error }).toEqual({ step: 'to', error: 'Wrong order.' });
    expect(await wizard.next()).toBe(false);
    form.field('stay.to').set(6);
    expect({ moved: await wizard.next(), invalid: invalid() }).toEqual({ moved: true, invalid: [] });
  });

  test('is waited for if it is async', async () => {
    const { wizard, step } = start(
      trip().asyncRule('stay', async (stay) => inOrder(stay)),
      steps,
      { values },
    );
    await wizard.goTo('who');
    expect(step()).toBe('to');
  });

  test("is gone to after a submit, also if it is a list's or the server's", async () => {
    const definition = defineForm('team', { members: list(text()), name: text() });
    const options = { values: { members: ['Ada'] }, onSubmit: (_, { reject }) => reject({ members: 'Too few.' }) };
    const { form, wizard, step } = start(definition, { lead: ['members.0'], name: ['name'] }, options);
    await wizard.next();
    await form.submit();
    expect(step()).toBe('lead');
  });
});

describe('an error that no step has', () => {
  const order = defineForm('order', { name: text(), deliver: boolean(), street: text({ rules: [required()] }) });

  test.each([
    ['in no step', { who: ['name'], review: [] }],
    ['in a skipped step', { who: ['name'], where: { fields: ['street'], when: () => false }, review: [] }],
  ])('%s makes the last step invalid, and a submit reports it', async (_, steps) => {
    const { form, wizard, onError, invalid } = start(order, steps);
    expect(await wizard.next()).toBe(true);
    expect(invalid()).toContain('review');
    await form.submit();
    expect(onError.mock.calls).toMatchObject([[{ message: expect.stringContaining('the error in "street"') }]]);
  });

  test("on the whole form makes the last step invalid, unless it is the server's", () => {
    const definition = defineForm('one', { name: text() }).rule('', ({ name }) => (name ? undefined : 'Say more.'));
    const { form, invalid } = start(definition, { who: ['name'], review: [] });
    expect(invalid()).toEqual(['review']);
    form.field('name').set('Ada');
    form.setErrors({ '': 'Try later.' });
    expect(invalid()).toEqual([]);
  });
});

describe('an error that a later step may mend', () => {
  const loan = defineForm('loan', { amount: integer(), income: integer(), limit: integer() });
  const steps = { amount: ['amount'], income: ['income'] };
  const values = { amount: 900, income: 1 };
  const tooMuch = (amount, { values }) => (amount > values.income * 5 ? 'Too much.' : undefined);

  test.each([
    ['a rule', loan.rule('amount', tooMuch)],
    ['an async rule', loan.asyncRule('amount', async (...given) => tooMuch(...given))],
    [
      "the form's rule",
      loan.rule('', (values) => tooMuch(values.amount, { values }) && { path: 'amount', message: 'No.' }),
    ],
    [
      'a rule that reads a computed field',
      loan
        .compute('limit', ({ values }) => values.income * 5)
        .rule('amount', (amount, { values }) => (amount > values.limit ? 'Too much.' : undefined)),
    ],
  ])('from %s stops the user once', async (_, definition) => {
    const { twice, invalid } = start(definition, steps, { values });
    expect({ moved: await twice(), invalid: invalid() }).toEqual({ moved: [false, true], invalid: ['amount'] });
  });

  test('from the server does not stop the user again after the submit has shown it', async () => {
    const onSubmit = (_, { reject }) => reject({ amount: 'Too much.' });
    const { form, wizard, step } = start(loan, steps, { values, onSubmit });
    await wizard.next();
    await form.submit();
    expect({ shown: step(), moved: await wizard.next() }).toEqual({ shown: 'amount', moved: true });
  });

  test('from a schema bars only a step that the user has not seen', async () => {
    const schema = z.looseObject({}).refine(({ amount, income }) => amount <= income * 5, { path: ['amount'] });
    const { form, wizard, twice } = start(loan.schema(schema), steps, { values });
    expect(await twice()).toEqual([false, false]);
    form.field('amount').set(5);
    await wizard.next();
    wizard.back();
    form.field('amount').set(900);
    expect(await twice()).toEqual([false, true]);
  });

  test("does not excuse the step's other errors, or cut its checks short", async () => {
    let answer;
    const definition = loan
      .rule('amount', tooMuch)
      .extend({ name: text() })
      .asyncRule('name', () => new Promise((resolve) => (answer = resolve)));
    const { form, wizard } = start(definition, { ...steps, amount: ['amount', 'name'] }, { values });
    form.field('name').input('Ada');
    expect(await wizard.next()).toBe(false);
    const second = wizard.next();
    await new Promise((resolve) => setImmediate(resolve));
    expect(wizard.get().checking).toBe(true);
    answer('Taken.');
    expect([await second, await wizard.next()]).toEqual([false, false]);
  });

  test('is not one whose rule read only an earlier step', async () => {
    const { wizard, twice } = start(
      loan.rule('amount', tooMuch),
      { income: ['income'], amount: ['amount'], end: [] },
      { values },
    );
    await wizard.next();
    expect(await twice()).toEqual([false, false]);
  });
});

test('a when that returns a promise is reported', () => {
  const { onError } = start(defineForm('one', { name: text() }), { who: { fields: [], when: async () => false } });
  expect(onError.mock.calls).toMatchObject([[{ message: expect.stringContaining('step "who" must answer at once') }]]);
});
