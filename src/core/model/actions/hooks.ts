// `onChanging` and `onChange`.
import { isLeaf } from '../../definition/spec.js';
import { invokeCallback } from '../callbacks/call.js';
import { derive } from '../callbacks/derive.js';
import type { Cause } from '../transaction/cause.js';
import { seal } from '../transaction/copy-on-write.js';
import { currentNode, jobOf, placeFor, type Job, type Transaction } from '../transaction/transaction.js';
import { write } from '../transaction/write.js';
import { build } from '../tree/build.js';
import type { Node } from '../tree/node.js';
import { patchesFrom, type Patch } from '../tree/patches.js';
import { nodeAt, pathOf, placeAtDepth, type Place, upFrom } from '../tree/place.js';
import { problemsIn } from '../tree/verdict.js';
import { Refusal } from './transact.js';

/** Sets fields to values from a person or a hook. All paths mean what they did before the first is set. */
export function applyPatches(tx: Transaction, patches: readonly Patch[], cause: Cause): void {
  const places = patches.map(({ path }) => placeFor(tx, path));
  patches.forEach(({ value, origins }, index) => {
    const place = places[index]!;
    const previous = currentNode(tx, place);
    write(
      tx,
      place,
      build({ counter: tx.context, mode: 'set' }, place.shape, value ?? null, { previous, origins }),
      cause,
    );
  });
}

/** The hooks of a kind, on the written fields and those above them, that have not run in this event. */
function hooksOf(written: readonly Place[], kind: 'changing' | 'change', ran: Set<string>): Job[] {
  const jobs: Job[] = [];
  for (const place of written) {
    for (const at of upFrom(place)) {
      for (const task of at.shape.tasks) {
        if (task.kind !== kind) continue;
        const job = jobOf(task, at);
        if (!ran.has(job.id)) jobs.push(job);
        ran.add(job.id);
      }
    }
  }
  return jobs.sort((a, b) => b.place.shape.depth - a.place.shape.depth);
}

/** Calls a hook, which reads its `values` from the given tree. */
function callHook(tx: Transaction, job: Job, tree: Node, extras?: object): unknown {
  const node = currentNode(tx, job.place);
  const before = nodeAt(tx.before.tree, job.place);
  const reader = { place: job.place, tree: () => tree, note() {} };
  return invokeCallback(tx.env, tx.context, job, reader, { value: node.value, previous: before?.value, ...extras });
}

function runOnChanging(tx: Transaction, job: Job, cause: Cause): void {
  // The value of a group or a list holds computed ones.
  if (!isLeaf(job.place.shape.spec)) derive(tx, cause);
  const tree = seal(tx);
  const message = problemsIn(callHook(tx, job, tx.before.tree))?.[0]?.message;
  if (message) throw new Refusal(pathOf(tree, job.place), message);
}

function runOnChange(tx: Transaction, job: Job, cause: Cause): void {
  derive(tx, cause);
  const tree = seal(tx);
  const scope = placeAtDepth(job.place, job.task.scope.depth);
  const recipe = (draft: unknown) => void callHook(tx, job, tree, { draft });
  applyPatches(tx, patchesFrom(scope.shape, currentNode(tx, scope), pathOf(tree, scope), recipe), cause);
}

/** Runs the hooks for what was written, and for what they write in turn. It throws if one refuses. */
export function runHooks(tx: Transaction, cause: Cause): void {
  // Only the changes of fields with no hooks share a transaction.
  if (tx.isShared) return void (tx.written = []);
  const ran = new Set<string>();
  // A row that came or went in this event has no "before" and "after" to compare.
  const wasThere = ({ place }: Job) => nodeAt(tx.context.tree, place) && nodeAt(tx.before.tree, place);
  while (tx.written.length) {
    const { written } = tx;
    tx.written = [];
    for (const job of hooksOf(written, 'changing', ran).filter(wasThere)) runOnChanging(tx, job, cause);
    for (const job of hooksOf(written, 'change', ran)) if (wasThere(job)) runOnChange(tx, job, cause);
  }
}
