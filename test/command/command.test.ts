import { createAtom } from '@xstate/store';
import { createForm, defineForm, required, text } from 'formchart';
import { createCommand } from 'formchart/command';
import { expect, test, vi } from 'vitest';
import { manualCommand, settle } from './support.js';

test('a sync run ends before execute returns, and is never seen running', async () => {
  const { execute, get, subscribe } = createCommand({ run: (n) => n * 2 });
  const seen = [];
  subscribe((state) => seen.push(state));
  const outcome = execute(21);
  expect(seen).toEqual([{ canExecute: true, running: false, error: undefined, result: 42 }]);
  expect(get()).toBe(seen[0]);
  expect(await outcome).toEqual({ status: 'succeeded', result: 42 });
});

test('an async run is running and not executable until it ends', async () => {
  const { command, runs } = manualCommand();
  const outcome = command.execute('x');
  expect(command.get()).toMatchObject({ running: true, canExecute: false });
  expect(await command.execute('y')).toEqual({ status: 'refused' });
  runs[0].resolve('done');
  expect(await outcome).toEqual({ status: 'succeeded', result: 'done' });
  expect(command.get()).toEqual({ running: false, canExecute: true, result: 'done', error: undefined });
  expect(runs[0].signal.aborted).toBe(false);
});

const error = new Error('No.');
const throwIt = () => {
  throw error;
};

test.each([
  ['a throw', throwIt],
  ['a rejection', () => Promise.reject(error)],
  ['a thenable that throws', () => ({ then: throwIt })],
])('%s resolves as failed', async (_, run) => {
  const command = createCommand({ run });
  expect(await command.execute()).toEqual({ status: 'failed', error });
  expect(command.get()).toMatchObject({ error, running: false, canExecute: true });
});

test('cancel aborts the signal and resolves at once, even if the run ignores it', async () => {
  const { command, runs } = manualCommand();
  const outcome = command.execute();
  command.cancel();
  expect(runs[0].signal.aborted).toBe(true);
  expect(await outcome).toEqual({ status: 'cancelled' });
  runs[0].reject(error);
  await settle();
  expect(command.get()).toEqual({ running: false, canExecute: true, result: undefined, error: undefined });
});

test('a run may cancel its own command', async () => {
  let signal;
  const command = createCommand({
    async run(_, context) {
      signal = context.signal;
      command.cancel();
    },
  });
  expect(await command.execute()).toEqual({ status: 'cancelled' });
  expect(signal.aborted).toBe(true);
});

test('a run may queue another call of its command', async () => {
  const order = [];
  const command = createCommand({
    concurrency: 'queue',
    run(n) {
      if (n < 3) command.execute(n + 1);
      order.push(n);
    },
  });
  await command.execute(1);
  expect(order).toEqual([1, 2, 3]);
});

test('canExecute follows the atoms that it reads, also those behind a condition', () => {
  const [online, count] = [createAtom(false), createAtom(0)];
  const command = createCommand({ run() {}, canExecute: () => online.get() && count.get() > 0 });
  const seen = [];
  command.subscribe((state) => seen.push(state.canExecute));
  online.set(true);
  count.set(1);
  count.set(2);
  online.set(false);
  expect(seen).toEqual([true, false]);
});

test('canExecute can be asked about an argument, and an atom tracks the answer', async () => {
  const limit = createAtom(5);
  const command = createCommand({ run: (n) => n, canExecute: (n) => n <= limit.get() });
  const seven = createAtom(() => command.canExecute(7));
  expect([command.canExecute(3), seven.get()]).toEqual([true, false]);
  expect(await command.execute(7)).toEqual({ status: 'refused' });
  limit.set(7);
  expect(seven.get()).toBe(true);
});

