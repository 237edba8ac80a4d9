import { readFileSync } from 'node:fs';
import { transformSync } from 'esbuild';
import { expect, test, vi } from 'vitest';
import { createForm, custom, defineForm, file, fileSize, group, integer, list, max, minLength, text } from 'formchart';
import * as inspect from 'formchart/inspect';
import { flush, throughJson } from './support.js';

const { record, replay, toTest } = inspect;
const ticket = (most = 9) => defineForm('ticket', { title: text(), seats: integer({ rules: [max(most)] }) });

function traceOf(definition, use, options = {}) {
  const form = createForm(definition, { locale: 'en-GB', ...options });
  const recorder = record(form, options);
  use(form);
  return throughJson(recorder.trace());
}
const booked = (options) => traceOf(ticket(), (form) => ['2', '7', '12'].forEach(form.field('seats').input), options);

test('a trace tells each event with its states and what it changed', () => {
  expect(booked().events[2]).toEqual({
    at: expect.any(Number),
    event: { type: 'field.input', path: 'seats', text: '12' },
    path: 'seats',
    from: { edit: { editing: 'dirty' }, validity: 'valid', submit: 'idle' },
    to: { edit: { editing: 'dirty' }, validity: 'invalid', submit: 'idle' },
    changes: [{ path: 'seats', previous: 7, value: 12 }],
    issues: [{ path: 'seats', previous: [], issues: [expect.objectContaining({ code: 'max', source: 'rule' })] }],
  });
});

test('beyond its limit a trace moves its start forward', () => {
  const trace = booked({ limit: 1 });
  expect([trace.dropped, trace.events.length, trace.start.values.seats]).toEqual([2, 1, 7]);
  expect(() => booked({ limit: 0 })).toThrow('limit must be a whole number of events');
});

test('a recording begun in a listener does not repeat the event in hand, and stop ends it', () => {
  const form = createForm(ticket());
  let recorder;
  form.subscribe(() => (recorder ??= record(form)));
  form.field('title').set('a');
  form.field('title').set('b');
  recorder.stop();
  form.field('title').set('c');
  expect(recorder.trace().events.map(({ event }) => event.value)).toEqual(['b']);
});

test('what the caller does to its objects afterwards does not reach the trace', () => {
  const trace = traceOf(ticket(), (form) => {
    const values = { title: 'then' };
    form.reset(values);
    values.title = 'later';
  });
  expect(trace.events[0].event.values).toEqual({ title: 'then' });
});

