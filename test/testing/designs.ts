// Forms with one mistake of design each, their mended twins, and correct forms.
import * as fc from 'fast-check';
import * as f from 'formchart';
import { expect } from 'vitest';
import { z } from 'zod';

const { boolean, choice, date, defineForm, group, integer, list, max, min, number, range, required, text } = f;
const needing = (kind, ...rules) => kind({ rules: [required(), ...rules] });
const oneOf = (...options) => choice(options, { rules: [required()] });
const form = (fields) => defineForm('design', fields);

/** Each makes the faulty form or its twin, and says where the dead end is and which choices lead there. */
export const mistakes = {
  'bounds that cross': {
    make: (faulty) => form({ price: needing(number, min(10), max(faulty ? 5 : 50)) }),
    found: { path: 'price', choices: {} },
  },
  'bounds that cross in one branch': {
    make: (faulty) =>
      form({
        color: oneOf('red', 'blue'),
        kind: oneOf('adult', 'child'),
        age: needing(number, min(18, { when: ({ values }) => faulty || values.kind === 'adult' })),
      }).rule('age', max(12, { when: ({ values }) => values.kind === 'child' })),
    found: { path: 'age', choices: { kind: 'child' } },
  },
  'a pattern that is longer than the field, in a variant': {
    make: (faulty) =>
      form({
        pay: f.variant('by', {
          cash: group({}),
          bank: group({ code: needing(text, f.pattern(/[A-Z]{2}\d{6,8}/), f.maxLength(faulty ? 7 : 8)) }),
        }),
      }),
    found: { path: 'pay.bank.code', choices: { 'pay.by': 'bank' } },
  },
  'patterns with no character in common': {
    make: (faulty) => form({ code: needing(text, f.pattern(/\d+/), f.pattern(faulty ? /[A-Z].*/ : /[1A-Z]\d*/)) }),
    found: { path: 'code' },
  },
  'a pattern that leaves an address no @': {
    make: (faulty) => form({ email: needing(text, f.email(), f.pattern(faulty ? /[a-z.]+/ : /[a-z.@]+/)) }),
    found: { path: 'email' },
  },
  'a function that crosses a bound in one branch': {
    make: (faulty) =>
      form({ kind: oneOf('usual', 'micro'), amount: needing(number, min(faulty ? 1000 : 500)) }).rule(
        'amount',
        (amount, { values }) => (values.kind === 'micro' && (amount ?? 0) > 500 ? 'At most 500.' : undefined),
      ),
    found: { path: 'amount', choices: { kind: 'micro' } },
  },
  'functions whose limits come from a table': {
    make(faulty) {
      const limits = { big: [1, 9000], small: [7345.21, faulty ? 7345.2 : 7345.22] };
      return form({ size: oneOf('big', 'small'), weight: needing(number) })
        .rule('weight', (weight, { values }) => (weight < limits[values.size]?.[0] ? 'Too light.' : undefined))
        .rule('weight', (weight, { values }) => (weight > limits[values.size]?.[1] ? 'Too heavy.' : undefined));
    },
    found: { path: 'weight', choices: { size: 'small' } },
  },
  'a branch that an amount and a choice open': {
    make: (faulty) =>
      form({
        kind: oneOf('private', 'business'),
        amount: needing(number, range(1, 90_000)),
        guarantor: needing(integer, min(30), max(faulty ? 25 : 75)),
      }).activeWhen('guarantor', ({ values }) => values.amount > 50_000 && values.kind === 'business'),
    found: { path: 'guarantor' },
  },
  'a cure that is shown from a higher amount than it is needed': {
    make: (faulty) =>
      form({ amount: needing(integer, range(1, 90_000)), reason: text() })
        .activeWhen('reason', ({ values }) => values.amount > (faulty ? 5000 : 4999))
        .rule('amount', (amount, { values }) => (amount >= 5000 && !values.reason ? 'Give a reason.' : undefined)),
    found: { path: 'amount', choices: { amount: 5000 } },
  },
  'a count for which there are no options': {
    make: (faulty) =>
      form({ guests: needing(integer, range(1, faulty ? 7 : 6)), room: oneOf() }).options('room', ({ values }) =>
        [2, 4, 6].filter((beds) => beds >= values.guests),
      ),
    found: { path: 'room', choices: { guests: 7 } },
  },
  'a step that fits nowhere, in a row': {
    make: (faulty) => form({ rows: list(group({ size: needing(number, range(1, faulty ? 4 : 5), f.step(5)) })) }),
    found: { path: 'rows.0.size' },
  },
  'an end that cannot be after its start': {
    make: (faulty) =>
      form({
        from: needing(date, min('2030-06-01')),
        to: needing(date, f.greaterThan('from'), max(faulty ? '2030-06-01' : '2030-06-02')),
      }),
    found: { choices: {} },
  },
  'functions that no number meets together': {
    make: (faulty) =>
      form({
        seats: needing(
          integer,
          range(1, 40),
          (n) => (n % 6 ? 'Whole tables.' : undefined),
          (n) => (n % (faulty ? 7 : 5) ? 'Whole rows.' : undefined),
        ),
      }),
    found: { path: 'seats' },
  },
  'a branch that a large amount opens': {
    make: (faulty) =>
      form({
        amount: needing(number, range(100, 90_000)),
        guarantor: needing(integer, min(30), max(faulty ? 25 : 75)),
      }).activeWhen('guarantor', ({ values }) => values.amount > 88_000),
    found: { path: 'guarantor', choices: { amount: expect.toSatisfy((amount) => amount > 88_000) } },
  },
  'a branch that two choices open': {
    make: (faulty) =>
      form({
        a: boolean(),
        b: oneOf(1, 2, 3),
        name: needing(text, f.minLength(5), f.maxLength(faulty ? 4 : 5)),
      }).activeWhen('name', ({ values }) => values.a && values.b === 3),
    found: { path: 'name', choices: { a: true, b: 3 } },
  },
  'a required field that is read-only and blank': {
    make: (faulty) =>
      form({
        plan: oneOf('team', 'free'),
        seats: integer({ initial: faulty ? null : 1, rules: [required()] }),
      }).readonlyWhen('seats', ({ values }) => values.plan === 'free'),
    found: { path: 'seats', choices: { plan: 'free' } },
  },
  'a required field that is computed blank': {
    make: (faulty) =>
      form({ size: oneOf('s', 'm'), price: needing(number) }).compute(
        'price',
        ({ values }) => ({ s: 1, m: faulty ? null : 2 })[values.size] ?? null,
      ),
    found: { path: 'price', choices: { size: 'm' } },
  },
  'a cure in a hidden field': {
    make: (faulty) =>
      form({ business: boolean(), country: oneOf('de', 'fr'), vat: text() })
        .activeWhen('vat', ({ values }) => (faulty ? values.country === 'de' : values.business))
        .rule('', (values) => (values.business && !values.vat ? 'Give a VAT number.' : undefined)),
    found: { path: '', choices: { business: true, country: 'fr' } },
  },
  'a cure in a hidden field, for an error on text': {
    make: (faulty) =>
      form({ gift: boolean(), name: needing(text), card: text() })
        .activeWhen('card', ({ values }) => values.gift !== faulty)
        .rule('name', (_, { values }) => (values.gift && !values.card ? 'Write a card.' : undefined)),
    found: { path: 'name', choices: { gift: true } },
  },
  'a repeat of a hidden field': {
    make: (faulty) =>
      form({ guest: boolean(), email: text(), repeat: needing(text, f.sameAs('email')) }).activeWhen(
        'email',
        ({ values }) => !faulty || !values.guest,
      ),
    found: { path: 'repeat', choices: { guest: true } },
  },
  'a schema that wants a hidden field': {
    make: (faulty) =>
      form({ name: text(), post: boolean(), town: text() })
        .activeWhen('town', ({ values }) => values.post)
        .schema(z.object({ name: z.string(), town: faulty ? z.string() : z.string().optional() })),
    found: { path: '', choices: { post: false } },
  },
  'a cascade that ends with no options': {
    make: (faulty) =>
      form({ country: oneOf('no', 'se'), region: oneOf(), town: oneOf() })
        .options('region', ({ values }) => ({ no: ['Oslo'], se: ['Skåne', 'Gotland'] })[values.country] ?? [])
        .options('town', async ({ values }) =>
          !values.region || (faulty && values.region === 'Gotland') ? [] : ['Centre'],
        ),
    found: { path: 'town', choices: { country: 'se', region: 'Gotland' } },
  },
  'a cure on a later step': {
    make: () =>
      form({ amount: needing(number, min(1000)), income: needing(number, min(0)) }).rule(
        'amount',
        (amount, { values }) => (amount > 5 * (values.income ?? 0) ? 'Too much for your income.' : undefined),
      ),
    steps: (faulty) => (faulty ? ['amount', 'income'] : ['income', 'amount']).map((id) => ({ id, fields: [id] })),
    found: { path: 'amount', step: 'amount' },
  },
  'a box to tick on a later step': {
    make: () =>
      form({ pay: oneOf('card', 'debit'), mandate: boolean() }).rule('pay', (pay, { values }) =>
        pay === 'debit' && !values.mandate ? 'Give a mandate.' : undefined,
      ),
    steps: (faulty) =>
      (faulty ? [['pay'], ['mandate']] : [['pay', 'mandate']]).map((fields) => ({ id: fields[0], fields })),
    found: { path: 'pay', step: 'pay', choices: { pay: 'debit' } },
  },
  'a box to tick that is hidden': {
    make: (faulty) =>
      form({ age: oneOf('adult', 'teen', 'child'), consent: boolean() })
        .activeWhen('consent', ({ values }) => (faulty ? values.age === 'child' : values.age !== 'adult'))
        .rule('', (values) => (values.age !== 'adult' && !values.consent ? 'A parent must agree.' : undefined)),
    found: { path: '', choices: { age: 'teen' } },
  },
  'a required field on a skipped step': {
    make: (faulty) =>
      form({ post: boolean(), town: needing(text) }).activeWhen('town', ({ values }) => faulty || values.post),
    steps: () => [
      { id: 'how', fields: ['post'] },
      { id: 'where', fields: ['town'], when: ({ values }) => values.post },
    ],
    found: { path: 'town', choices: { post: false } },
  },
};

