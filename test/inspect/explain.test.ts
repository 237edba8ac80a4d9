import { readFileSync } from 'node:fs';
import { createInspector } from '@statelyai/inspect';
import { expect, test, vi } from 'vitest';
import { SimulatedClock } from 'xstate';
import { boolean, createForm, defineForm, email, firstOf, formMachine, group, integer, list } from 'formchart';
import { choice, range, required, sameAs, text, uniqueBy } from 'formchart';
import { explain, logTransitions, toMermaid } from 'formchart/inspect';
import { PAGE, withDiagram } from '../../scripts/diagram.js';
import { flush } from './support.js';

const signUp = defineForm('signUp', {
  email: text({ rules: [firstOf(required(), email())] }),
  repeat: text(),
  age: integer({ rules: [range(18, 99)] }),
  company: boolean(),
  tax: group({ id: text() }),
  tags: list(group({ name: text() }), { rules: [uniqueBy('name')] }),
})
  .rule('repeat', sameAs('email'))
  .asyncRule('email', async function isFree() {}, { debounce: 250 })
  .activeWhen('tax', ({ values }) => values.company)
  .readonlyWhen('age', ({ values }) => values.company);

const start = (values = {}, options = {}) =>
  createForm(signUp, { values, locale: 'en-GB', clock: new SimulatedClock(), ...options });
const ada = { email: 'ada@example.com', repeat: 'ada@example.com' };

test('what blocks submit comes first, with the rule that raised it and what that read', () => {
  const form = start();
  form.field('email').input('ada@example.com');
  const { text, blockers } = explain(form);
  expect(blockers[0]).toMatchObject({
    path: 'repeat',
    issue: { code: 'sameAs', shown: false },
    rule: { name: 'sameAs("email")', path: 'repeat', reads: ['email'] },
  });
  expect(text.split('\n')).toEqual([
    'Submit is blocked by 1 error and 1 pending check.',
    expect.stringMatching(
      /^ {2}repeat \[error] ".*" \(sameAs\). Raised by sameAs\("email"\), which read email. Not shown yet.$/,
    ),
    '  email [pending] Waits for the 250 ms debounce of asyncRule(isFree).',
    'Not blocking:',
    '  email [dirty] It is "ada@example.com", and was committed as "".',
    '  tax [inactive] Switched off by activeWhen(), which read company.',
  ]);
});

test('a field is explained also by what is declared above it', () => {
  const form = start({ tags: [{ name: 'a' }, { name: 'a' }] });
  expect(explain(form, 'tax.id').reasons[0].text).toBe('Switched off by activeWhen() on tax, which read company.');
  expect(explain(form, 'tags.1.name').blockers[0].rule).toMatchObject({ name: 'uniqueBy("name")', path: 'tags' });
  expect(explain(form, 'email').blockers[0].rule.name).toBe('firstOf(required(), email())');
  form.field('age').input('old');
  expect(explain(form, 'age').reasons).toMatchObject([
    { kind: 'error', issue: { code: 'unreadable' } },
    { kind: 'dirty', text: 'It holds the unreadable text "old".' },
  ]);
  form.field('company').set(true);
  expect(explain(form, 'age').reasons).toMatchObject([{ kind: 'readonly', rule: { reads: ['company'] } }]);
});

test("a server's error and a check that has not run block nothing, as submit shows", async () => {
  const form = start(ada);
  form.setErrors({ age: 'No.' });
  const { summary, reasons } = explain(form);
  expect(summary).toBe('Nothing blocks submit.');
  expect(reasons.map(({ kind }) => kind)).toEqual(['unchecked', 'error', 'inactive']);
  expect((await form.submit()).status).toBe('succeeded');
});

test('a failed submit is explained by what its handler threw', async () => {
  const form = start(ada, { onSubmit: () => Promise.reject(new TypeError('Offline')) });
  await form.submit();
  expect(explain(form).summary).toBe('Nothing blocks submit. The last handler threw TypeError("Offline").');
});

test('an unknown path, and anything but a form, is refused by name', () => {
  expect(() => explain(start(), 'emial')).toThrow('there is no field "emial"');
  expect(() => explain(signUp)).toThrow('explain() takes a form');
});

