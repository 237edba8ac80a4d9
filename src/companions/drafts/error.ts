/** What went wrong with a draft. */
export type DraftErrorCode = 'storage' | 'damaged' | 'newer' | 'outdated' | 'misfit' | 'unstorable';

/** What `keepDraft` reports. The form goes on after each of these. */
export class DraftError extends Error {
  override readonly name = 'DraftError';
  readonly code: DraftErrorCode;
  /** The storage key under which the draft was set aside, if it was. */
  readonly setAsideAs: string | undefined;

  constructor(code: DraftErrorCode, message: string, options: { cause?: unknown; setAsideAs?: string } = {}) {
    super(message, options);
    this.code = code;
    this.setAsideAs = options.setAsideAs;
  }
}
