// The end of every action: all that depends on what it did is brought up to date.
import { reviewChecks } from './checks.js';
import { changesBetween, differs } from '../tree/compare.js';
import type { Context, Environment } from '../tree/context.js';
import { updateDictionaries } from '../transaction/dictionaries.js';
import { gatherIssues } from './issues.js';
import { runRules, settleValues } from './judge.js';
import { NONE } from '../tree/node.js';
import { nodeAt, placeWithId } from '../tree/place.js';
import { begin, seal, type Effects, type Transaction } from '../transaction/transaction.js';

/** The result of an action. Its context is the very same if nothing changed. */
export interface Outcome extends Effects {
  readonly context: Context;
}

/** Brings the tree up to date and seals it. */
export function settle(tx: Transaction): void {
  if (!tx.touched.size) return void seal(tx);
  settleValues(tx);
  runRules(tx);
  const touched = gatherIssues(tx);
  seal(tx);
  reviewChecks(tx, touched);
  tx.stale.clear();
  tx.demands = undefined;
  if (!tx.touched.size) return;
  gatherIssues(tx);
  seal(tx);
}

function finish(tx: Transaction): Outcome {
  settle(tx);
  const { context, before, env, faults, starts, stops, replies } = tx;
  const { tree } = context;
  context.values = tree.value;
  const { base } = context;
  // Committing equal values is no change to what is committed.
  if (base === tree || (base !== before.base && differs(env.root.shape, base, before.base)))
    context.committed = base.value;
  const isOpen = ({ id }: { id: string }) => nodeAt(tree, placeWithId(env.root, id)!);
  if (tx.reported && !context.edits.every(isOpen)) context.edits = context.edits.filter(isOpen);

  const loading = !before.values;
  const changes = loading || tree === before.tree ? NONE : changesBetween(env.root.shape, tree, before.tree);
  const reports = tx.reported ? updateDictionaries(tx) : NONE;
  const notifications = [
    ...changes.map((change) => ({ type: 'changed' as const, ...change })),
    ...(loading ? NONE : reports),
    ...tx.notifications,
  ];
  const same =
    tree === before.tree && (Object.keys(context) as (keyof Context)[]).every((key) => context[key] === before[key]);
  return { context: same ? before : context, notifications, faults, starts, stops, replies };
}

/** Thrown to refuse a whole event. `instead` then runs on the context as it was. */
export class Refusal {
  constructor(
    readonly path: string,
    readonly message: string,
    public instead?: (tx: Transaction) => void,
  ) {}
}

/** Gives up the calls that an action began, for an outcome that is not taken. */
export function discard({ starts }: Effects): void {
  for (const { call } of starts) call?.controller.abort();
}

/** Runs an action as a whole or not at all. It never throws. */
export function transact(context: Context, env: Environment, action: (tx: Transaction) => void): Outcome {
  const tx = begin(context, env);
  try {
    action(tx);
    return finish(tx);
  } catch (error) {
    discard(tx);
    if (!(error instanceof Refusal)) return { ...begin(context, env), context, faults: [error] };
    return transact(context, env, (again) => {
      error.instead?.(again);
      again.notifications.push({ type: 'refused', path: error.path, message: error.message });
    });
  }
}
