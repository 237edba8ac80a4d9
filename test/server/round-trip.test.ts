import * as fc from 'fast-check';
import { boolean, choice, choices, createForm, custom, date, defineForm, group, integer, list } from 'formchart';
import { maxLength, number, required, text, time, variant } from 'formchart';
import { validate } from 'formchart/server';
import { expect, test } from 'vitest';
import { cases } from '../support/cases.js';
import { post } from './support.js';

const plans = [
  { id: 1, name: 'Small, cheap' },
  { id: 2, name: 'Large' },
];
const naming = { optionKey: (plan) => plan.id, optionLabel: (plan) => plan.name };

// Each sort of leaf: how it is declared, the values that people give it, and one to start with.
const LEAVES = [
  [
    (more) => text({ ...more, clean: (typed) => typed.trimEnd() }),
    fc.string({ unit: fc.constantFrom('a', ' ', '\n', 'é', '&', '1') }),
    'x',
  ],
  [number, fc.integer({ min: -2e8, max: 2e8 }).map((amount) => amount / 1000), 1.5],
  [
    (more) => number({ ...more, format: { style: 'percent', maximumFractionDigits: 2 } }),
    fc.nat(999).map((n) => n / 1000),
    0.5,
  ],
  [integer, fc.integer(), 1],
  [boolean, fc.boolean(), true],
  [(more) => boolean({ ...more, nullable: true }), fc.boolean(), false],
  [date, fc.constantFrom('2024-02-29', '1999-01-12'), '2000-01-01'],
  [time, fc.constantFrom('00:05', '10:30', '12:00', '23:59:58'), '09:00'],
  [(more) => choice([0, false, 'a,b'], more), fc.constantFrom(0, false, 'a,b'), 0],
  [(more) => choices(plans, { ...more, ...naming }), fc.shuffledSubarray(plans), [plans[0]]],
  [
    (more) => custom({ initial: null, ...more, parse: JSON.parse, format: (value) => JSON.stringify(value) }),
    fc.record({ x: fc.nat() }, { noNullPrototype: true }),
    { x: 1 },
  ],
];

// A declared field, with the values that it may be set to.
const { field } = fc.letrec((tie) => ({
  field: fc.oneof(
    { maxDepth: 3, depthSize: 'small' },
    { weight: 3, arbitrary: tie('leaf') },
    tie('field').map(({ spec, value }) => ({
      // A row that posts nothing at all cannot be told from no row, so each has its id.
      spec: list(group({ id: integer({ initial: 1 }), item: spec }), { initial: [{}] }),
      value: fc.array(fc.record({ item: value }), { maxLength: 3 }),
    })),
    fc.tuple(tie('field'), tie('field')).map(([a, b]) => ({
      spec: variant('by', { a: a.spec, 'b.2': b.spec }),
      value: fc.record({ by: fc.constantFrom('a', 'b.2'), a: a.value, 'b.2': b.value }),
    })),
  ),
  leaf: fc
    .tuple(fc.constantFrom(...LEAVES), fc.boolean(), fc.nat(5))
    .map(([[declare, value, initial], starts, rare]) => ({
      spec: declare({ ...(starts && { initial }), rules: rare ? [] : [required()] }),
      value: fc.option(value, { freq: 4 }),
    })),
}));

const definitionOf = (a, b) =>
  defineForm('trip', {
    a,
    b,
    more: boolean({ initial: true }),
    country: choice(['de', 'fr']),
    plan: choice([], naming),
    code: text({ initial: 'too long', rules: [maxLength(2)] }),
    size: integer(),
  })
    .activeWhen('b', ({ values }) => values.more)
    .activeWhen('code', ({ values }) => values.country === 'fr')
    .options('plan', async ({ values }) => (values.country === 'de' ? plans : plans.slice(1)))
    .compute('size', ({ values }) => JSON.stringify([values.a, values.b]).length)
    .asyncRule('country', async (country, { values }) =>
      country === 'fr' && values.size % 3 === 0 ? 'No.' : undefined,
    );

/** What a page's controls would post: text in the locale, keys for choices, and nothing for an empty checkbox. */
function entriesOf(form, spec, path, native) {
  const { value, text: shown, active } = form.field(path).get();
  const inner = (part, step) => entriesOf(form, part, path ? `${path}.${step}` : step, native);
  if (!active) return [];
  if (spec.fields) return Object.entries(spec.fields).flatMap(([name, part]) => inner(part, name.replace('.', '\\.')));
  if (spec.item) return value.flatMap((_, index) => inner(spec.item, index));
  if (spec.kind === 'boolean') return value === spec.blank ? [] : [[path, value ? 'on' : 'false']];
  if (spec.keyOf) return [value ?? []].flat().map((option) => [path, String(option.id ?? option)]);
  return [[path, native && /number|integer|date|time/.test(spec.kind) ? String(value ?? '') : shown]];
}

test('the server accepts what the client submitted, with the same output, and refuses what it refused', async () => {
  const sessions = fc.tuple(field, field).chain(([a, b]) =>
    fc.record({
      definition: fc.constant(definitionOf(a.spec, b.spec)),
      edits: fc.record(
        {
          a: a.value,
          b: b.value,
          more: fc.boolean(),
          plan: fc.constantFrom(...plans),
          country: fc.constantFrom('de', 'de', 'fr'),
          code: fc.constant('ok'),
        },
        { requiredKeys: [] },
      ),
      locale: fc.constantFrom('en-US', 'de-DE', 'fr-CH', 'ar-EG', 'hi-IN', 'ja-JP'),
      native: fc.boolean(),
    }),
  );
  const seen = { succeeded: 0, invalid: 0 };
  const agrees = fc.asyncProperty(sessions, async ({ definition, edits, locale, native }) => {
    const form = createForm(definition, { locale });
    for (const [path, value] of Object.entries(edits)) form.field(path).set(value);
    await expect.poll(() => form.get().pending, { interval: 0 }).toBe(false);
    const { status, values } = await form.submit();
    seen[status]++;
    const entries = entriesOf(form, definition, '', native);
    const sent = values ?? form.get().values;
    const inputs = [
      sent,
      JSON.parse(JSON.stringify(sent)),
      new URLSearchParams(entries),
      await new Response(post(...entries)).formData(),
    ];
    for (const input of inputs) {
      const result = await validate(definition, input, { locale, nativeNumbers: native });
      if (values) expect(result).toEqual({ valid: true, values });
      else expect(Object.keys(result.errors)).toEqual(expect.arrayContaining(Object.keys(form.get().errors)));
    }
    form.stop();
  });
  await fc.assert(agrees, { seed: 5, numRuns: cases(45, 150) });
  expect(seen.succeeded).toBeGreaterThan(cases(15, 50));
  expect(seen.invalid).toBeGreaterThan(cases(3, 10));
});
