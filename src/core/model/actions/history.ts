// Undo and redo. A step is a whole version of the tree, which shares all that did not change.
import { tasksOf } from '../../definition/shape.js';
import { settle } from '../callbacks/settle.js';
import type { Cause } from '../transaction/cause.js';
import { updateNode } from '../transaction/copy-on-write.js';
import type { Transaction } from '../transaction/transaction.js';
import { differs, isUndoable } from '../tree/compare.js';
import type { Context, Environment, Version } from '../tree/context.js';
import { LOCKED, matchingChild, NONE, SERVER, withChildren, type Node, type Run } from '../tree/node.js';
import { childPlace, nodeAt, placeWithId, upFrom, walk, type Place } from '../tree/place.js';
import { restore } from './restore.js';

/** A tree, stamped with the time. */
export const versionOf = ({ context }: Transaction, tree: Node): Version => ({ tree, at: context.clock++ });

/** Settles, and makes the changes a step. Typing in the field `typed` continues the last step, if that was there too. */
export function recordStep(tx: Transaction, cause: Cause, typed?: Place): void {
  const { context, before, env } = tx;
  if (tx.isShared) return;
  settle(tx, cause);
  if (context.revision === before.revision || !env.history) return;
  const last = context.past.at(-1);
  if (typed && last && context.typing === typed.id) {
    // A hook may have removed the row that was typed in.
    const node = nodeAt(context.tree, typed);
    const old = nodeAt(last.tree, typed);
    const isTypedBack = node && old && !isUndoable(typed.shape, node, old);
    if (isTypedBack && !isUndoable(env.root.shape, context.tree, last.tree)) {
      context.past = context.past.slice(0, -1);
      context.typing = undefined;
    }
  } else if (isUndoable(env.root.shape, context.tree, before.tree)) {
    context.past = [...context.past, versionOf(tx, before.tree)].slice(-env.history);
    context.future = NONE;
    context.typing = typed?.id;
  }
}

/** Drops the steps that no longer change anything, after the saved trees were rewritten. */
export function dropEmptySteps({ context, env }: Transaction): void {
  const lastStep = context.past.at(-1);
  for (const side of ['past', 'future'] as const) {
    let neighbour = context.tree;
    const changesSomething = ({ tree }: Version) => isUndoable(env.root.shape, tree, neighbour) && (neighbour = tree);
    if (context[side].length) context[side] = context[side].toReversed().filter(changesSomething).reverse();
  }
  if (context.past.at(-1) !== lastStep) context.typing = undefined;
}

/** Forgets all steps. */
export function clearHistory({ context }: Transaction): void {
  context.past = context.future = NONE;
  context.typing = undefined;
}

/** A step's tree, with the fields that are read-only as they are now, unless the step changes what made them so. */
function withoutLocked({ tree }: Context, { root }: Environment, step: Node): Node {
  function isChanged(reads: readonly string[]): boolean {
    const ids = new Set(reads);
    for (const id of ids) {
      const place = placeWithId(root, id)!;
      const now = nodeAt(tree, place);
      const then = nodeAt(step, place);
      if (!place.shape.computed && (!now || !then || differs(place.shape, now, then, true))) return true;
      // What a saved tree has as computed or inactive may be out of date, so what that was worked out from counts.
      for (const at of upFrom(place))
        for (const { position, traits } of at.shape.tasks)
          if (traits.stage === 'derive') nodeAt(tree, at)?.runs[position]?.reads.forEach((one) => ids.add(one));
    }
    return false;
  }
  function keep(place: Place, now: Node | undefined, then: Node): Node {
    if (!now || !(now.flags & LOCKED) || !isUndoable(place.shape, now, then)) return then;
    const holds = (run: Run | undefined) => run?.result && !isChanged(run.reads);
    if (tasksOf(place.shape, 'readonly').some(({ position }) => holds(now.runs[position]))) return now;
    const children = then.children.map((child, at) =>
      keep(childPlace(place, then, at), matchingChild(now, then, at), child),
    );
    return children.length ? withChildren(place.shape, then, children) : then;
  }
  return keep(root, tree, step);
}

/** The index of the nearest step of one side that changes more than read-only fields, or -1. */
export function nextStep(context: Context, env: Environment, side: 'past' | 'future'): number {
  return context[side].findLastIndex(({ tree }) => {
    const allowed = withoutLocked(context, env, tree);
    return allowed === tree || isUndoable(env.root.shape, allowed, context.tree);
  });
}

/** Restores the nearest step of one side, and gives its tree. The present becomes a step of the other side. */
function restoreHistoryStep(tx: Transaction, from: 'past' | 'future', to: 'past' | 'future'): Node {
  const { context, env } = tx;
  const index = nextStep(context, env, from);
  const step = context[from][index]!;
  const tree = withoutLocked(context, env, step.tree);
  const present = versionOf(tx, context.tree);
  context[from] = context[from].slice(0, index);
  context[to] = [...context[to], to === 'future' ? { ...present, nextTicket: context.nextTicket } : present];
  context.typing = undefined;
  // An edit that ended with its last part would forget a conflict that the opposite step brings back.
  if (context.conflicts.length) context.endsWithParts = false;
  restore(tx, env.root, tree, { nextTicket: step.nextTicket });
  return tree;
}

/** Goes back one step. */
export const undo = (tx: Transaction): void => void restoreHistoryStep(tx, 'past', 'future');

/** Takes the step again that was last undone, with the server errors that undoing it dropped. */
export function redo(tx: Transaction): void {
  const restoreErrors = (place: Place, { server }: Node) => {
    if (server.length && nodeAt(tx.context.tree, place)?.server.length === 0) updateNode(tx, place, { server });
  };
  walk(restoreHistoryStep(tx, 'future', 'past'), tx.env.root, restoreErrors, SERVER);
}
