// The callbacks that answer yes or no: `activeWhen`, `readonlyWhen` and the `when` of `required`.
import { updateNode } from '../../transaction/copy-on-write.js';
import { keepRun } from '../../transaction/dependencies.js';
import { currentNode, queueIssueUpdate, rerun } from '../../transaction/transaction.js';
import { noteChange } from '../../transaction/write.js';
import { someResult } from '../../tree/node.js';
import { walk } from '../../tree/place.js';
import { unwrap } from '../../tree/view.js';
import { ruleRunner } from './rule.js';
import { keepUnlessEmpty, runCallback, type Runner } from './runner.js';

const interpret: Runner['interpret'] = (_tx, _job, answer) => ({ result: !!unwrap(answer) });

/** Keeps whether a field is required, while it is active. */
export const requiredRunner: Runner = { run: ruleRunner.run!, interpret, keep: keepUnlessEmpty };

/** Locks and unlocks a field. */
export const readonlyRunner: Runner = {
  run: (tx, job, cause) => runCallback(tx, job, cause, readonlyRunner),
  interpret,
  keep(tx, job, run) {
    const { place } = job;
    keepUnlessEmpty(tx, job, run);
    const locked = someResult(place.shape, currentNode(tx, place), 'readonly');
    updateNode(tx, place, { locked });
    if (!locked) return;
    // Nobody could mend half-typed text there.
    walk(currentNode(tx, place), place, (inner, node) => {
      if (node.unreadable) updateNode(tx, inner, { text: undefined, unreadable: false });
    });
  },
};

/** Switches a field on and off. */
export const activeRunner: Runner = {
  interpret,
  keep(tx, job, { reads, findings, result }) {
    const { place } = job;
    // A field whose condition failed is active, so that its issue is seen.
    keepRun(tx, job, { reads, findings, result: !!(findings ?? result) });
    const node = currentNode(tx, place);
    const off = someResult(place.shape, node, 'active', (active) => active === false);
    if (off === node.off) return;
    updateNode(tx, place, { off });
    walk(node, place, (inner) => {
      queueIssueUpdate(tx, inner);
      rerun(tx, inner, ({ traits }) => traits.stage !== 'derive');
      if (!inner.shape.fields) noteChange(tx, inner);
    });
  },
};
