import { toCode } from '../support/code.js';
import { MutationDetector } from '../support/data.js';
import type { Law } from '../simulation/simulation.js';

/** Snapshots are never mutated. play.ts checks that the same events give the same snapshots. */
export const pure: Law = (simulation) => {
  const detector = new MutationDetector();
  return {
    looked() {
      detector.track(simulation.now.snapshot.context);
      detector.track(simulation.now.snapshot.value);
    },
    ended() {
      const changed = detector.changed();
      if (changed)
        simulation.fail('Pure', `A snapshot held ${toCode(changed.was)}, which became ${toCode(changed.is)}.`);
    },
  };
};