const cents = (value) => Math.round(value * 100) / 100;
const today = () => new Date().toISOString().slice(0, 10);
const address = group({
  street: needing(text),
  postcode: needing(text, f.pattern(/\d{5}/)),
  country: oneOf('de', 'fr'),
});

/** Correct forms, each with its options. */
export const correct = {
  'a loan application': [
    form({
      purpose: oneOf('car', 'home', 'other'),
      details: needing(text, f.minLength(20)),
      born: needing(date, (day) =>
        day && Date.now() - Date.parse(day) < 18 * 365.25 * 864e5 ? 'Adults only.' : undefined,
      ),
      amount: needing(number, range(1000, 500_000), f.step(100)),
      deposit: needing(number, min(0), f.lessThan('amount')),
      months: oneOf(12, 60, 240),
      income: needing(number, min(0)),
      joint: boolean(),
      partner: group({ income: needing(number, min(0)) }),
      guarantor: needing(text, f.email()),
      monthly: number(),
      terms: needing(boolean),
    })
      .activeWhen('details', ({ values }) => values.purpose === 'other')
      .activeWhen('partner', ({ values }) => values.joint)
      .activeWhen('guarantor', ({ values }) => values.amount > 250_000)
      .compute('monthly', ({ values }) =>
        values.months ? cents((values.amount - values.deposit) / values.months) : null,
      )
      .rule('months', (months, { values }) =>
        months === 240 && values.purpose !== 'home' ? 'For homes only.' : undefined,
      )
      .rule('deposit', (deposit, { values }) =>
        values.purpose === 'home' && deposit < values.amount / 10 ? 'At least a tenth.' : undefined,
      )
      .rule('monthly', (monthly, { values }) =>
        monthly * 36 > values.income + values.partner.income ? 'You cannot afford it.' : undefined,
      ),
  ],
  'an invoice with totals': [
    form({
      lines: list(
        group({
          item: needing(text),
          quantity: needing(integer, range(1, 99)),
          price: needing(number, min(0.01)),
          amount: number(),
        }),
        { rules: [required(), f.minLength(2), f.maxLength(50), f.uniqueBy('item')] },
      ),
      shares: list(needing(integer, range(1, 60)), {
        rules: [(all) => (all.reduce((a, b) => a + b, 0) === 100 ? undefined : 'Make it 100.')],
      }),
      discount: number({ rules: [min(0)] }),
      total: number({ rules: [range(5, 10_000)] }),
    })
      .compute('lines.*.amount', ({ parent }) => cents(parent.quantity * parent.price))
      .compute('total', ({ values }) =>
        cents(values.lines.reduce((sum, line) => sum + line.amount, 0) - values.discount),
      ),
  ],
  'a booking with a date range': [
    form({
      from: needing(date, (day) => (day && day <= today() ? 'From tomorrow on.' : undefined)),
      to: needing(date, f.greaterThan('from')),
      nights: integer({ rules: [range(2, 14)] }),
      room: oneOf('single', 'double'),
      guests: needing(integer, range(1, 4)),
      extras: f.choices(['cot', 'parking', 'dinner'], { rules: [f.maxLength(2)] }),
      contact: group(
        { email: text({ rules: [f.email()] }), phone: text({ rules: [f.phone()] }) },
        { rules: [({ email, phone }) => (email || phone ? undefined : 'Give one.')] },
      ),
    })
      .compute('nights', ({ values: { from, to } }) =>
        from && to ? (Date.parse(to) - Date.parse(from)) / 864e5 : null,
      )
      .rule('guests', max(1, { when: ({ values }) => values.room === 'single' })),
  ],
  'limits that a hidden field would lift': [
    form({
      member: boolean(),
      tickets: needing(integer, range(1, 10)),
      card: needing(text),
      amount: needing(number, range(1000, 90_000)),
      income: needing(number, min(0)),
      surety: needing(number, min(0)),
    })
      .activeWhen('card', ({ values }) => values.tickets > 3 && values.member)
      .activeWhen('surety', ({ values }) => values.amount > 50_000)
      .rule('tickets', (tickets, { values }) => (tickets > 3 && !values.card ? 'For members.' : undefined))
      .rule('amount', (amount, { values }) => (amount > 3 * (values.income + values.surety) ? 'Too high.' : undefined)),
  ],
  'rows that must differ, and a format in a function': [
    form({
      days: list(group({ day: oneOf('sat', 'sun') }), { rules: [required(), f.minLength(2), f.uniqueBy('day')] }),
      env: f.record(text(), { key: text({ rules: [f.pattern(/[A-Z]+/)] }), rules: [required(), f.minLength(3)] }),
      expiry: needing(text, (month) => (/^(0[1-9]|1[0-2])\/\d\d$/.test(month) ? undefined : 'Write MM/YY.')),
    }),
  ],
  'choices that are refused beside hidden ones': [
    form({
      country: oneOf('de', 'fr'),
      region: oneOf('Alsace', 'Brittany'),
      delivery: oneOf('usual', 'express'),
      news: group({ post: boolean(), sms: boolean() }),
    })
      .activeWhen('region', ({ values }) => values.country === 'fr')
      .activeWhen('news.sms', ({ values }) => values.country === 'fr')
      .rule('delivery', (how, { values }) =>
        how === 'express' && values.region !== 'Alsace' ? 'Alsace only.' : undefined,
      )
      .rule('news', ({ post, sms }) => (post || sms ? undefined : 'Tick one.')),
  ],
  'a box that unlocks a field': [
    form({ manual: boolean(), code: needing(text) }).readonlyWhen('code', ({ values }) => !values.manual),
    { arbitraries: { manual: fc.constant(true) } },
  ],
  'a checkout in steps': [
    form({
      email: needing(text, f.email()),
      repeat: needing(text, f.sameAs('email')),
      shipping: address,
      express: boolean(),
      same: boolean({ initial: true }),
      billing: address,
      voucher: needing(text, (code) => (/^CLUB-\d+$/.test(code) ? undefined : 'Unknown.')),
      pay: f.variant('by', { card: group({ number: needing(text, f.creditCard()) }), invoice: group({}) }),
      confirmed: boolean(),
    })
      .activeWhen('billing', ({ values }) => !values.same)
      .readonlyWhen('email', ({ values }) => values.confirmed)
      .rule('express', (express, { values }) =>
        express && values.shipping.country === 'fr' ? 'Not to France.' : undefined,
      )
      .asyncRule('email', async (email) => (email === 'ada@example.com' ? 'Taken.' : undefined), { on: 'submit' }),
    {
      arbitraries: { voucher: fc.constant('CLUB-1') },
      steps: [
        { id: 'you', fields: ['email', 'repeat'] },
        { id: 'shipping', fields: ['shipping', 'express', 'same'] },
        { id: 'billing', fields: ['billing'], when: ({ values }) => !values.same },
        { id: 'pay', fields: ['voucher', 'pay', 'confirmed'] },
      ],
    },
  ],
};
