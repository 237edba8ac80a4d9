// What the subpaths share with the core. The package does not export this file, so it may change freely.
export { equal, isObject, isPlain, sameItems } from './definition/equal.js';
export { say, word } from './definition/messages.js';
export { adviceOnUnknown, mistake } from './definition/mistake.js';
export { escapeName, joinPath, splitPath } from './definition/path.js';
export { SUBJECT, type Subject } from './definition/rule.js';
export { planOf, shapesIn, type Shape, type Task } from './definition/shape.js';
export { equalLeaves, isBlank, type Spec } from './definition/spec.js';
export { isThenable } from './definition/standard-schema.js';
export { homeOf, type Home } from './form/connectors.js';
export { prepareForm } from './form/form.js';
export { setupOf } from './form/machine.js';
export type { OptionsArgument } from './form/options.js';
export { openSnapshot, type StoredSnapshot } from './form/persistence.js';
export { derive, reporter } from './form/readable.js';
export { defaultLocale, report, type Setup } from './form/session.js';
export { fieldState, formState, type Moment } from './form/states.js';
export { askedValue } from './model/answers.js';
export { property } from './model/build.js';
export { call } from './model/call.js';
export { changesAt, changesBetween, differs } from './model/compare.js';
export type { Context } from './model/context.js';
export { issuesOn } from './model/dictionaries.js';
export { EDITED, ERROR, isPending, peerOf, UNREADABLE, type Finding, type Node, type Run } from './model/node.js';
export { outputOf } from './model/output.js';
export type { Patch } from './model/patches.js';
export {
  childPlace,
  follow,
  isActive,
  isWithin,
  locate,
  nodeAt,
  pathOf,
  placeOf,
  trailTo,
  walk,
  type Place,
} from './model/place.js';
export type { StoredContext, StoredNode } from './model/stored.js';
export { optionsAt } from './model/text.js';
export { exception, problemsIn, sayOwn, toFinding } from './model/verdict.js';
export { READER, type Reader } from './model/view.js';
export { aboutOf, type About } from './rules/about.js';
