export { DraftError, type DraftErrorCode } from './error.js';
export type { Draft } from './format.js';
export { keepDraft, type DraftKeeper } from './keep-draft.js';
export type { DraftOptions } from './options.js';
