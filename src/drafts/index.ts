export { DraftError, type DraftErrorCode } from './error.js';
export type { Draft } from './format.js';
export { keepDraft, type DraftKeeper, type DraftOptions } from './keep-draft.js';
