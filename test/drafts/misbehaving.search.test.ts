// One tab on a store whose calls misbehave. With DEEP_SECONDS=n this tries fresh seeds for about n seconds.
import * as fc from 'fast-check';
import { createForm, defineForm, text } from 'formchart';
import { keepDraft } from 'formchart/drafts';
import { expect, test, vi } from 'vitest';
import { search } from '../support/cases.js';

const note = defineForm('note', { body: text() });
const FAULTS = ['none', 'none', 'silent', 'late', 'later', 'refuses', 'worksThenFails', 'worksThenSilent'];
const story = fc.record({
  faults: fc.array(fc.constantFrom(...FAULTS), { maxLength: 8 }),
  steps: fc.array(fc.constantFrom('type', 'type', 'submit', 600, 11_000, 40_000), { maxLength: 10 }),
  isSent: fc.boolean(),
});

async function play({ faults, steps, isSent }, keep = keepDraft) {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] }).stubGlobal('navigator', undefined);
  const entries = new Map();
  const coming = [];
  const call = (work) => (key, value) =>
    new Promise((resolve, reject) => {
      const fault = coming.shift() ?? 'none';
      if (fault.startsWith('works')) work(key, value);
      if (/refuses|Fails/.test(fault)) reject(new Error('Failed.'));
      const delay = { none: 1, late: 15_000, later: 70_000 }[fault];
      if (delay) setTimeout(() => resolve(work(key, value)), delay);
    });
  const storage = {
    getItem: call((key) => entries.get(key) ?? null),
    setItem: call((key, value) => void entries.set(key, value)),
    removeItem: call((key) => void entries.delete(key)),
  };
  const form = createForm(note, { onSubmit() {} });
  try {
    keep(form, { key: 'note', storage, onError() {} });
    await vi.advanceTimersByTimeAsync(10);
    coming.push(...faults);
    for (const [at, step] of steps.entries()) {
      if (step === 'type') form.field('body').input(`old ${at}`);
      else await (step === 'submit' ? form.submit() : vi.advanceTimersByTimeAsync(step));
    }
    // A few faults are still to come when the last text is typed.
    coming.splice(2);
    form.field('body').input('last');
    await vi.advanceTimersByTimeAsync(600);
    if (isSent) await form.submit();
    await vi.advanceTimersByTimeAsync(300_000);
    const stored = [...entries.values()].map((entry) => JSON.parse(entry));
    expect(stored.flatMap((one) => [one, ...(one.others ?? [])]).map(({ values }) => values.body)).toEqual(
      isSent ? [] : ['last'],
    );
  } finally {
    coming.length = 0;
    form.stop();
    await vi.advanceTimersByTimeAsync(300_000);
    vi.useRealTimers().unstubAllGlobals();
  }
}

test(
  'whatever a call of the store does, later typing is stored and a sent form leaves no draft',
  { timeout: 900_000 },
  () =>
    search(
      fc.asyncProperty(story, (one) => play(one)),
      60,
    ),
);

test('a write that works and then fails is not stored twice', () =>
  play({ faults: ['none', 'worksThenFails'], steps: [], isSent: false }));

test('new typing is tried again, however often earlier typing has failed', () =>
  play({
    faults: ['later', 'refuses', 'late', 'worksThenSilent', 'refuses', 'refuses'],
    steps: ['type', 11_000, 'type', 11_000],
    isSent: false,
  }));

test('the search can fail', async () => {
  const neverRemoves = (form, options) =>
    keepDraft(form, { ...options, storage: { ...options.storage, removeItem() {} } });
  await expect(play({ faults: [], steps: [], isSent: true }, neverRemoves)).rejects.toThrow('last');
});
