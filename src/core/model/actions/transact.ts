// Running an action as a whole or not at all, and working out its notifications from what it changed.
import { settle } from '../callbacks/settle.js';
import { updateDictionaries } from '../transaction/dictionaries.js';
import { begin, queueIssueUpdate, stopCheck, type Effects, type Transaction } from '../transaction/transaction.js';
import { changesBetween, differs } from '../tree/compare.js';
import { withoutAnswerTrees, type Context, type Environment, type Notification } from '../tree/context.js';
import { NONE } from '../tree/node.js';
import { nodeAt, placeWithId } from '../tree/place.js';

/** The result of an action. Its context is the very same if nothing changed. */
export interface ActionResult extends Effects {
  readonly context: Context;
  /** The action threw, so nothing of it was taken. */
  readonly failed?: boolean;
}

/** Thrown to refuse a whole event. `instead` then runs on the context as it was. */
export class Refusal {
  constructor(
    readonly path: string,
    readonly message: string,
    public instead?: (tx: Transaction) => void,
  ) {}
}

/** Brings the parts of the context in line that follow from its trees. */
function updateContext({ context, before, env, issuesChanged }: Transaction): void {
  const { tree, base } = context;
  context.values = tree.value;
  // Committing equal values is no change to what is committed.
  if (base === tree || (base !== before.base && differs(env.root.shape, base, before.base))) {
    context.committed = base.value;
  }
  const hasField = ({ id }: { id: string }) => nodeAt(tree, placeWithId(env.root, id)!);
  if (issuesChanged && !context.edits.every(hasField)) context.edits = context.edits.filter(hasField);
}

// Inspectors send each snapshot on as JSON, which would spell out the nodes that the saved trees share.
const TO_JSON = {
  value(this: Context) {
    return { ...withoutAnswerTrees(this), past: NONE, future: NONE, edits: NONE };
  },
};

/** A conflict opens and closes with changes far from its field, so each action looks at them all. */
function reviewConflicts(tx: Transaction): void {
  for (const id of [...tx.before.conflicts, ...tx.context.conflicts]) {
    const place = placeWithId(tx.env.root, id)!;
    queueIssueUpdate(tx, place);
    if (place.key) queueIssueUpdate(tx, place.parent!);
  }
  settle(tx);
}

/** Ends a transaction. */
export function finish(tx: Transaction): ActionResult {
  settle(tx);
  if (tx.env.conflicts) reviewConflicts(tx);
  updateContext(tx);
  const { context, before, env } = tx;
  const { tree } = context;
  const errorsChanged = tx.issuesChanged ? updateDictionaries(tx) : NONE;
  let notifications: Notification[] = tx.notifications;
  // The first values are no change.
  if (before.values && tree !== before.tree) {
    const changes = context.revision === before.revision ? NONE : changesBetween(env.root.shape, tree, before.tree);
    const changed = changes.map((change) => ({ type: 'changed' as const, ...change }));
    notifications = [...changed, ...errorsChanged, ...notifications];
  }
  const same =
    tree === before.tree && (Object.keys(context) as (keyof Context)[]).every((key) => context[key] === before[key]);
  return {
    ...tx,
    context: same ? before : Object.defineProperty(context, 'toJSON', TO_JSON),
    notifications,
  };
}

/** Gives up the calls that an action began, for a result that is not taken. */
export function discard({ starts }: Effects): void {
  for (const { call } of starts) call?.controller.abort();
}

/** Runs an action as a whole or not at all. It never throws. */
export function transact(context: Context, env: Environment, action: (tx: Transaction) => void): ActionResult {
  const tx = begin(context, env);
  try {
    action(tx);
    return finish(tx);
  } catch (error) {
    discard(tx);
    if (!(error instanceof Refusal)) return { ...begin(context, env), context, faults: [error], failed: true };
    return transact(context, env, (again) => {
      error.instead?.(again);
      again.notifications.push({ type: 'refused', path: error.path, message: error.message });
    });
  }
}

/** Makes the result of an action on a settled transaction's context a part of that transaction. */
export function adopt(tx: Transaction, result: ActionResult): void {
  // The dictionaries and the notifications of changes follow from the whole, at its end.
  const { errors, warnings } = tx.context;
  Object.assign(tx.context, result.context, { errors, warnings });
  tx.issuesChanged = true;
  for (const one of result.notifications) if (!/changed$/i.test(one.type)) tx.notifications.push(one);
  for (const ticket of result.stops) stopCheck(tx, { reads: NONE, status: 'running', ticket });
  tx.starts = tx.starts.concat(result.starts);
  tx.faults.push(...result.faults);
}
