// What a form is given, and what its handlers get.
import type { ActorOptions, AnyActorLogic } from 'xstate';
import type { AllMessages } from '../../definition/messages.js';
import type { Output } from '../../definition/output-types.js';
import type { Verdict } from '../../definition/rule.js';
import type { AnyDefinition, PartialValues, Services, ShowErrors, Values } from '../../definition/types.js';
import type { Change } from '../../model/tree/context.js';

/** Errors from a server, by path. `''` is the whole form. */
export type ServerErrors = Readonly<Record<string, Verdict>>;

/** What a server answered to a post, as `validate(…, { echo: true })` gives it. Only a refusal has an effect. */
export interface LastResult {
  readonly valid: boolean;
  readonly errors?: ServerErrors | undefined;
  /** The text that was posted, in the shape of the form's values. */
  readonly posted?: unknown;
}

/** The errors and the text of a result, if it is a refusal. */
export const refusalIn = (result: LastResult | null | undefined) =>
  result?.valid === false ? { errors: result.errors, posted: result.posted } : undefined;

/** What `onSubmit` gets beside the output. */
export interface SubmitContext<D extends AnyDefinition> {
  /** Aborted when the submit is cancelled. */
  readonly signal: AbortSignal;
  /** What the call passed, such as which button was pressed. */
  readonly intent: unknown;
  /** How the values that are sent differ from the committed ones. */
  readonly changes: readonly Change[];
  /** Fails the call, and puts errors on the fields that were sent. */
  readonly reject: (errors: ServerErrors) => void;
  /** Commits the server's version in place of what was sent. A missing key keeps what was sent. */
  readonly accept: (values: PartialValues<D>) => void;
}

/** What `onSave` gets beside the values. */
export interface SaveContext<D extends AnyDefinition> extends SubmitContext<D> {
  /** The part to save, or `''` for the whole form. */
  readonly path: string;
}

/** The options that `configure` can change on a living form. */
export interface Configuration<D extends AnyDefinition> {
  /** A BCP 47 tag, for numbers, dates and times. By default the runtime's. */
  readonly locale?: string | undefined;
  readonly messages?: Partial<AllMessages> | undefined;
  /** Labels by pattern, such as `{ 'lines.*.price': 'Preis' }`. They replace those of the definition. */
  readonly labels?: Readonly<Record<string, string>> | undefined;
  readonly services?: Services<D> | undefined;
  readonly onSubmit?: ((output: Output<D>, context: SubmitContext<D>) => unknown) | undefined;
  readonly onSave?: ((values: Values<D>, context: SaveContext<D>) => unknown) | undefined;
  /** Runs once a submit has succeeded and is committed, so it is the place to reset, close or navigate. */
  readonly onSuccess?: ((output: Output<D>, context: { readonly intent: unknown }) => void) | undefined;
  /** The whole record, as a query gives it. A new one is taken as by `refresh`, and `undefined` is nothing yet. */
  readonly data?: PartialValues<D> | null | undefined;
  /** Says which record `data` is. With a new one the form starts afresh. */
  readonly dataKey?: unknown;
  /** A router's flag that a request is under way. A submit that the router took lasts until it is false again. */
  readonly sending?: boolean | undefined;
  /** The server's answer to the last post. The text and the errors of a refusal are shown from the first state on. */
  readonly lastResult?: LastResult | null | undefined;
}

/** The options that only replace a function, and so never change a form's state. */
export const HANDLERS = ['onSubmit', 'onSave', 'onSuccess'] as const;

/** The options that `configure` can change. */
export const CHANGEABLE = [
  'locale',
  'messages',
  'labels',
  'services',
  'data',
  'dataKey',
  'lastResult',
  'sending',
  ...HANDLERS,
] as const;

/** The options of `formMachine`. */
export interface MachineOptions<D extends AnyDefinition> extends Configuration<D> {
  readonly values?: PartialValues<D> | undefined;
  /** When issues are revealed. Default `'blur'`. */
  readonly showErrors?: ShowErrors | undefined;
  /** How many steps `undo` can take back. Default 100. */
  readonly history?: number | undefined;
  /** With `'block'`, an open conflict is an error on its field. */
  readonly conflicts?: 'block' | undefined;
  /** Has an invoked or spawned form send its parent `form.submitted` or `form.saved` for every result. */
  readonly notifyParent?: boolean | undefined;
  /** Takes loaded values in another spelling where nothing is lost, such as `'12.50'` for a number. */
  readonly coerce?: boolean | undefined;
  /** Gets what a callback or a listener threw, and mistakes in events. Default `console.error`. */
  readonly onError?: ((error: unknown) => void) | undefined;
}

/** Anything that tells of its changes, such as an atom, a store, an actor or another form. */
export interface Followable {
  subscribe(listener: () => void): { unsubscribe(): void } | (() => void);
}

/** The options of `createForm`. */
export interface FormOptions<D extends AnyDefinition> extends MachineOptions<D> {
  /** When one of these changes, the callbacks that use `services` run again. */
  readonly follow?: readonly Followable[] | undefined;
  /** XState's inspection. It sees secrets. */
  readonly inspect?: ActorOptions<AnyActorLogic>['inspect'] | undefined;
  /** The clock for debounce and timeout. */
  readonly clock?: ActorOptions<AnyActorLogic>['clock'] | undefined;
  /** What `form.actor.getPersistedSnapshot()` gave, to go on from there. */
  readonly snapshot?: unknown;
}

/** Options as a last argument, which is required if the definition needs services. */
export type OptionsArgument<D extends AnyDefinition, Options> =
  unknown extends Services<D> ? [options?: Options] : [options: Options & { readonly services: Services<D> }];

/** The options, on the untyped side. */
export interface Settings extends Omit<
  FormOptions<AnyDefinition>,
  'onSubmit' | 'onSave' | 'onSuccess' | 'values' | 'data'
> {
  readonly values?: unknown;
  readonly data?: unknown;
  readonly onSuccess?: ((output: unknown, context: object) => unknown) | undefined;
  readonly onSubmit?: ((output: unknown, context: object) => unknown) | undefined;
  readonly onSave?: ((values: unknown, context: object) => unknown) | undefined;
}
