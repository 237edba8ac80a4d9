import { toCode } from '../support/code.js';
import type { Law } from '../simulation/simulation.js';
import { attached } from './attached.js';
import { current, guarded, settled } from './async.js';
import { fresh } from './fresh.js';
import { honest } from './honest.js';
import { mirror, quiet, whole } from './listeners.js';
import { pure } from './pure.js';
import { restored, reversible } from './reversible.js';

const invariant: Law = (simulation) => ({
  looked() {
    const { state } = simulation.now;
    try {
      const answer = simulation.subject.invariant?.(state);
      if (answer === false) simulation.fail('invariant', `It gave false for the values ${toCode(state.values)}.`);
      if (!(answer instanceof Promise)) return;
      answer.catch(() => {});
      simulation.fail('invariant', 'It gave a promise. An invariant must answer at once.');
    } catch (error) {
      simulation.fail('invariant', `It threw ${toCode(error)} for the values ${toCode(state.values)}.`, error);
    }
  },
});

/** All that a run is held to. */
export const laws: readonly Law[] = [
  ...[fresh, honest, mirror, quiet, whole, current, settled, guarded, reversible, attached, pure],
  ...[restored, invariant],
];

/** How a report begins, after the form's name. */
export const headings: Readonly<Record<string, string>> = {
  Fresh: 'breaks the law Fresh: sync issues and computed values equal those of a new form with the same values.',
  Honest: 'breaks the law Honest: the states agree with the context, and every connector agrees with both.',
  Mirror: 'breaks the law Mirror: the notifications reproduce the values and the issues.',
  Quiet: 'breaks the law Quiet: nothing fires without a difference, and setting an equal value does nothing.',
  Whole: 'breaks the law Whole: no listener sees half of a transition.',
  Current: 'breaks the law Current: no async answer stands on a value that it was not asked about.',
  Settled: 'breaks the law Settled: once all work has settled, nothing is pending and every promise has resolved.',
  Guarded: 'breaks the law Guarded: onSubmit and endEdit never pass an error, and a submit runs once at a time.',
  Reversible: 'breaks the law Reversible: cancelling an edit is no change, and neither is undo then redo.',
  Attached: 'breaks the law Attached: moving rows moves all of their state.',
  Pure: 'breaks the law Pure: snapshots are never mutated, and the same events give the same snapshots.',
  snapshot: 'is not the same after it is restored from its snapshot.',
  exception: 'has a callback that throws, or that gives what it may not.',
  invariant: 'breaks your invariant.',
};
