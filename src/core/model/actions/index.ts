// The chart's actions, by the names that it calls them by. Each works on a transaction, given the event.
export { applyBatch } from './batch.js';
export { markUnavailable, recordReads, takeAnswer, takeBatch } from './check-events.js';
export { configure } from './configure.js';
export { resolveConflict } from './conflicts.js';
export { beginPart, cancelForm, cancelPart, commit, endPart, refuseEnd } from './edits.js';
export { closeEditWithParts, keepEditOpen, saveAsBase } from './edits.js';
export { blurField, inputText, setField, updateFields } from './fields.js';
export { redo, undo } from './history.js';
export { takeLastResult } from './last-result.js';
export { insertRow, moveRow, removeRow } from './lists.js';
export { reset, resetField } from './load.js';
export { refresh } from './refresh.js';
export { cancelSubmissions, dropTurn, enqueue, joinSubmit, skipTurn, takeTurn } from './submissions.js';
export { confirmSubmit, endCancelled, endFailed, endInvalid, endSucceeded, endTakenBack } from './submissions.js';
export { resume } from './resume.js';
export { commitSent, recordSent, takeRejection, validateAll } from './sending.js';
export { answerValidations, clearErrors, setErrors, startValidation } from './validation.js';