test('replay names the first event that a changed definition takes otherwise', () => {
  const { snapshots, divergence } = replay(ticket(5), booked());
  expect(snapshots).toHaveLength(2);
  expect(divergence).toMatchObject({ index: 1, certain: true });
  expect(divergence.message.split('\n')).toEqual([
    'The replay differs from the trace at event 2 (field.input seats).',
    expect.stringMatching(/^ {2}seats: recorded no issue, replayed error max "Seats .*5/),
    '  the validity region: recorded valid, replayed invalid',
  ]);
  expect(replay(ticket(5), booked({ limit: 1 })).divergence.index).toBe(-1);
});

test('answers find their checks after the definition has gained fields and rules', async () => {
  const taken = (definition) => definition.asyncRule('title', async () => 'Taken.');
  const form = createForm(taken(ticket()));
  const recorder = record(form);
  form.field('title').set('a');
  await flush();
  const { snapshots, divergence } = replay(
    taken(ticket().extend({ more: text({ rules: [minLength(1)] }) })),
    recorder.trace(),
  );
  expect(divergence).toBeUndefined();
  expect(snapshots.at(-1).context.errors.title[0].message).toBe('Taken.');
});

test('a difference that missing services or a missing secret may explain is not certain', () => {
  const served = ticket().rule('seats', (seats, { services }) => services.check(seats));
  const services = { check: () => undefined };
  const trace = traceOf(served, (form) => form.field('seats').set(1), { services });
  expect(replay(served, trace, { services }).divergence).toBeUndefined();
  expect(replay(served, trace).divergence).toMatchObject({
    certain: false,
    message: expect.stringMatching(/had services/),
  });

  const hooked = ticket()
    .extend({ key: text({ secret: true }) })
    .onChange('title', ({ values, draft }) => void (draft.seats = values.key.length));
  const secret = traceOf(hooked, (form) => form.field('title').set('a'), { values: { key: 'four' } });
  expect(replay(hooked, secret).divergence).toMatchObject({
    certain: false,
    message: expect.stringMatching(/a secret/),
  });
});

test('files keep their name, size and identity, and other instances their data', () => {
  const definition = defineForm('upload', { scan: file({ rules: [fileSize(3)] }), any: custom({ initial: null }) });
  const scan = new File(['12345'], 'scan.pdf');
  const cycle = { name: 'loop', self: {} };
  cycle.self = cycle;
  const trace = traceOf(definition, (form) => {
    [scan, scan].forEach((one) => form.field('scan').set(one));
    [cycle, new Map([[1, new Set([2])]])].forEach((one) => form.field('any').set(one));
  });
  const { snapshots, divergence } = replay(definition, trace);
  expect(divergence).toBeUndefined();
  expect(snapshots[3].context.values).toMatchObject({
    scan: { name: 'scan.pdf', size: 5 },
    any: new Map([[1, new Set([2])]]),
  });
});

test('an instance that is set twice changes the replayed form once', () => {
  const definition = defineForm('link', { target: custom({ initial: null }) });
  const target = Object.assign(new EventTarget(), { label: 'home' });
  const trace = traceOf(definition, (form) => [target, target].forEach((one) => form.field('target').set(one)));
  const { snapshots, divergence } = replay(definition, trace);
  expect(divergence).toBeUndefined();
  expect(snapshots[0].context.values.target.label).toBe('home');
  expect(snapshots[1].context).toBe(snapshots[0].context);
});

test('a field that repeats a secret is hidden from its first letter, and a secret that is a name breaks nothing', () => {
  const definition = defineForm('login', { password: text({ secret: true }), again: text(), user: text() });
  const trace = traceOf(definition, (form) => {
    form.field('user').input('passenger');
    for (const path of ['again', 'password']) ['pass', 'passw', 'password'].forEach(form.field(path).input);
  });
  expect(trace.hidden).toEqual(['password', 'again']);
  expect(JSON.stringify(trace)).not.toContain('"passw"');
  expect(replay(definition, trace).divergence).toBeUndefined();
});

test.each([
  ['{"format":', 'is not valid JSON'],
  [{ values: {} }, 'This is not a formchart trace'],
  [{ ...booked(), version: 2 }, 'has version 2. Update formchart'],
  [{ ...booked(), form: 'other' }, 'is of the form "other", not of "ticket"'],
  [{ ...booked(), events: [{ at: 0, event: {} }] }, 'damaged: events[0].event.type is missing'],
  [{ ...booked(), start: { ...booked().start, snapshot: {} } }, 'damaged: its start cannot be read'],
])('a bad trace is refused with its cause (%#)', (trace, cause) => {
  expect(() => replay(ticket(), trace)).toThrow(cause);
});

test('the generated test passes, fails once the definition changes, and keeps typed text as text', () => {
  const typed = '"`${alarm()}`*/\u2028\n</script>\\';
  const source = toTest(traceOf(ticket(), (form) => [form.field('title').input(typed), form.field('seats').set(7)]));
  const alarm = vi.fn();
  function run(definition) {
    const tests = [];
    const vitest = { expect, test: (_, body) => tests.push(body) };
    const modules = { 'formchart/inspect': inspect, vitest, './ticket.js': { ticket: definition } };
    const { code } = transformSync(source, { loader: 'ts', format: 'cjs' });
    new Function('require', 'alarm', code)((name) => modules[name], alarm);
    tests[0]();
  }
  run(ticket());
  expect(() => run(ticket(5))).toThrow('The replay differs');
  expect(alarm).not.toHaveBeenCalled();
});

test('a stored trace of version 1 opens and replays', () => {
  const definition = defineForm('booking', {
    user: text(),
    password: text({ secret: true, rules: [minLength(8)] }),
    rooms: list(group({ guests: integer({ rules: [max(4)] }) })),
  }).asyncRule('user', () => Promise.reject(new Error('Replay asks nobody.')));
  const stored = readFileSync(new URL('../stored/trace-v1.json', import.meta.url), 'utf8');
  const { start, snapshots, divergence } = replay(definition, stored);
  expect(divergence).toBeUndefined();
  expect(start.value.validity).toBe('pendingAsync');
  expect(snapshots.at(-1).value).toEqual({ edit: 'committed', validity: 'valid', submit: 'succeeded' });
  expect(snapshots.at(-1).context.committed).toMatchObject({ user: 'ada', rooms: [{ guests: 3 }, { guests: 1 }] });
});

test('with keepGoing a replay tells its first divergence, and plays to the end', () => {
  const { snapshots, divergence } = replay(ticket(5), booked(), { keepGoing: true });
  expect({ index: divergence.index, seats: snapshots.map(({ context }) => context.values.seats) }).toEqual({
    index: 1,
    seats: [2, 7, 12],
  });
});

test('a trace that was saved with a byte-order mark opens', () => {
  expect(replay(ticket(), `\uFEFF${JSON.stringify(booked())}`).snapshots).toHaveLength(3);
});
