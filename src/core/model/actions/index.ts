import { applyBatch } from './batch.js';
import { markUnavailable, recordReads, takeAnswer, takeBatch } from './check-events.js';
import { configure } from './configure.js';
import { resolveConflict } from './conflicts.js';
import {
  beginPart,
  cancelForm,
  cancelPart,
  commit,
  endPart,
  refuseEnd,
  closeEditWithParts,
  keepEditOpen,
  saveAsBase,
} from './edits.js';
import { blurField, inputText, setField, updateFields } from './fields.js';
import { redo, undo } from './history.js';
import { takeLastResult } from './last-result.js';
import { insertRow, moveRow, removeRow } from './lists.js';
import {
  cancelSubmissions,
  dropTurn,
  enqueue,
  joinSubmit,
  skipTurn,
  takeTurn,
  confirmSubmit,
  endCancelled,
  endFailed,
  endInvalid,
  endSucceeded,
  endTakenBack,
} from './submissions.js';
import { reset, resetField } from './load.js';
import { refresh } from './refresh.js';
import { resume } from './resume.js';
import { commitSent, recordSent, takeRejection, validateAll } from './sending.js';
import { answerValidations, clearErrors, setErrors, startValidation } from './validation.js';

/** The chart's actions, by the names that it calls them by. Each works on a transaction, given the event. */
export const actions = {
  applyBatch,
  markUnavailable,
  recordReads,
  takeAnswer,
  takeBatch,
  configure,
  resolveConflict,
  beginPart,
  cancelForm,
  cancelPart,
  commit,
  endPart,
  refuseEnd,
  closeEditWithParts,
  keepEditOpen,
  saveAsBase,
  blurField,
  inputText,
  setField,
  updateFields,
  redo,
  undo,
  takeLastResult,
  insertRow,
  moveRow,
  removeRow,
  reset,
  resetField,
  refresh,
  cancelSubmissions,
  dropTurn,
  enqueue,
  joinSubmit,
  skipTurn,
  takeTurn,
  confirmSubmit,
  endCancelled,
  endFailed,
  endInvalid,
  endSucceeded,
  endTakenBack,
  resume,
  commitSent,
  recordSent,
  takeRejection,
  validateAll,
  answerValidations,
  clearErrors,
  setErrors,
  startValidation,
};
