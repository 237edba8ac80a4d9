// Reading a form's tree. Only the subpaths that store or examine a whole form may use it. It is not exported.
export { defaultLocale, hasLocale } from '../definition/locale.js';
export { openSnapshot, setupOf, type StoredSnapshot } from '../form/machine/patches/state-machine.js';
export { setupAt, type Setup } from '../form/machine/setup.js';
export { fieldState } from '../form/tracking/states.js';
export { askedValue, invokeCallback } from '../model/callbacks/call.js';
export { changesAt, changesBetween, differs } from '../model/tree/compare.js';
export type { Context } from '../model/tree/context.js';
export { issuesOn, showErrorsOf } from '../model/tree/issue-lists.js';
export {
  EDITED,
  ERROR,
  isPending,
  matchingChild,
  UNREADABLE,
  type Finding,
  type Node,
  type Run,
} from '../model/tree/node.js';
export { copyOf, outputOf } from '../model/tree/output.js';
export type { Patch } from '../model/tree/patches.js';
export {
  childPlace,
  followPath,
  isActive,
  nodeAt,
  nodesAlong,
  pathOf,
  placeAtPath,
  placeWithId,
  walk,
  type Place,
} from '../model/tree/place.js';
export type { StoredContext } from '../model/actions/snapshots.js';
export { mapSavedTrees } from '../model/tree/saved-trees.js';
export type { StoredNode } from '../model/tree/stored-node.js';
export { optionsAt } from '../model/tree/text.js';
export { coreProblem, exceptionProblem, toFinding } from '../model/tree/verdict.js';
export { READER, type Reader } from '../model/tree/view.js';
export { earlierSecrets, type Earlier } from '../form/machine/earlier-secrets.js';
export { build } from '../model/tree/build.js';
export { conflictAt } from '../model/tree/conflicts.js';
export { identityOf, interleaveKeys, matchRows } from '../model/tree/match-rows.js';
export { merge } from '../model/tree/merge.js';
export { leafNode, mapFlagged, withChildren, withState } from '../model/tree/node.js';
export { fieldPlace, rowPlace } from '../model/tree/place.js';
export { runCheck } from '../form/machine/checks.js';
export { createSetup } from '../form/machine/setup.js';
export { takeBatch } from '../model/actions/check-events.js';
export { applyPatches } from '../model/actions/hooks.js';
export { load } from '../model/actions/load.js';
export { transact } from '../model/actions/transact.js';
export { startValidation } from '../model/actions/validation.js';
export { settle } from '../model/callbacks/settle.js';
export { updateNode } from '../model/transaction/copy-on-write.js';
export { LOAD } from '../model/transaction/cause.js';
export type { Transaction } from '../model/transaction/transaction.js';
export { emptyContext, type Environment } from '../model/tree/context.js';
export { PENDING, type Mutable } from '../model/tree/node.js';
export { rootPlace, upFrom } from '../model/tree/place.js';
export * from './tagged-json.js';
