// Reading a definition, and the helpers for values and paths. Every subpath may use it. It is not exported.
export { planOf } from '../definition/compile.js';
export { equal, isDate, isObject, isPlain, readProperty, sameItems } from '../definition/equal.js';
export { labelOf } from '../definition/labels.js';
export { MAX_LIST_DEPTH } from '../definition/lazy.js';
export { declaredPattern, resolveSpec } from '../definition/recursion.js';
export { say, word } from '../definition/messages.js';
export { adviceOnUnknown, mistake } from '../definition/mistake.js';
export { escapeName, isBadName, isWithin, joinPath, splitPath, withoutBrackets } from '../definition/path.js';
export type { Step } from '../definition/path-types.js';
export type { Parse, Parsed } from '../definition/rule.js';
export { SUBJECT, type Subject } from '../definition/subject.js';
export { shapesIn, taskName, type Shape, type Task, type Mapper } from '../definition/shape.js';
export {
  admitted,
  branchSpec,
  equalLeaves,
  isBlank,
  isLeaf,
  PARTIAL_TEXT,
  Split,
  type Branches,
  type Edits,
  type Rest,
  type Spec,
} from '../definition/spec.js';
export {
  isStandardSchema,
  isThenable,
  parseWith,
  partShape,
  toProblem,
  whenParsed,
} from '../definition/standard-schema.js';
export { followBranches, valuesAbove } from '../model/callbacks/runners/branch.js';
export { exceptionProblem, problemsIn } from '../model/tree/verdict.js';
export { aboutOf, type About } from '../rules/about.js';
export { significantDigits } from '../text/significant-digits.js';
export { hashOf } from '../definition/hash.js';
export { oncePer, oncePerPair } from '../definition/once-per.js';
export { unwrap } from '../model/tree/view.js';
