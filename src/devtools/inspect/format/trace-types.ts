// The stored format of a trace. docs/inspect.md describes it.
import type { FormStateValue, Issue, ShowErrors } from '../../../index.js';
import type { Json } from './json.js';

/** An issue as the inspector reports it. */
export type TraceIssue = Pick<Issue, 'code' | 'message' | 'severity' | 'source'>;

/** What one event did. */
export interface Effect {
  /** The field that the event was about, if it names one. */
  readonly path?: string;
  readonly from: FormStateValue;
  readonly to: FormStateValue;
  /** The lists whose rows were added, removed or moved, then the leaves that differ. */
  readonly changes: readonly { readonly path: string; readonly value: Json; readonly previous: Json }[];
  /** The paths whose issues differ. */
  readonly issues: readonly {
    readonly path: string;
    readonly issues: readonly TraceIssue[];
    readonly previous: readonly TraceIssue[];
  }[];
  /** Why `onChanging` refused the event. */
  readonly refused?: { readonly path: string; readonly message: string };
}

/** What a callback that replay does not call gave for one field. */
export interface CallbackResult {
  /** The id of the field. */
  readonly field: string;
  readonly task: string;
  readonly reads?: readonly string[];
  /** It gave a promise. */
  readonly pending?: true;
  readonly problems?: Json;
  readonly result?: Json;
}

/** One event of a trace. */
export interface TraceEvent extends Effect {
  /** Milliseconds since `startedAt`. */
  readonly at: number;
  readonly event: { readonly type: string; readonly [key: string]: Json };
  readonly outcomes?: readonly CallbackResult[];
}

/** A recorded run of a form. It is JSON, and holds no secrets. */
export interface Trace {
  readonly format: 'formchart-trace';
  readonly version: 1;
  /** The name of the definition. */
  readonly form: string;
  /** The time of the first event, in ISO 8601. */
  readonly startedAt: string;
  /** How many earlier events the limit, or a `redefine`, has dropped. */
  readonly dropped: number;
  readonly options: {
    readonly showErrors: ShowErrors;
    /** `null` for no limit. */
    readonly history: number | null;
    readonly coerce?: true;
    readonly conflicts?: 'block';
    /** What the form was given that is no data, and that replay must be given again. */
    readonly given: readonly ('services' | 'messages')[];
    /** The form's `labels` at the start, if it had any. */
    readonly labels?: Readonly<Record<string, string>>;
  };
  /** The patterns of the fields whose values are stand-ins. In a tree, one covers every level. */
  readonly hidden: readonly string[];
  /** The callbacks that replay answers from `outcomes`, because they saw a secret or gave a promise. */
  readonly taped: readonly { readonly pattern: string; readonly task: string }[];
  /** The callbacks that may have used services or messages. Their `outcomes` let the panel show the run as it was. */
  readonly served?: Trace['taped'];
  readonly start: {
    readonly snapshot: Json;
    readonly values: Json;
    /** The values as they would be loaded, where that says more: kept and missing keys, and wrong types. */
    readonly loaded?: Json;
    readonly issues: Effect['issues'];
    readonly outcomes: readonly CallbackResult[];
  };
  readonly events: readonly TraceEvent[];
}

/** The key under which a shrunk trace has its invariant, for `toTest`. It is no part of the JSON, which holds no code. */
export const INVARIANT = Symbol('formchart.invariant');
