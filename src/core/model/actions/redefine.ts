// Giving a living form another definition. The context is migrated first, and one transaction then runs every callback.
import { withComputed } from '../callbacks/derive.js';
import { settle } from '../callbacks/settle.js';
import { type Transaction } from '../transaction/transaction.js';
import { initialise, stopChecksIn } from '../transaction/write.js';
import type { Context, Environment, Notification } from '../tree/context.js';
import { issuesOn } from '../tree/issue-lists.js';
import { migrate, migratedValues } from '../tree/migrate.js';
import { EDITED, mapFlagged, NONE, UNREADABLE, type Node } from '../tree/node.js';
import { followPath, placeUnder, placeWithId, walk } from '../tree/place.js';
import { mapSavedTrees } from '../tree/saved-trees.js';
import { dropEmptySteps } from './history.js';
import { payloadOf } from './submissions.js';
import { readAgain } from './typed-text.js';
import { transact, type ActionResult } from './transact.js';
import { copyDictionary } from '../transaction/dictionaries.js';
import type { IssueDictionary } from '../../definition/rule.js';
import { triggerOn } from '../callbacks/triggers.js';

/** Committed values have no text, so one that its field cannot hold any more counts as being of the wrong type. */
const asCommitted = (tree: Node): Node =>
  mapFlagged(tree, UNREADABLE, ({ unreadable }) =>
    unreadable ? { text: undefined, unreadable: false, mistyped: true } : {},
  );

/** The context under the new definition, with the issues that the remaining fields had under the old one. */
function migrateContext(
  context: Context,
  from: Environment,
  to: Environment,
  removedPaths: readonly string[],
): Context {
  const migration = { from, to, context, counter: { nextKey: context.nextKey }, made: new Map() };
  const convert = (tree: Node) => migrate(migration, from.root, to.root, tree);
  const remains = (id: string) => !!placeUnder(to.root, placeWithId(from.root, id));
  const tree = convert(context.tree);
  const saved = mapSavedTrees(context, (old, { part }) =>
    part === 'base' || part === 'commits' ? asCommitted(convert(old)) : convert(old),
  );
  const without = (dictionary: IssueDictionary) => {
    const copy = copyDictionary(to.root.shape, dictionary);
    for (const path of removedPaths) delete copy[path];
    return copy;
  };
  const { request } = saved;
  return {
    ...context,
    ...saved,
    tree,
    values: tree.value,
    committed: saved.base.value,
    errors: without(context.errors),
    warnings: without(context.warnings),
    watchers: NONE,
    revision: context.revision + 1,
    nextKey: migration.counter.nextKey,
    edits: saved.edits.filter(({ id }) => remains(id)),
    conflicts: context.conflicts.filter(remains),
    request: request?.sent ? { ...request, payload: payloadOf(context, from) } : request,
  };
}

function runEverything(tx: Transaction): void {
  const { context, env } = tx;
  const restoredTree = context.tree;
  // An async rule that is new has yet to see what was entered.

  if (restoredTree.flags & EDITED) walk(restoredTree, env.root, (place) => triggerOn(tx, place, 'change'), EDITED);
  initialise(tx, env.root);
  tx.issuesChanged = true;
  settle(tx, { reason: 'restore', restoredTree });
  context.base = withComputed(tx, context.base);
  dropEmptySteps(tx);
  readAgain(tx);
}

/** Changes the definition. `token` is what the new context names it by. It never throws. */
export function redefine(context: Context, from: Environment, to: Environment, token: object): ActionResult {
  const notifications: Notification[] = [];
  let migrated = context;
  const first = transact(context, from, (tx) => {
    const paths = Object.keys({ ...context.errors, ...context.warnings });
    const removedPaths = paths.filter((path) => !placeUnder(to.root, followPath(context.tree, from.root, path).place));
    migrated = { ...migrateContext(context, from, to, removedPaths), definition: token };
    for (const change of migratedValues(to.root.shape, context.values, migrated.values)) {
      notifications.push({ type: 'changed', ...change });
    }
    for (const path of removedPaths) {
      notifications.push({ type: 'errorsChanged', path, issues: NONE, added: NONE, removed: issuesOn(context, path) });
    }
    // Their actors know the old fields.
    stopChecksIn(tx, from.root, context.tree);
  });
  if (first.failed) return first;
  const result = transact(migrated, to, runEverything);
  if (result.failed) return { ...result, context };
  const all = [...notifications, ...result.notifications];
  const inOrder = all.toSorted((a, b) => +(b.type === 'changed') - +(a.type === 'changed'));
  return { ...result, notifications: inOrder, stops: [...first.stops, ...result.stops] };
}
