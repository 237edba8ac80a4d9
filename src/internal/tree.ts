// Reading a form's tree. Only the subpaths that store or examine a whole form may use it. It is not exported.
export { defaultLocale, hasLocale } from '../definition/locale.js';
export { setupOf } from '../form/machine.js';
export { openSnapshot, type StoredSnapshot } from '../form/persistence.js';
export { type Setup } from '../form/session.js';
export { fieldState } from '../form/states.js';
export { askedValue } from '../model/callbacks/answers.js';
export { invokeCallback } from '../model/callbacks/call.js';
export { changesAt, changesBetween, differs } from '../model/tree/compare.js';
export type { Context } from '../model/tree/context.js';
export { issuesOn } from '../model/transaction/dictionaries.js';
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
export { outputOf } from '../model/tree/output.js';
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
export type { StoredContext, StoredNode } from '../model/actions/stored.js';
export { optionsAt } from '../model/tree/text.js';
export { coreProblem, exceptionProblem, toFinding } from '../model/tree/verdict.js';
export { READER, type Reader } from '../model/tree/view.js';
