// The machine's context, and what the model needs and gives beside it.
import type { AllMessages } from '../../definition/messages.js';
import type { Issue, IssueDictionary } from '../../definition/rule.js';
import type { Task } from '../../definition/shape.js';
import type { ShowErrors } from '../../definition/types.js';
import { leafNode, NONE, type Node } from './node.js';
import type { Place } from './place.js';

/** What the model is given from outside, and never keeps in the context. */
export interface Environment {
  readonly root: Place;
  readonly tasks: readonly Task[];
  readonly services?: unknown;
  readonly messages?: Partial<AllMessages> | undefined;
  readonly labels?: Readonly<Record<string, string>> | undefined;
  readonly showErrors: ShowErrors;
  readonly history: number;
  readonly coerce?: boolean | undefined;
  readonly conflicts?: 'block' | undefined;
  /** If the form follows anything: by its index, whether a task that has run has ever asked for `services`. */
  readonly usesServices?: boolean[] | undefined;
  /** Is given each call of a callback to make, so that a server can count them and have them take turns. */
  readonly govern?: (task: Task, args: readonly unknown[]) => unknown;
}

/** The tree as it was, and when by the context's `clock`. */
export interface Version<Tree = Node> {
  readonly tree: Tree;
  readonly at: number;
  /** On a step that was undone: the context's `nextTicket` at that time. A snapshot does not keep it. */
  readonly nextTicket?: number;
}

/** An open edit of one part, with the version at its begin. */
export interface Edit<Tree = Node> extends Version<Tree> {
  readonly id: string;
}

/** A task that has read fields of some shape, and the depth of the highest field that held both. */
export interface Watcher {
  readonly task: number;
  readonly depth: number;
}

/** A `validate` that waits for its verdict. */
export interface Validation {
  readonly ids: readonly string[];
  readonly caller: number | undefined;
}

/** A submit or a save, waiting for its turn or under way. */
export interface Submission<Tree = Node> {
  readonly kind: 'submit' | 'save';
  /** The id of its scope. */
  readonly id: string;
  readonly intent: unknown;
  readonly reveal: boolean;
  /** A save that is skipped if its scope is clean when its turn comes. */
  readonly onlyIfDirty?: boolean | undefined;
  /** Those who wait for its result. */
  readonly callers: readonly number[];
  /** The revision that was validated. */
  readonly revision?: number | undefined;
  /** The tree that the handler was given. */
  readonly sent?: Tree | undefined;
  /** What success will commit: what was sent, with what `refresh` has brought since. */
  readonly commits?: Tree | undefined;
  /** What the handler was given, once the definition that made it is gone. */
  readonly payload?: unknown;
  /** When it was sent. */
  readonly at?: number | undefined;
}

/** All the state of a form. */
export interface Context {
  readonly values: unknown;
  readonly committed: unknown;
  readonly errors: IssueDictionary;
  readonly warnings: IssueDictionary;
  /** An empty object that is replaced whenever issues change, move or are revealed. */
  readonly issuesMark: object;

  readonly tree: Node;
  /** The committed values, with the text and flags that cancelling the form's edit restores. */
  readonly base: Node;
  /** `base` without what a refresh has only repeated of the submission under way. It comes back if that fails. */
  readonly confirmedBase?: Node | undefined;
  /** By the index of the shape that was read. */
  readonly watchers: readonly (readonly Watcher[] | undefined)[];
  /** Stands for the definition that `redefine` last gave. It holds nothing, so that the context stays data. */
  readonly definition?: object | undefined;
  readonly locale: string;
  /** Counts changes of the labels. */
  readonly labelChanges: number;
  /** Counts changes to what callbacks can read. */
  readonly revision: number;
  /** The revision that a handler's `accept` last brought about. */
  readonly acceptedRevision?: number | undefined;
  /** Counts changes of the services. */
  readonly serviceChanges: number;
  /** Counts the times that a new `dataKey` has made it another record. */
  readonly recordChanges: number;
  readonly nextKey: number;
  /** Numbers the starts of checks. */
  readonly nextTicket: number;
  /** Puts the steps of history, the begins of edits and the sending of a submission in order. */
  readonly clock: number;

  readonly edits: readonly Edit[];
  /** The form's edit is open only for the sake of its parts, and ends with the last of them. */
  readonly endsWithParts: boolean;
  readonly past: readonly Version[];
  readonly future: readonly Version[];
  /** The id of the field whose run of typing is the last step of history. */
  readonly typing?: string | undefined;
  /** The ids of the fields that both the user and `refresh` changed. */
  readonly conflicts: readonly string[];

  readonly validations: readonly Validation[];
  /** The submission under way. Snapshots store it under this name. */
  readonly request?: Submission | undefined;
  readonly queue: readonly Submission[];
  /** The last submit that succeeded, for as long as a refusal may still come: the committed values before and after. */
  readonly lastSubmit?: { readonly before: Node; readonly after: Node } | undefined;
  readonly submitCount: number;
  readonly submitStatus: SubmitStatus;
  readonly submitError?: unknown;
  /** The error is a submit's, so a save does not clear it. */
  readonly submitFailed: boolean;
  /** The ids of the fields whose server errors came from a save, and go with the next. */
  readonly rejectedSaves: readonly string[];
}

const nothing = leafNode();

/** The context before values are loaded. */
export const emptyContext: Context = {
  values: undefined,
  committed: undefined,
  errors: {},
  warnings: {},
  issuesMark: {},
  tree: nothing,
  base: nothing,
  watchers: NONE,
  locale: '',
  labelChanges: 0,
  revision: 0,
  serviceChanges: 0,
  recordChanges: 0,
  nextKey: 0,
  nextTicket: 0,
  clock: 0,
  edits: NONE,
  endsWithParts: false,
  past: NONE,
  future: NONE,
  conflicts: NONE,
  validations: NONE,
  queue: NONE,
  submitCount: 0,
  submitStatus: 'idle',
  submitFailed: false,
  rejectedSaves: NONE,
};

/** The trees that only the answer to a submission needs, once that can no longer change what is committed. */
export const NO_ANSWER_TREES = { confirmedBase: undefined, lastSubmit: undefined };

/** A context without those trees, for a snapshot or a new definition. */
export const withoutAnswerTrees = (context: Context): Context => ({
  ...context,
  base: context.confirmedBase ?? context.base,
  ...NO_ANSWER_TREES,
});

/** A value that differs from what it was. */
export interface Change<Value = unknown> {
  readonly path: string;
  readonly value: Value;
  readonly previous: Value;
}

/** How a submit or a save ended. */
export type SubmitResult<Values = unknown> =
  | { readonly status: 'succeeded'; readonly values: Values }
  | { readonly status: 'invalid'; readonly errors: IssueDictionary }
  | { readonly status: 'failed'; readonly error: unknown }
  | { readonly status: 'cancelled' };

/** How the last submit has gone. */
export type SubmitStatus = 'idle' | 'submitting' | SubmitResult['status'];

/** What a form's machine emits. */
export type Notification<Values = unknown, Output = unknown> =
  | ({ readonly type: 'changed' } & Change)
  | {
      readonly type: 'errorsChanged';
      readonly path: string;
      readonly issues: readonly Issue[];
      readonly added: readonly Issue[];
      readonly removed: readonly Issue[];
    }
  | { readonly type: 'committed'; readonly values: Values }
  | { readonly type: 'cancelled'; readonly path: string }
  | { readonly type: 'submitted'; readonly result: SubmitResult<Output | Values> }
  | { readonly type: 'refused'; readonly path: string; readonly message: string };
