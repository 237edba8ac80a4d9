// The chart's actions, by the names that it calls them by. Each works on a transaction, given the event.
export { blurField, inputText, insertRow, moveRow, removeRow, setField, updateFields } from './changes.js';
export { markUnavailable, noteReads, takeAnswer } from '../callbacks/checks.js';
export { beginPart, cancelForm, cancelPart, commit, endPart, markStart } from './edits.js';
export { openForGood, openForParts, refuseEnd } from './edits.js';
export { redo, undo } from './history.js';
export { takeLastResult } from './last-result.js';
export { configure, reset, resetField, resume } from './lifecycle.js';
export { refresh, resolveConflict } from './refresh.js';
export { cancelRequests, commitSent, enqueue, noteSent, share, takeRejection, takeTurn } from './requests.js';
export { dropTurn, skipTurn, endCancelled, endFailed, endInvalid, endSucceeded, validateAll } from './requests.js';
export { setErrors } from '../transaction/server-errors.js';
export { answerValidations, clearErrors, startValidation } from './validation.js';