test('the log has one line for each event, in which typed text cannot drive a terminal', () => {
  const form = start(ada);
  const print = vi.spyOn(console, 'log').mockImplementation(() => {});
  const { stop } = logTransitions(form);
  form.field('age').input('7');
  form.field('tax.id').input('%c\n\u001b[2J\u009b');
  stop();
  form.undo();
  const { calls } = print.mock;
  print.mockRestore();
  expect(calls).toEqual([
    [
      '%s',
      '[signUp] field.input age | age null → 7 | age +range | edit committed → editing.dirty | validity valid → invalid',
    ],
    ['%s', String.raw`[signUp] field.input tax.id | tax.id "" → "%c\n\u001b[2J\u009b"`],
  ]);
});

test('the diagram has every state of the machine, and every transition between two', () => {
  const diagram = toMermaid(signUp);
  const all = (node) => Object.values(node.states).flatMap((state) => [state, ...all(state)]);
  for (const state of all(formMachine(signUp).root)) {
    expect(diagram).toContain(`state "${state.key}" as ${state.path.join('_')}`);
    const from = state.path.length > 1 ? state.path.join('_') : '[*]';
    const targets = [...(state.always ?? []), ...[...state.transitions.values()].flat()].flatMap(
      (one) => one.target ?? [],
    );
    for (const target of targets) expect(diagram).toContain(`${from} --> ${target.path.join('_')}: `);
  }
  expect(diagram).toContain('[endsWithParts and not hasOpenParts]');
});

test('the diagram in the docs is current; `npm run diagram` makes it so', () => {
  const page = readFileSync(PAGE, 'utf8');
  expect(page).toContain(toMermaid(signUp));
  expect(page).toBe(withDiagram(page));
});

test("Stately's inspector gets the machine, its events and its snapshots, secrets included", async () => {
  const sent = [];
  const { inspect } = createInspector({ send: (event) => sent.push(throughWire(event)) });
  const throughWire = (event) => JSON.parse(JSON.stringify(event));
  const login = defineForm('login', { password: text({ secret: true }) }).asyncRule('password', async () => undefined);
  const form = createForm(login, { inspect });
  form.field('password').input('correct horse');
  await form.submit();
  await flush();
  const own = (type) => sent.filter((one) => one.type === type && one.sessionId === form.actor.sessionId);
  await vi.waitFor(() => expect(own('@xstate.snapshot').at(-1).snapshot.value.submit).toBe('succeeded'));
  expect(Object.keys(JSON.parse(own('@xstate.actor')[0].definition).states).sort()).toEqual([
    'edit',
    'submit',
    'validity',
  ]);
  expect(own('@xstate.event').map(({ event }) => event)).toContainEqual(
    expect.objectContaining({ text: 'correct horse' }),
  );
});

test('a conflict is named with both sides, but not with a secret, and only until it is settled', () => {
  const definition = defineForm('note', {
    body: text(),
    key: text({ secret: true }),
    rows: list(group({ id: integer(), n: integer() }), { key: 'id' }),
  });
  const form = createForm(definition, { values: { rows: [{ id: 1, n: 1 }] } });
  form.update((draft) => void Object.assign(draft, { body: 'mine', key: 'my-key', rows: [] }));
  form.refresh({ body: 'other', key: 'their-key', rows: [{ id: 1, n: 2 }] });
  const conflicts = (path) => explain(form, path).reasons.filter(({ kind }) => kind === 'conflict');
  expect(conflicts().map(({ path }) => path)).toEqual(form.get().conflicts.map(({ path }) => path));
  expect(conflicts('body').map((one) => one.text)).toEqual([
    expect.stringContaining('"mine" here, and "other" from refresh'),
  ]);
  expect(conflicts('rows')[0].text).toContain('a removed row here');
  expect(explain(form).text).not.toMatch(/-key/);
  form.field('body').set('other');
  expect(conflicts('body')).toEqual([]);
});

test('a choice with no options is named, with what its options depend on', () => {
  const form = createForm(
    defineForm('place', { country: choice(['ie']), region: choice([]) }).options('region', ({ values }) =>
      values.country ? ['Cork'] : [],
    ),
  );
  expect(explain(form).reasons).toMatchObject([{ kind: 'noOptions', path: 'region', rule: { reads: ['country'] } }]);
  form.field('country').set('ie');
  expect(explain(form, 'region').reasons).toEqual([]);
});

test('a submit that waits behind a save is a blocker', () => {
  const form = createForm(defineForm('note', { body: text() }), { onSave: () => new Promise(() => {}) });
  form.save();
  expect(explain(form).blockers).toEqual([]);
  form.submit();
  expect(explain(form)).toMatchObject({
    summary: 'A submit waits its turn behind the save that is under way.',
    blockers: [{ kind: 'queued' }],
  });
});
