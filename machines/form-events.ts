// What a form's chart can be sent. All of it is plain data, but for the definition in `redefine`.

/** Who awaits the result. Only connectors give one. */
interface Called {
  readonly caller?: number | undefined;
}

/** The events of a form. Where `path` is optional, leaving it out means the whole form. */
export type FormEvent =
  | { type: 'field.set'; path: string; value: unknown; skipHooks?: boolean | undefined }
  | { type: 'field.input'; path: string; text: string }
  | { type: 'field.blur'; path: string }
  | { type: 'field.reset'; path: string }
  | {
      type: 'update';
      patches: readonly { path: string; value: unknown; origins?: readonly (number | null)[] | undefined }[];
      skipHooks?: boolean | undefined;
      /** The fields to mark as conflicts, by their paths after the patches. A removed row has its `committed` path. */
      conflicts?: readonly { path: string; committed?: boolean | undefined }[] | undefined;
    }
  | {
      type: 'list.insert';
      path: string;
      index: number;
      value?: unknown;
      edit?: boolean | undefined;
      key?: string | undefined;
      /** The index of a row to copy, in place of a `value`. */
      copyOf?: number | undefined;
    }
  | { type: 'list.remove'; path: string; index: number }
  | { type: 'list.move'; path: string; from: number; to: number }
  | { type: 'edit.begin'; path?: string | undefined }
  | { type: 'edit.end'; path?: string | undefined }
  | { type: 'edit.cancel'; path?: string | undefined }
  | { type: 'undo' }
  | { type: 'redo' }
  | ({
      type: 'validate';
      path?: string | undefined;
      paths?: readonly string[] | undefined;
      reveal?: boolean | undefined;
    } & Called)
  | { type: 'errors.set'; errors: unknown }
  | { type: 'errors.clear' }
  | ({ type: 'submit'; intent?: unknown; reveal?: boolean | undefined } & Called)
  | ({ type: 'save'; path?: string | undefined; intent?: unknown; onlyIfDirty?: boolean | undefined } & Called)
  | { type: 'submit.cancel' }
  | { type: 'reset'; values?: unknown; whole?: boolean | undefined; newRecord?: boolean | undefined }
  | { type: 'refresh'; values: unknown; whole?: boolean | undefined }
  | { type: 'conflict.resolve'; path: string; side: 'mine' | 'theirs'; id?: string | undefined };

/** Which start of which check an event comes from. */
export interface CheckAddress {
  /** The id of the field. */
  readonly field: string;
  readonly task: number;
  readonly ticket: number;
}

/** What a check came back with: its answer, or the exception that it threw at once. */
export type Reply = { readonly answer: unknown } | { readonly thrown: unknown };

/** What a check tells its form. */
export type CheckEvent = CheckAddress &
  (
    | { type: 'check.running'; reads: readonly string[]; revision: number }
    | ({ type: 'check.answered' } & Reply)
    | { type: 'check.unavailable'; reason: 'rejected' | 'timeout'; error?: unknown }
  );

/** The events that a form gets from its own parts. */
export type OwnEvent =
  | CheckEvent
  | { type: 'check.batch'; events: readonly CheckEvent[] }
  | {
      type: 'configure';
      locale?: string | undefined;
      services?: boolean | undefined;
      labels?: boolean | undefined;
      followed?: readonly string[] | undefined;
    }
  | { type: 'redefine'; definition: object }
  | { type: 'lastResult'; errors?: unknown; posted?: unknown }
  | { type: 'submit.confirm' }
  | { type: 'batch'; events: readonly (FormEvent | { type: 'settle' })[] }
  | { type: 'resume'; locale?: string | undefined };