test('two commands may each wait for the other', async () => {
  const onError = vi.fn();
  const save = manualCommand({ canExecute: () => !remove.command.get().running, onError });
  const remove = manualCommand({ canExecute: () => !save.command.get().running, onError });
  const seen = [];
  save.command.subscribe((state) => seen.push(`save ${state.canExecute}`));
  remove.command.subscribe((state) => seen.push(`remove ${state.canExecute}`));
  const idle = save.command.get();
  expect([remove.command.get().canExecute, idle.canExecute]).toEqual([true, true]);
  expect(save.command.get()).toBe(idle);
  save.command.execute();
  expect(await remove.command.execute()).toEqual({ status: 'refused' });
  save.runs[0].resolve();
  await settle();
  expect(seen.slice(0, 2).sort()).toEqual(['remove false', 'save false']);
  expect(seen.slice(2).sort()).toEqual(['remove true', 'save true']);
  expect(onError).not.toHaveBeenCalled();
});

test.each([
  ['throws', throwIt, 'No.'],
  ['returns a promise', async () => true, 'must answer at once'],
])('a canExecute that %s refuses, and is reported once', async (_, canExecute, message) => {
  const onError = vi.fn();
  const command = createCommand({ run() {}, canExecute, onError });
  expect(command.get().canExecute).toBe(false);
  expect(await command.execute()).toEqual({ status: 'refused' });
  expect(onError.mock.calls.map(([reported]) => reported.message)).toEqual([expect.stringContaining(message)]);
});

test('a subscriber that throws does not starve the next', async () => {
  const onError = vi.fn();
  const command = createCommand({ run: () => 1, onError });
  const next = vi.fn();
  command.subscribe(throwIt);
  command.subscribe({ next });
  await command.execute();
  expect(next).toHaveBeenCalledOnce();
  expect(onError).toHaveBeenCalledExactlyOnceWith(error);
});

test('a subscriber that changes what canExecute reads hears of that too, then and later', () => {
  const open = createAtom(false);
  const command = createCommand({ run() {}, canExecute: () => open.get() });
  const seen = [];
  command.subscribe(({ canExecute }) => {
    seen.push(canExecute);
    open.set(false);
  });
  open.set(true);
  open.set(true);
  expect(seen).toEqual([true, false, true, false]);
});

test('a command with no subscribers left stops following', () => {
  const open = createAtom(false);
  const canExecute = vi.fn(() => open.get());
  createCommand({ run() {}, canExecute })
    .subscribe(() => {})
    .unsubscribe();
  canExecute.mockClear();
  open.set(true);
  expect(canExecute).not.toHaveBeenCalled();
});

test('an inspector sees the events of the machine', async () => {
  const types = [];
  const inspect = (event) => event.type === '@xstate.event' && types.push(event.event.type);
  await createCommand({ run() {}, inspect }).execute();
  expect(types).toEqual(expect.arrayContaining(['execute', 'finished']));
});

test.each([
  [undefined, 'run is a function'],
  [{ run() {}, canExecute: true }, 'canExecute must be a function'],
  [{ run() {}, concurrency: 'switch' }, 'no concurrency "switch". Use one of: block, restart, queue, parallel'],
])('the options %j are refused with the cause', (options, message) => {
  expect(() => createCommand(options)).toThrow(message);
});

test('canExecute follows a form and its fields', () => {
  const form = createForm(defineForm('note', { title: text({ rules: [required()] }) }));
  const command = createCommand({ run() {}, canExecute: () => form.get().dirty && form.field('title').get().valid });
  const seen = [];
  command.subscribe((state) => seen.push(state.canExecute));
  for (const typed of ['a', 'ab', ' ', 'b']) form.field('title').input(typed);
  form.endEdit();
  expect(seen).toEqual([true, false, true, false]);
});

test('an observer needs no next, and may unsubscribe twice', async () => {
  const onError = vi.fn();
  const command = createCommand({ run() {}, onError });
  const subscription = command.subscribe({});
  await command.execute();
  subscription.unsubscribe();
  subscription.unsubscribe();
  expect(onError).not.toHaveBeenCalled();
});
