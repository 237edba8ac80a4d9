// Where the working tree differs from the release on purpose. Any other difference fails `npm run test:compat`.
import type { Difference, Moment } from './play.js';

/** A difference that leaves the two forms in step. It is passed over, and all else is still compared. */
export interface Addition {
  reason: string;
  covers: (difference: Difference, moment: Moment) => boolean;
}

/** A result that was wrong in the release. The two forms part ways there, so the run ends. */
export interface Correction {
  reason: string;
  explains: (moment: Moment, differences: Difference[]) => boolean;
}

export const additions: Addition[] = [
  {
    reason: 'The form has a new flag, canSubmit.',
    covers: ({ at }) => at === 'form.canSubmit',
  },
];

export const corrections: Correction[] = [];
