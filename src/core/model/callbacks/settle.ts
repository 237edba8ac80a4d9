// Bringing up to date all that depends on what an action has written, stage by stage.
import { NO_CAUSE, type Cause } from '../transaction/cause.js';
import { seal } from '../transaction/copy-on-write.js';
import { jobOf, type Job, type Transaction } from '../transaction/transaction.js';
import { nodeAt, type Place } from '../tree/place.js';
import { derive } from './derive.js';
import { gatherIssues } from './issues.js';
import { runnerOf } from './runners/index.js';

function runJob(tx: Transaction, job: Job, cause: Cause): void {
  if (nodeAt(tx.context.tree, job.place)) runnerOf(job.task).run!(tx, job, cause);
  tx.stale.delete(job.id);
}

/** Computed fields, activity, and the choices that new options clear, down the whole cascade. */
function settleValues(tx: Transaction, cause: Cause): void {
  derive(tx, cause);
  for (const { task } of tx.stale.values()) {
    if (task.traits.stage !== 'options') continue;
    // All rows at once, so that what reads them all is worked out once.
    for (const job of [...tx.stale.values()]) if (job.task === task) runJob(tx, job, cause);
    if (tx.changed.length) derive(tx, cause);
  }
}

function runRules(tx: Transaction, cause: Cause): void {
  const schemas: Job[] = [];
  for (const job of tx.stale.values()) {
    if (job.task.traits.stage === 'rule') runJob(tx, job, cause);
    else if (job.task.traits.stage === 'schema') schemas.push(job);
  }
  // The deepest first, because a schema is given what those beneath it made.
  for (const job of schemas.sort((a, b) => b.place.shape.depth - a.place.shape.depth)) runJob(tx, job, cause);
}

function reviewAsyncRules(tx: Transaction, places: readonly Place[], cause: Cause): void {
  for (const place of places) {
    for (const task of place.shape.tasks) if (task.traits.stage === 'async') runJob(tx, jobOf(task, place), cause);
  }
}

/** Brings the tree up to date and seals it. An action that writes values calls it with the same cause. */
export function settle(tx: Transaction, cause = NO_CAUSE): void {
  if (!tx.outdated.size) return void seal(tx);
  settleValues(tx, cause);
  runRules(tx, cause);
  const places = gatherIssues(tx);
  seal(tx);
  reviewAsyncRules(tx, places, cause);
  tx.stale.clear();
  tx.triggers.clear();
  gatherIssues(tx);
  seal(tx);
}
