// Large forms take short cuts. None of them may show.
import { choice, defineForm, formMachine, group, integer, list, text } from 'formchart';
import { record, replay } from 'formchart/inspect';
import { describe, expect, test } from 'vitest';
import { initialTransition, transition } from 'xstate';
import { flush, manual, start } from './support.js';

const ROWS = 60;
const people = defineForm('people', { banned: text(), rows: list(group({ name: text() })) });
const values = { banned: 'name 7', rows: Array.from({ length: ROWS }, (_, index) => ({ name: `name ${index}` })) };
const isAllowed = async (name, { values }) => (name === values.banned ? 'Banned.' : undefined);

describe('many checks at once', () => {
  function watched(definition, options = {}) {
    const events = [];
    const inspect = ({ type, event }) => type === '@xstate.event' && events.push(event.type);
    const started = start(definition, { values, inspect, ...options });
    return { ...started, checkEvents: () => events.filter((type) => type.startsWith('check.')) };
  }

  test('answers that come together are one change', async () => {
    const { form, checkEvents } = watched(people.asyncRule('rows.*.name', async (name) => name.match(/ 7$/)?.input));
    expect(await form.validate()).toBe(false);
    expect(checkEvents()).toEqual(['check.batch']);
    expect(form.get()).toMatchObject({ pending: false, shownIssues: [{ path: 'rows.7.name', message: 'name 7' }] });
  });

  test('a few answers each come by themselves', async () => {
    const few = { rows: values.rows.slice(0, 2) };
    const { form, checkEvents } = watched(
      people.asyncRule('rows.*.name', async () => undefined),
      { values: few },
    );
    expect(await form.validate()).toBe(true);
    expect(checkEvents()).toEqual(['check.answered', 'check.answered']);
  });

  test('each runs again when what it read changes', async () => {
    const { form, set } = watched(people.asyncRule('rows.*.name', isAllowed));
    await form.validate();
    expect(Object.keys(form.get().errors)).toEqual(['rows.7.name']);
    set('banned', 'name 9');
    await flush();
    expect(Object.keys(form.get().errors)).toEqual(['rows.9.name']);
  });

  test('a change to what they have not read does not ask them again', async () => {
    const asked = [];
    const definition = people.extend({ note: text() });
    const { form, set } = watched(
      definition.asyncRule('rows.*.name', (...given) => (asked.push(given[0]), isAllowed(...given))),
    );
    void form.validate();
    set('note', 'Unread');
    await flush();
    expect(asked).toHaveLength(ROWS);
  });

  test('a change that comes before the form has heard of their reads is not missed', async () => {
    const { form, set, clock } = watched(people.asyncRule('rows.*.name', isAllowed, { debounce: 10 }));
    form.update(({ rows }) => rows.forEach((row) => (row.name += '!')));
    clock.increment(10);
    set('banned', 'name 9!');
    await flush();
    clock.increment(10);
    await flush();
    expect(Object.keys(form.get().errors)).toEqual(['rows.9.name']);
  });

  test('options that were asked for an old value are not taken', async () => {
    const definition = defineForm('picks', { stock: text(), rows: list(choice<string>([])) }).options(
      'rows.*',
      async ({ values }) => [values.stock],
    );
    const { at, set } = watched(definition, { values: { stock: 'first', rows: Array(ROWS).fill(null) } });
    await flush();
    set('stock', 'second');
    set('stock', 'third');
    await flush();
    expect(at(`rows.${ROWS - 1}`)).toMatchObject({ options: ['third'], pending: false });
  });

  test('those that time out are unavailable', async () => {
    const { form, clock, codes } = watched(people.asyncRule('rows.*.name', manual(), { timeout: 100 }));
    const verdict = form.validate();
    clock.increment(100);
    expect(await verdict).toBe(false);
    expect(values.rows.map((_, index) => codes(`rows.${index}.name`).join())).toEqual(Array(ROWS).fill('unavailable'));
  });

  test('nothing is sent to a form that has stopped', async () => {
    const { form, clock, checkEvents } = watched(people.asyncRule('rows.*.name', manual(), { timeout: 100 }));
    void form.validate();
    clock.increment(100);
    form.stop();
    await flush();
    expect(checkEvents()).toEqual([]);
  });

  test('a trace has an event for each answer, and replays', async () => {
    const definition = people.asyncRule('rows.*.name', isAllowed);
    const { form, set, checkEvents } = watched(definition);
    const [recorder, other] = [record(form), record(form)];
    other.stop();
    other.stop();
    void form.validate();
    await flush();
    const trace = recorder.trace();
    expect(trace.events.filter(({ event }) => event.type === 'check.answered')).toHaveLength(ROWS);
    expect(replay(definition, trace).divergence).toBeUndefined();

    recorder.stop();
    set('banned', 'name 9');
    await flush();
    expect(checkEvents().at(-1)).toBe('check.batch');
  });
});

