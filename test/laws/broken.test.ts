// A check that cannot fail proves nothing. Each law is given a form that breaks it, and must be the one to say so.
import { createForm, defineForm, group, integer, list, required, text } from 'formchart';
import { describe, expect, test } from 'vitest';
import { examine } from '../../src/devtools/testing/form/check-form.js';

const fields = { name: text({ rules: [required()] }), rows: list(group({ size: integer() })) };
const sound = defineForm('broken', fields).asyncRule('name', async (name) => (name === 'a' ? 'Taken.' : undefined));

/** Forms with some of their members replaced. */
const withForm = (change) => (definition, options) => {
  const form = createForm(definition, options);
  return { ...form, ...change(form, options) };
};

/** Forms with some members of their fields' connectors replaced. */
const withFields = (change) =>
  withForm((form) => {
    const made = new Map();
    const wrap = (field) => made.get(field) ?? made.set(field, { ...field, ...change(field, form) }).get(field);
    return { field: (path) => wrap(form.field(path)) };
  });

const hearing = (hear) =>
  withForm((form) => ({ on: (type, listener) => form.on(type, (one) => hear(one, listener, type)) }));

/** A rule that learns of the rows behind the form's back, so that nothing runs it again when they change. */
function peeking(method) {
  let form;
  const rule = () => (form?.actor.getSnapshot().context.values.rows.length ? 'There are rows.' : undefined);
  const create = (definition, options) => ((form = undefined), (form = createForm(definition, options)));
  return { definition: defineForm('broken', fields)[method]('name', rule), create };
}

let counter = 0;

const broken = [
  ['Fresh', 'a rule that is not run again when what it read changes', peeking('rule')],
  [
    'Honest',
    'a form that always says that it is clean',
    { create: withForm((form) => ({ get: () => ({ ...form.get(), dirty: false }) })) },
  ],
  ['Honest', 'a field that never wakes its subscribers', { create: withFields(() => ({ subscribe() {} })) }],
  [
    'Mirror',
    'a change of a list that is not announced',
    { create: hearing((one, listener) => Array.isArray(one.value) || listener(one)) },
  ],
  [
    'Mirror',
    'an error whose end is not announced',
    { create: hearing((one, listener) => one.issues?.length === 0 || listener(one)) },
  ],
  [
    'Quiet',
    'a subscriber that is woken by every change',
    {
      create: withFields((field, form) => ({
        subscribe: (listener) => form.actor.subscribe(() => listener(field.get())),
      })),
    },
  ],
  [
    'Quiet',
    'a set that always marks its field as touched',
    { create: withFields((field) => ({ set: (value, options) => (field.set(value, options), field.blur()) })) },
  ],
  [
    'Whole',
    'a reset in two transitions',
    {
      create: withForm((form) => ({
        reset: (values) => (form.reset(values), form.field('name').set('half'), form.reset(values)),
      })),
    },
  ],
  ['Current', 'an answer that outlives what it rested on', peeking('asyncRule')],
  [
    'Settled',
    'a validate that never resolves',
    { create: withForm(() => ({ validate: () => new Promise(() => {}) })) },
  ],
  [
    'Settled',
    'a debounce that is lost',
    {
      definition: defineForm('broken', fields).asyncRule('name', async () => undefined, { debounce: 50 }),
      create: (definition, options) =>
        createForm(definition, { ...options, clock: { setTimeout: () => 0, clearTimeout() {} } }),
    },
  ],
  [
    'Guarded',
    'a submit that does not validate',
    {
      create: (definition, options) => {
        const form = createForm(definition, { ...options, onSave: options.onSubmit });
        return { ...form, submit: () => form.save() };
      },
    },
  ],
  [
    'Guarded',
    'an endEdit that claims to have ended',
    { create: withForm((form) => ({ endEdit: () => form.endEdit() || true })) },
  ],
  ['Reversible', 'a cancel that keeps the changes', { create: withFields((field) => ({ cancelEdit: field.endEdit })) }],
  ['Reversible', 'a redo that does nothing', { create: withForm(() => ({ redo() {} })) }],
  [
    'Attached',
    'a move that exchanges values and leaves the rows',
    {
      create: withFields((field) => ({
        move(from, to) {
          const rows = field.get().value.map((row) => ({ ...row }));
          field.set(rows.toSpliced(from, 1).toSpliced(to, 0, rows[from]));
        },
      })),
    },
  ],
  [
    'Pure',
    'a snapshot that is written to',
    {
      create: withFields((field, form) => ({
        blur: () => (form.actor.getSnapshot().context.nextTicket++, field.blur()),
      })),
    },
  ],
  [
    'Pure',
    'a hook that writes something else each time',
    { definition: defineForm('broken', fields).onChange('rows', ({ draft }) => void (draft.name = `n${counter++}`)) },
  ],
  [
    'snapshot',
    'a restore that keeps only the values',
    {
      create: (definition, { snapshot, ...options }) =>
        createForm(definition, { ...options, values: snapshot?.context.values ?? options.values }),
    },
  ],
];

describe('the laws', () => {
  test('hold for the form that the others are broken copies of', async () => {
    const report = await examine({ definition: sound, create: createForm }, { seed: 1, runs: 25 });
    expect(report.submits).toBeGreaterThan(0);
  });

  test.each(broken)('%s catches %s', async (law, _, subject) => {
    const found = examine({ definition: sound, create: createForm, ...subject }, { seed: 1, runs: 200 });
    await expect(found).rejects.toMatchObject({ law });
  });
});
