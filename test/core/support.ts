import { createForm } from 'formchart';
import { onTestFinished, expect } from 'vitest';
import { SimulatedClock } from 'xstate';

/** Lets promises settle. */
export async function flush() {
  for (let turn = 0; turn < 30; turn++) await undefined;
}

/** A form on a simulated clock. The test fails if `faults` is left with anything in it. */
export function start(definition, options = {}) {
  const clock = new SimulatedClock();
  const faults = [];
  const form = createForm(definition, { locale: 'en-US', clock, onError: (error) => faults.push(error), ...options });
  const heard = [];
  form.on('*', (notification) => heard.push(notification));
  onTestFinished(() => {
    form.stop();
    expect(faults).toEqual([]);
  });
  return {
    form,
    clock,
    heard,
    /** Takes the messages of what went to `onError`. */
    faults: () => faults.splice(0).map((error) => error.message),
    state: () => form.actor.getSnapshot().value,
    values: () => form.get().values,
    at: (path) => form.field(path).get(),
    codes: (path) =>
      form
        .field(path)
        .get()
        .issues.map(({ code }) => code),
    messages: (path) =>
      form
        .field(path)
        .get()
        .issues.map(({ message }) => message),
    set: (path, value, how) => form.field(path).set(value, how),
    type: (path, text) => form.field(path).input(text),
  };
}

/** An async callback whose calls the test answers by hand. */
export function manual() {
  const calls = [];
  const callback = (value, context = value) =>
    new Promise((resolve, reject) =>
      calls.push({
        value,
        context,
        answer: (answer) => (resolve(answer), flush()),
        fail: (error) => (reject(error), flush()),
      }),
    );
  return Object.assign(callback, { calls });
}

/** A Standard Schema from a function. */
export const standard = (validate) => ({ '~standard': { version: 1, vendor: 'test', validate } });

/** What is left of a value after JSON. */
export const throughJson = (value) => JSON.parse(JSON.stringify(value));

/** Freezes a value and all in it. */
export function deepFreeze(value) {
  if (typeof value !== 'object' || value === null || Object.isFrozen(value)) return value;
  Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}
