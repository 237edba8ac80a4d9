// Going back to a saved tree, which cancel, undo and redo share.
import { isAnswerFresh } from '../callbacks/answers.js';
import { derive } from '../callbacks/derive.js';
import { settle } from '../callbacks/settle.js';
import type { Cause } from '../transaction/cause.js';
import { updateNode } from '../transaction/copy-on-write.js';
import { currentNode, jobOf, markStale, type Transaction } from '../transaction/transaction.js';
import { dropRow, write } from '../transaction/write.js';
import { isPending, matchingChild, type Node } from '../tree/node.js';
import { childPlace, nodeAt, type Place } from '../tree/place.js';

/** How much comes back beside values, rows and their text. */
export interface RestoreOptions {
  /** Flags, server errors and the state of each async rule, as for a cancel. Else only the answers that are missing. */
  readonly allState?: boolean;
  /** The context's `nextTicket` when the tree was saved. It had dropped any older answer that it lacks. */
  readonly nextTicket?: number | undefined;
  /** See `Cause`. */
  readonly startsOver?: boolean;
}

/** Restores the rest of the state of a field, and of those beneath it, once their values are back. */
function restoreState(tx: Transaction, place: Place, saved: Node, options: RestoreOptions): void {
  const { allState, nextTicket = 0 } = options;
  const { touched, edited, revealed, server, text } = saved;
  if (allState) updateNode(tx, place, { touched, edited, revealed, server, text });
  const node = currentNode(tx, place);
  for (const task of place.shape.tasks) {
    const job = jobOf(task, place);
    const run = node.runs[task.position];
    const savedRun = saved.runs[task.position];
    if (run === savedRun) continue;
    const wasDropped = savedRun?.ticket === undefined && (run?.ticket ?? Infinity) < nextTicket;
    const followsSaved = task.traits.stage === 'async' && (allState || wasDropped);
    const lacksAnswer = allState || !run || run.status === 'due' || isPending(run);
    // Its runner takes the saved run over, but would not run if nothing that it has read has changed.
    if (followsSaved || (lacksAnswer && isAnswerFresh(tx, job, savedRun))) markStale(tx, job);
  }
  node.children.forEach((child, index) => {
    const savedChild = matchingChild(saved, node, index);
    if (savedChild && savedChild !== child) restoreState(tx, childPlace(place, node, index), savedChild, options);
  });
}

/** Makes a scope what it is in a saved tree, and settles. A row that is not there is removed. */
export function restore(tx: Transaction, scope: Place, restoredTree: Node, options: RestoreOptions = {}): void {
  const cause: Cause = { reason: 'restore', restoredTree, startsOver: !!options.startsOver };
  const saved = nodeAt(restoredTree, scope);
  if (saved) {
    write(tx, scope, saved, cause);
    // Computed fields first, since a change of theirs would drop the server errors that are about to come back.
    derive(tx, cause);
    restoreState(tx, scope, saved, options);
  } else {
    dropRow(tx, scope, cause);
  }
  settle(tx, cause);
}