describe('a callback that goes through all rows', () => {
  const sheet = defineForm('sheet', { rows: list(group({ count: integer(), note: text() })), total: integer() });
  const rows = [{ count: 1 }, { count: 2 }];

  test.each([
    ['reduce', (rows) => rows.reduce((sum, { count }) => sum + count, 0)],
    ['map', (rows) => Math.max(...rows.map(({ count }) => count)) + 1],
    ['filter', (rows) => rows.filter(({ count }) => count > 2).length * 3 + 3],
  ])('with %s runs again only for the cells that it read', (_, sum) => {
    let calls = 0;
    const definition = sheet.compute('total', ({ values }) => (calls++, sum(values.rows)));
    const { form, at, set } = start(definition, { values: { rows } });
    const seen = () => ({ total: at('total').value, calls });
    set('rows.1.note', 'Unread');
    expect(seen()).toEqual({ total: 3, calls: 1 });
    set('rows.1.count', 5);
    expect(seen()).toEqual({ total: 6, calls: 2 });
    form.field('rows').remove(1);
    expect(seen().calls).toBe(3);
  });

  test.each([
    ['forEach', (rows, note) => rows.forEach((_, __, list) => note(list))],
    ['reduce', (rows, note) => rows.reduce((_, __, ___, list) => note(list), 0)],
  ])('with %s is given the list itself as its last argument', (_, visit) => {
    const same = [];
    start(
      sheet.rule('total', (_, { values }) => void visit(values.rows, (list) => same.push(list === values.rows))),
      { values: { rows, total: 1 } },
    );
    expect(same).toEqual([true, true]);
  });

  test('gets the same object for a row, however it comes to it', () => {
    const found = [];
    const definition = sheet.rule('rows.*.count', (_, { values, parent }) => {
      const all = values.rows.map((row) => row);
      const again = values.rows.filter((row, index) => row === all[index]);
      found.push({ own: all.indexOf(parent), byIndex: all.indexOf(values.rows[1]), again: again.length });
      return undefined;
    });
    start(definition, { values: { rows } });
    expect(found).toEqual([0, 1].map((own) => ({ own, byIndex: 1, again: 2 })));
  });

  test('cannot write to them', () => {
    const definition = sheet.rule('rows', (all) => all.forEach((row) => (row.count = 0)) as undefined);
    expect(start(definition, { values: { rows } }).faults()).toEqual([expect.stringContaining('read-only')]);
  });
});

describe('the pure transition', () => {
  const definition = defineForm('pair', { a: integer(), b: integer(), c: integer() });
  const typed = (machine, snapshot, path) => transition(machine, snapshot, { type: 'field.input', path, text: '?' })[0];

  test('gives each branch from one snapshot its own errors', () => {
    const machine = formMachine(definition);
    const fork = typed(machine, initialTransition(machine)[0], 'a');
    const branches = [typed(machine, fork, 'b'), typed(machine, fork, 'c'), fork];
    expect(branches.map(({ context }) => Object.keys(context.errors).join())).toEqual(['a,b', 'a,c', 'a']);
  });

  test("leaves a living form's checks alone", async () => {
    const check = manual();
    const { form, type, messages } = start(definition.asyncRule('a', check).asyncRule('b', check));
    type('a', '1');
    transition(form.actor.logic, form.actor.getSnapshot(), { type: 'field.input', path: 'a', text: '2' });
    type('b', '3');
    await check.calls[0].answer('Taken.');
    expect({ asked: check.calls.map(({ value }) => value), a: messages('a') }).toEqual({
      asked: [1, 3],
      a: ['Taken.'],
    });
  });
});

test("no region of the chart takes one of the root's events, since those go straight to the root", () => {
  const { root } = formMachine(people);
  const inRegions = Object.values(root.states).flatMap(({ events }) => events);
  expect(inRegions).toContain('submit');
  expect(root.ownEvents.filter((type) => inRegions.includes(type))).toEqual([]);
});
