// Sync rules.
import { keepRun } from '../../transaction/dependencies.js';
import { isActive } from '../../tree/place.js';
import { unwrap } from '../../tree/view.js';
import { interpretVerdict } from '../findings.js';
import { keepUnlessEmpty, runCallback, type Runner } from './runner.js';

/** Runs a rule while its field is active. */
export const ruleRunner: Runner = {
  run(tx, job, cause) {
    if (isActive(tx.context.tree, job.place)) runCallback(tx, job, cause, this);
    else keepRun(tx, job);
  },
  interpret: (tx, job, answer, _, reader) => interpretVerdict(tx, job, unwrap(answer), reader),
  keep: keepUnlessEmpty,
};
