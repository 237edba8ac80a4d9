// Undo and redo. A step is a whole version of the tree, which shares all that did not change.
import { donorRun, stands } from '../callbacks/answers.js';
import { isStep } from '../tree/compare.js';
import type { Version } from '../tree/context.js';
import { runOf } from '../transaction/dependencies.js';
import { derive } from '../callbacks/derive.js';
import { isPending, NONE, SERVER, type Node } from '../tree/node.js';
import { nodeAt, placesOf, walk, type Place } from '../tree/place.js';
import { settle } from '../callbacks/settle.js';
import { jobOf, markStale, seal, update, type Transaction } from '../transaction/transaction.js';
import { write } from '../transaction/write.js';

/** A tree, stamped with this moment. */
export const versionOf = ({ context }: Transaction, tree: Node): Version => ({ tree, at: context.nextTicket++ });

/** Makes the changes of this transaction a step. Typing in the field `typed` continues the last, if that was there too. */
export function recordStep(tx: Transaction, typed?: Place): void {
  const { context, before, env } = tx;
  settle(tx);
  if (context.revision === before.revision || !env.history) return;
  const last = context.past.at(-1);
  if (typed && last && context.typing === typed.id) {
    // A hook may have removed the row that was typed in.
    const [node, old] = [nodeAt(context.tree, typed), nodeAt(last.tree, typed)];
    const undone = node && old && !isStep(typed.shape, node, old);
    if (undone && !isStep(env.root.shape, context.tree, last.tree)) {
      Object.assign(context, { past: context.past.slice(0, -1), typing: undefined });
    }
  } else if (isStep(env.root.shape, context.tree, before.tree)) {
    const past = [...context.past, versionOf(tx, before.tree)].slice(-env.history);
    Object.assign(context, { past, future: NONE, typing: typed?.id });
  }
}

/** Rewrites every version in the history, and drops the steps that no longer change anything. */
export function rewriteHistory(tx: Transaction, rewrite: (version: Version) => Node): void {
  const { context, env } = tx;
  const lastStep = context.past.at(-1)?.at;
  for (const side of ['past', 'future'] as const) {
    if (!context[side].length) continue;
    let neighbour = context.tree;
    const kept: Version[] = [];
    for (const version of context[side].toReversed()) {
      const tree = rewrite(version);
      if (!isStep(env.root.shape, tree, neighbour)) continue;
      kept.push({ ...version, tree: (neighbour = tree) });
    }
    context[side] = kept.reverse();
  }
  if (context.past.at(-1)?.at !== lastStep) context.typing = undefined;
}

/** Forgets all steps. */
export const clearHistory = ({ context }: Transaction): void =>
  void Object.assign(context, { past: NONE, future: NONE, typing: undefined });

function travel(tx: Transaction, from: 'past' | 'future', to: 'past' | 'future'): void {
  const { context, env } = tx;
  const { tree } = context[from].at(-1)!;
  context[from] = context[from].slice(0, -1);
  context[to] = [...context[to], versionOf(tx, context.tree)];
  context.typing = undefined;
  tx.cause = 'restore';
  tx.donor = tree;
  write(tx, env.root, tree);
  derive(tx);
  // A check that was dropped, or has read nothing yet, would not notice that the version has its answer.
  seal(tx);
  for (const task of env.tasks) {
    if (task.kind !== 'async' && task.kind !== 'options' && task.kind !== 'schema') continue;
    for (const place of placesOf(context.tree, env.root, task.shape)) {
      const job = jobOf(task, place);
      const run = runOf(tx, job);
      if ((!run || isPending(run)) && stands(tx, job, donorRun(tx, job))) markStale(tx, job);
    }
  }
}

/** Goes back one step. */
export const undo = (tx: Transaction): void => travel(tx, 'past', 'future');

/** Takes the step again that was last undone, with the server errors that undoing it dropped. */
export function redo(tx: Transaction): void {
  travel(tx, 'future', 'past');
  settle(tx);
  const restore = (place: Place, { server }: Node) => {
    if (server.length && nodeAt(tx.context.tree, place)?.server.length === 0) update(tx, place, { server });
  };
  walk(tx.donor!, tx.env.root, restore, SERVER);
}
