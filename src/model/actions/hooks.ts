// `onChanging` and `onChange`.
import type { Task } from '../../definition/shape.js';
import { build } from '../tree/build.js';
import { invokeCallback } from '../callbacks/call.js';
import { derive } from '../callbacks/derive.js';
import type { Node } from '../tree/node.js';
import { patchesFrom, type Patch } from '../tree/patches.js';
import { placeAtPath, nodeAt, pathOf, placeAtDepth, type Place } from '../tree/place.js';
import { Refusal } from '../callbacks/settle.js';
import { current, jobOf, seal, type Job, type Transaction } from '../transaction/transaction.js';
import { problemsIn } from '../tree/verdict.js';
import { write } from '../transaction/write.js';

/** Sets fields to values from a person or a hook. All paths mean what they did before the first is set. */
export function applyPatches(tx: Transaction, patches: readonly Patch[]): void {
  const places = patches.map(({ path }) => placeAtPath(tx.context.tree, tx.env.root, path));
  patches.forEach(({ value, origins }, index) => {
    const place = places[index]!;
    const peer = current(tx, place);
    write(tx, place, build({ counter: tx.context, as: 'set' }, place.shape, value ?? null, { peer, origins }));
  });
}

/** The hooks of a kind, on the written fields and those above them, that have not run in this event. */
function hooksOf(written: readonly Place[], kind: Task['kind'], ran: Set<string>): Job[] {
  const jobs: Job[] = [];
  for (const place of written) {
    for (let at: Place | undefined = place; at; at = at.parent) {
      for (const task of at.shape.tasks) {
        const job = task.kind === kind && jobOf(task, at);
        if (job && !ran.has(job.id)) jobs.push(job);
        if (job) ran.add(job.id);
      }
    }
  }
  return jobs.sort((a, b) => b.place.shape.depth - a.place.shape.depth);
}

function callHook(tx: Transaction, job: Job, seen: Node, extras?: object): unknown {
  const [node, before] = [nodeAt(tx.context.tree, job.place)!, nodeAt(tx.before.tree, job.place)];
  const reader = { place: job.place, tree: () => seen, note() {} };
  return invokeCallback(tx.env, tx.context, job, reader, { value: node.value, previous: before?.value, ...extras });
}

/** Runs the hooks for what was written, and for what they write in turn. It throws if one refuses. */
export function runHooks(tx: Transaction): void {
  let ran: Set<string> | undefined;
  while (tx.written.length) {
    const { written } = tx;
    tx.written = [];
    ran ??= new Set();
    // A row that came or went in this event has no "before" and "after" to compare.
    const lasts = ({ place }: Job) => nodeAt(tx.context.tree, place) && nodeAt(tx.before.tree, place);
    for (const job of hooksOf(written, 'changing', ran).filter(lasts)) {
      // The value of a group or a list holds computed ones.
      if (!job.place.shape.spec.admit) derive(tx);
      const tree = seal(tx);
      const message = problemsIn(callHook(tx, job, tx.before.tree))?.[0]?.message;
      if (message) throw new Refusal(pathOf(tree, job.place), message);
    }
    for (const job of hooksOf(written, 'change', ran)) {
      if (!lasts(job)) continue;
      derive(tx);
      const tree = seal(tx);
      const scope = placeAtDepth(job.place, job.task.scope.depth);
      const recipe = (draft: unknown) => void callHook(tx, job, tree, { draft });
      applyPatches(tx, patchesFrom(scope.shape, current(tx, scope), pathOf(tree, scope), recipe));
    }
  }
}
