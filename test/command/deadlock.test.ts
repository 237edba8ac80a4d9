import { createForm, defineForm, text } from 'formchart';
import { createCommand } from 'formchart/command';
import { expect, onTestFinished, test, vi } from 'vitest';
import { settle } from './support.js';

function queued(run) {
  const onError = vi.fn();
  const command = createCommand({ concurrency: 'queue', onError, run: (again) => again && run(command) });
  return { command, onError };
}

test.each([
  ['returns', (command) => command.execute(false)],
  ['awaits', async (command) => void (await command.execute(false))],
  ['later awaits', async (command) => void (await undefined, await command.execute(false)), 10_000],
])('a queued run that %s a call of its own command is reported, and cancel ends it', async (_, run, wait = 1) => {
  const { command, onError } = queued(run);
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const outcome = command.execute(true);
  await vi.advanceTimersByTimeAsync(wait);
  expect(onError.mock.calls).toMatchObject([[{ message: expect.stringContaining('queued behind that run') }]]);
  command.cancel();
  expect(await outcome).toEqual({ status: 'cancelled' });
});

test('a call that the run does not await, and one from outside, are not reported', async () => {
  const { command, onError } = queued(async (command) => void (await settle(), command.execute(false)));
  const outcomes = await Promise.all([command.execute(true), command.execute(false)]);
  await settle();
  expect(outcomes).toMatchObject([{ status: 'succeeded' }, { status: 'succeeded' }]);
  expect(onError).not.toHaveBeenCalled();
});

test('with canSubmit, a command can try again after a check was unavailable', async () => {
  const rule = vi.fn(async () => {}).mockRejectedValueOnce(new Error('Offline.'));
  const form = createForm(defineForm('user', { name: text() }).asyncRule('name', rule), { onError() {} });
  const send = createCommand({ canExecute: () => form.get().canSubmit, run: () => form.submit() });
  form.field('name').input('ada');
  await vi.waitFor(() => expect(form.get().errors).toHaveProperty('name'));
  expect(await send.execute()).toMatchObject({ result: { status: 'succeeded' } });
});
