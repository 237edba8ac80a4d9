import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { openDevice } from '../../examples/settings/autosave.js';
import { createRecord } from '../../examples/settings/record.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const [PAUSE, LATENCY] = [100, 1000];

function start() {
  const record = createRecord(LATENCY);
  const [laptop, phone] = ['laptop', 'phone'].map((name) => openDevice(name, record, PAUSE));
  return { laptop, phone, kept: () => record.current.get().values };
}

test('what is typed during a save is saved next, and is no conflict', async () => {
  const { laptop, phone, kept } = start();
  laptop.form.field('displayName').input('Ada M');
  await vi.advanceTimersByTimeAsync(PAUSE + LATENCY / 2);
  laptop.form.field('displayName').input('Ada Moreno');
  await vi.runAllTimersAsync();
  expect([kept().displayName, laptop.status.get()]).toEqual(['Ada Moreno', 'Saved']);
  expect(phone.form.get().values).toEqual(kept());
});

test('two devices that save different fields at once keep both changes', async () => {
  const { laptop, phone, kept } = start();
  laptop.form.field('pageSize').set(20);
  phone.form.field('digest').set('Never');
  await vi.runAllTimersAsync();
  expect(kept()).toMatchObject({ pageSize: 20, digest: 'Never' });
  for (const { form, status } of [laptop, phone]) expect([form.get().values, status.get()]).toEqual([kept(), 'Saved']);
});

test.each([
  ['mine', 30],
  ['theirs', 20],
])('of two that save one field at once, the later waits until its conflict is settled as %s', async (side, size) => {
  const { laptop, phone, kept } = start();
  laptop.form.field('pageSize').set(20);
  phone.form.field('pageSize').set(30);
  await vi.runAllTimersAsync();
  expect([kept().pageSize, phone.form.get().conflicts]).toEqual([20, [{ path: 'pageSize', mine: 30, theirs: 20 }]]);
  phone.form.resolve('pageSize', side);
  await vi.runAllTimersAsync();
  expect([kept().pageSize, laptop.form.get().values.pageSize, phone.status.get()]).toEqual([size, size, 'Saved']);
});

test('a value that breaks a rule is not saved', async () => {
  const { laptop, kept } = start();
  laptop.form.field('pageSize').input('5');
  await vi.runAllTimersAsync();
  expect([kept().pageSize, laptop.status.get()]).toEqual([50, 'Not saved']);
});

test('going offline during a save keeps the change for later', async () => {
  const { laptop, kept } = start();
  laptop.form.field('sounds').set(false);
  await vi.advanceTimersByTimeAsync(PAUSE + LATENCY / 2);
  laptop.online.set(false);
  await vi.runAllTimersAsync();
  expect([kept().sounds, laptop.status.get()]).toEqual([true, 'Waiting to save']);
  laptop.online.set(true);
  await vi.runAllTimersAsync();
  expect([kept().sounds, laptop.status.get()]).toEqual([false, 'Saved']);
});
