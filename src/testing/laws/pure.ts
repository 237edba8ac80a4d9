import { toCode } from '../code.js';
import { Witness } from '../data.js';
import type { Law } from '../stage.js';

/** Snapshots are never mutated. That the same events give the same snapshots is the player's to see. */
export const pure: Law = (stage) => {
  const witness = new Witness();
  return {
    looked() {
      witness.see(stage.now.snapshot.context);
      witness.see(stage.now.snapshot.value);
    },
    ended() {
      const changed = witness.changed();
      if (changed) stage.fail('Pure', `A snapshot held ${toCode(changed.was)}, which became ${toCode(changed.is)}.`);
    },
  };
};
