import { createCommand } from 'formchart/command';

/** Lets every settled promise run its callbacks. */
export const settle = () => new Promise((resolve) => setImmediate(resolve));

/** A command whose runs end when the test says so. */
export function manualCommand(options = {}) {
  const runs = [];
  const run = (argument, { signal }) =>
    new Promise((resolve, reject) => runs.push({ argument, signal, resolve, reject }));
  return { command: createCommand({ run, ...options }), runs };
}
