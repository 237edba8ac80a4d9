/** Only errors block a commit or a submit. */
export type Severity = 'error' | 'warning';

/** One problem, as a rule or a server states it. */
export interface Problem {
  readonly message: string;
  /** Default `'custom'`. */
  readonly code?: string | undefined;
  /** Default `'error'`. */
  readonly severity?: Severity | undefined;
  /** Higher comes first. Default 0. */
  readonly priority?: number | undefined;
  /** The descendant that the problem is about, relative to the rule's field. */
  readonly path?: string | undefined;
  readonly params?: Readonly<Record<string, unknown>> | undefined;
}

/** What a rule returns: `undefined` to pass, a message, a problem, or several of these. */
export type Verdict = undefined | string | Problem | readonly (undefined | string | Problem)[];

/** An error or a warning on one field. */
export interface Issue {
  readonly path: string;
  readonly code: string;
  readonly message: string;
  readonly severity: Severity;
  readonly priority: number;
  readonly source: 'input' | 'rule' | 'async' | 'schema' | 'server';
  readonly params: Readonly<Record<string, unknown>>;
}

/** From a path to its issues. A path that has none is absent. */
export type IssueDictionary = Readonly<Record<string, readonly Issue[]>>;

/** Values whose types are not known where the callback is written. */
export type UnknownValues = Readonly<Record<string, unknown>>;

/** What every callback of a definition gets. It runs again when something that it read from here changes. */
export interface CallbackContext<Values = UnknownValues, Parent = UnknownValues, Services = unknown> {
  /** A read-only view of the form's values, or of the part where the definition is mounted. */
  readonly values: Values;
  /** A read-only view of the enclosing group or list. */
  readonly parent: Parent;
  readonly services: Services;
  readonly path: string;
}

/** A sync rule for values of type `Value`. */
export type Rule<Value, Context = CallbackContext> = (value: Value, context: Context) => Verdict;

/** When and how an async rule runs. */
export interface AsyncRuleOptions {
  /** Milliseconds to wait for further changes. Default 0. */
  readonly debounce?: number | undefined;
  /** Milliseconds after which the rule counts as unavailable. Default 10,000. */
  readonly timeout?: number | undefined;
  /** Default `'change'`. */
  readonly on?: 'change' | 'blur' | 'submit' | undefined;
  /** Spares the committed value, such as the user's own name. */
  readonly onlyIfDirty?: boolean | undefined;
  /** The severity of a rejection or a timeout. Default `'error'`. */
  readonly unavailable?: Severity | undefined;
}

/** A schema's answer as plain data: its problems, or else the value after its transforms. */
export type Parsed =
  | {
      readonly problems: readonly Problem[];
      /** What its callbacks threw, for `onError`. */ readonly thrown?: readonly unknown[];
    }
  | { readonly output: unknown };

/** Runs a schema. The second argument is the callback's context. */
export type Parse = ((value: unknown, context: never) => Parsed | PromiseLike<Parsed>) & {
  /** Milliseconds to wait for further changes before it is called. */
  readonly debounce?: number;
  /** What the schema is given for a value, if that depends on more than the value shows. */
  readonly inputOf?: (value: unknown) => unknown;
};

/** What a rule may say about itself, as properties of its function. */
export interface RuleTraits {
  /** Marks the field as required, always or while the function holds. */
  readonly required?: true | ((context: CallbackContext) => boolean);
  /** The sibling that the rule reads, so that a wrong name is caught when the form is made. */
  readonly sibling?: string;
  /** Set by `schema()`: runs in place of the rule, and may be async or transform the value. */
  readonly parse?: Parse;
}
