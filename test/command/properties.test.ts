import { createAtom } from '@xstate/store';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { cases } from '../support/cases.js';
import { manualCommand, settle } from './support.js';

const actions = fc.array(
  fc.record({
    type: fc.constantFrom('execute', 'execute', 'execute', 'resolve', 'resolve', 'reject', 'cancel', 'toggle'),
    pick: fc.nat(),
  }),
  { maxLength: 30, size: 'max' },
);

/** What the documentation promises, with no machine. Calls are numbered from 0. */
class Model {
  allowed = true;
  running = [];
  waiting = [];
  started = [];
  outcomes = [];
  result;
  error;

  constructor(concurrency) {
    this.concurrency = concurrency;
  }

  get canExecute() {
    return this.allowed && !(this.concurrency === 'block' && this.running.length);
  }

  start(call) {
    this.running.push(call);
    this.started.push(call);
  }

  execute() {
    const call = this.outcomes.push(this.canExecute ? undefined : { status: 'refused' }) - 1;
    if (this.outcomes[call]) return;
    if (this.concurrency === 'queue' && this.running.length) return this.waiting.push(call);
    if (this.concurrency === 'restart') this.cancel();
    this.error = undefined;
    this.start(call);
  }

  cancel() {
    for (const call of [...this.running.splice(0), ...this.waiting.splice(0)]) {
      this.outcomes[call] = { status: 'cancelled' };
    }
  }

  end(call, outcome) {
    if (!this.running.includes(call)) return;
    this.running = this.running.filter((other) => other !== call);
    this.outcomes[call] = outcome;
    this.error = outcome.error;
    this.result = outcome.result ?? this.result;
    if (!this.allowed) for (const next of this.waiting.splice(0)) this.outcomes[next] = { status: 'refused' };
    if (this.waiting.length) this.start(this.waiting.shift());
  }
}

test.each(['block', 'restart', 'queue', 'parallel'])(
  'under %s, a command agrees with its model in whatever order runs end',
  async (concurrency) => {
    const property = fc.asyncProperty(actions, async (script) => {
      const allowed = createAtom(true);
      const { command, runs } = manualCommand({ concurrency, canExecute: () => allowed.get() });
      const model = new Model(concurrency);
      const outcomes = [];
      const heard = [command.get()];
      command.subscribe((state) => heard.push(state));

      for (const { type, pick } of [...script, { type: 'cancel' }]) {
        const run = runs[pick % runs.length];
        if (type === 'execute') {
          const call = outcomes.push(undefined) - 1;
          command.execute(call).then((outcome) => (outcomes[call] = outcome));
          model.execute();
        } else if (type === 'cancel') {
          command.cancel();
          model.cancel();
        } else if (type === 'toggle') {
          allowed.set((model.allowed = !model.allowed));
        } else if (run) {
          run[type](run.argument);
          const outcome =
            type === 'resolve'
              ? { status: 'succeeded', result: run.argument }
              : { status: 'failed', error: run.argument };
          model.end(run.argument, outcome);
        }
        await settle();

        const { canExecute, result, error } = model;
        expect(command.get()).toEqual({ canExecute, result, error, running: model.running.length > 0 });
        expect(heard.at(-1)).toBe(command.get());
        expect(outcomes).toEqual(model.outcomes);
        expect(runs.map(({ argument, signal }) => [argument, signal.aborted])).toEqual(
          model.started.map((call) => [call, model.outcomes[call]?.status === 'cancelled']),
        );
      }
      expect(outcomes).not.toContain(undefined);
      heard.slice(1).forEach((state, index) => expect(state).not.toEqual(heard[index]));
    });
    await fc.assert(property, { seed: 8, numRuns: cases(50, 150) });
  },
);
