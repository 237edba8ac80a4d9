// The connector of a whole form.
import type { ActorRef, Snapshot } from 'xstate';
import type { FormEvent } from '../../../../machines/form-events.js';
import type { Output } from '../../definition/output-types.js';
import type { Path } from '../../definition/path-types.js';
import type { Issue } from '../../definition/rule.js';
import type { AnyDefinition, PartialValues, Values } from '../../definition/types.js';
import type { Change, Notification, SubmitResult, SubmitStatus } from '../../model/tree/context.js';
import type { Conflict } from '../../model/tree/conflicts.js';
import type {
  FindField,
  Handler,
  On,
  Section,
  Source,
  ValidateOptions,
  WriteOptions,
} from '../tracking/field-types.js';
import type { FormActor, FormContext, FormNotification, FormSnapshot } from '../machine/types.js';
import type { Configuration, ServerErrors } from '../machine/options.js';

/** A form's state. */
export interface FormState<D extends AnyDefinition> extends FormContext<D> {
  /** The revealed issues of all fields, in field order. */
  readonly shownIssues: readonly Issue[];
  /** No error and nothing pending. */
  readonly valid: boolean;
  /** A submit could succeed now: there is no error but those that it drops (a server's) or retries (`unavailable`). */
  readonly canSubmit: boolean;
  readonly pending: boolean;
  readonly dirty: boolean;
  readonly editing: boolean;
  /** A submit or a save is under way, or a submit waits for its checks. */
  readonly submitting: boolean;
  readonly submitCount: number;
  /** How the last submit since a reset has gone. Saves do not count. */
  readonly submitStatus: SubmitStatus;
  /** What the last handler threw. */
  readonly submitError: unknown;
  readonly canUndo: boolean;
  readonly canRedo: boolean;
  readonly conflicts: readonly Conflict[];
}

/** The options of `submit`. */
export interface SubmitOptions extends ValidateOptions {
  /** Handed to `onSubmit`. */
  readonly intent?: unknown;
}

/** The options of `save`. */
export interface SaveOptions<D extends AnyDefinition> {
  /** The part to save and commit. By default the whole form. */
  readonly path?: Path<D> | '' | undefined;
  /** Handed to `onSave`. */
  readonly intent?: unknown;
}

/** A running form. */
export interface Form<D extends AnyDefinition> extends Source<FormState<D>> {
  readonly actor: FormActor<D>;
  readonly field: FindField<D>;
  /** Watches any set of fields as one. */
  readonly section: (...paths: Path<D>[]) => Section;
  /** Applies an Immer recipe, as one event and one step of history. */
  readonly update: (recipe: (draft: Values<D>) => unknown, options?: WriteOptions) => void;
  /** Makes all that `work` does through connectors one change and one step of history. If it throws, nothing changes. */
  readonly batch: (work: () => void) => void;

  readonly beginEdit: () => void;
  /** Commits. It gives `false`, and the edit stays open, while there is an error or a pending check. */
  readonly endEdit: () => boolean;
  /** Restores what was there when the edit began, and cancels a submit or a save. */
  readonly cancelEdit: () => void;
  readonly undo: () => void;
  readonly redo: () => void;

  /** Runs the rules again, and resolves to `valid` as soon as that is known. */
  readonly validate: Handler<ValidateOptions, Promise<boolean>>;
  /** Validates, calls `onSubmit`, and commits what was sent. It never rejects. */
  readonly submit: Handler<SubmitOptions, Promise<SubmitResult<Output<D>>>>;
  /** Calls `onSave` without validating, and commits what was sent. It never rejects. */
  readonly save: Handler<SaveOptions<D>, Promise<SubmitResult<Values<D>>>>;
  /** Cancels the submit or save that is under way, and those that wait. */
  readonly cancelSubmit: () => void;
  /** Replaces the server errors of the paths that it names. */
  readonly setErrors: (errors: ServerErrors) => void;
  /** Drops the server errors, and hides the other issues again. */
  readonly clearErrors: () => void;
  /** All issues, in field order. */
  readonly summary: () => Issue[];
  /** How the values differ from the committed ones. */
  readonly changes: () => Change[];

  /** Starts afresh, by default from the committed values. */
  readonly reset: Handler<PartialValues<D>, void>;
  /** Takes new committed values from outside, and keeps the user's changes. With `whole`, a key that is left out is blank. */
  readonly refresh: {
    (values: PartialValues<D>, options: { readonly whole?: boolean | undefined } | undefined): void;
    (values: PartialValues<D>): void;
  };
  /** Settles one entry of `conflicts`, or all the conflicts at or beneath a path. */
  readonly resolve: {
    (conflict: Conflict | string, side: 'mine' | 'theirs'): void;
    (path: string, side: 'mine' | 'theirs'): void;
  };
  /** Changes options of the living form. Text and issues follow. */
  readonly configure: (configuration: Configuration<D>) => void;
  /**
   * Gives the form another definition, and returns it under its new type. Fields that remain keep their value, text,
   * flags, history and connectors. The others are `removed`.
   */
  readonly redefine: <Next extends AnyDefinition>(definition: Next) => Form<Next>;

  readonly on: On<FormNotification<D>>;
  /** Ends the form; on one from `connect`, only the connection. Later calls do nothing. */
  readonly stop: () => void;
}

type AnyNotification = Notification<Values<AnyDefinition>>;

/** Any form, for a prop or an argument that takes them all. Its paths are strings, and its values are unknown. */
export interface AnyForm extends Omit<Form<AnyDefinition>, 'actor' | 'section' | 'submit' | 'configure' | 'on'> {
  // XState's actors of two machines are never assignable to each other.
  readonly actor: ActorRef<
    Snapshot<unknown> & Pick<FormSnapshot<AnyDefinition>, 'value' | 'context' | 'matches' | 'can' | 'hasTag'>,
    FormEvent,
    AnyNotification
  >;
  /** Watches any set of fields as one. */
  section(...paths: string[]): Section;
  /** Validates, calls `onSubmit`, and commits what was sent. A schema may have made any value of the output. */
  readonly submit: Handler<SubmitOptions, Promise<SubmitResult<unknown>>>;
  /** Changes options of the living form. */
  configure(
    configuration: Omit<Configuration<AnyDefinition>, 'services' | 'onSubmit' | 'onSave' | 'onSuccess' | 'data'>,
  ): void;
  readonly on: On<AnyNotification>;
}

/** A form as an argument. An `AnyForm` fits only while `D` is open, so a known `D` keeps the type of its values. */
export type FormArgument<D extends AnyDefinition> = Form<D> | (AnyDefinition extends D ? AnyForm : never);
