// The connectors of fields, groups and lists. Methods are properties, because they work unbound.
import type { Observer, Subscription } from '@xstate/store';
import type { Path, PathTo, Selected, Selection, SpecAt } from '../../definition/path-types.js';
import type { Issue } from '../../definition/rule.js';
import type { Fields, FieldSpec, GroupSpec, PartialValues, Resolved, Values } from '../../definition/types.js';
import type { Notification } from '../../model/tree/context.js';

/** State that can be read and followed. An @xstate/store atom that calls `get` tracks it. */
export interface Source<State> {
  /** The same object until something in it changes. */
  readonly get: () => State;
  readonly subscribe: (listener: ((state: State) => void) | Observer<State>) => Subscription;
}

/** Listens to one type of notification, or with `'*'` to all. */
export type On<N extends { readonly type: string }> = <Type extends N['type'] | '*'>(
  type: Type,
  listener: (notification: Type extends '*' ? N : Extract<N, { readonly type: Type }>) => void,
) => Subscription;

/** The notifications that are about a path. */
export type FieldNotification = Extract<Notification, { readonly path: string }>;

/** An event of the DOM or of a framework. */
export interface UiEvent {
  preventDefault(): void;
}

/** A method that can also be a button's handler, as in `onClick={form.reset}`. It ignores the event. */
export interface Handler<Argument, Result> {
  (event?: UiEvent): Result;
  (argument?: Argument): Result;
}

/** The options of `validate`. */
export interface ValidateOptions {
  /** With `false`, issues that are hidden stay so. */
  readonly reveal?: boolean | undefined;
}

/** The options of `set` and `update`. */
export interface WriteOptions {
  /** Runs neither `onChanging` nor `onChange`. */
  readonly skipHooks?: boolean | undefined;
}

/** What any set of fields tells about itself. */
export interface SectionState {
  readonly issues: readonly Issue[];
  /** The issues once they are revealed, and those from the server. */
  readonly shownIssues: readonly Issue[];
  /** The message of the first shown error. */
  readonly error: string | undefined;
  /** No error and nothing pending. */
  readonly valid: boolean;
  readonly pending: boolean;
  /** It differs from its committed value now. */
  readonly dirty: boolean;
  /** It was blurred. */
  readonly touched: boolean;
  /** It was changed at some time. */
  readonly edited: boolean;
}

/** A field's state. A group's or a list's `issues` are its own, while its flags cover all beneath it. */
export interface FieldState<Value> extends SectionState {
  readonly path: string;
  readonly label: string;
  readonly meta: unknown;
  readonly value: Value;
  /** The text as it was typed, or else the value in the form's locale. */
  readonly text: string;
  readonly active: boolean;
  readonly readonly: boolean;
  readonly required: boolean;
  /** It has an edit of its own open. */
  readonly editing: boolean;
  /** Its row is gone. The rest is its last state. */
  readonly removed: boolean;
  /** A row's position in its list. Other fields have none. */
  readonly index: number | undefined;
  /** Both sides, while the user and `refresh` have changed it differently. */
  readonly conflict: { readonly mine: unknown; readonly theirs: unknown } | undefined;
  /** What a choice offers now. Empty for other kinds. */
  readonly options: readonly (Value extends readonly (infer Option)[] ? Option : NonNullable<Value>)[];
  /** The label of each option, in the form's locale. */
  readonly optionLabels: readonly string[];
}

/** A list's state. */
export interface ListState<Row> extends FieldState<Row[]> {
  /** One for each row. They are stable, and equal on the server and the client. */
  readonly keys: readonly string[];
  /** The keys of the rows that have an edit of their own open. */
  readonly editingKeys: readonly string[];
}

/** What the connectors of all kinds of field can do. */
export interface FieldMethods<Value> {
  readonly set: (value: Value, options?: WriteOptions) => void;
  /** Gives the sync errors that the value would have, and sets it only if there are none. */
  readonly trySet: (value: Value) => readonly Issue[];
  /** Takes text as it is typed. */
  readonly input: (text: string) => void;
  readonly blur: () => void;
  /** Goes back to the committed value, untouched. */
  readonly reset: () => void;
  /** Runs the rules again, and resolves to `valid` as soon as that is known. */
  readonly validate: Handler<ValidateOptions, Promise<boolean>>;
  readonly beginEdit: () => void;
  /** Keeps the edit's changes. It gives `false`, and the edit stays open, while there is an error or a pending check. */
  readonly endEdit: () => boolean;
  /** Restores what was there when the edit began. */
  readonly cancelEdit: () => void;
  /** Listens to the notifications about this field and those beneath it. */
  readonly on: On<FieldNotification>;
}

/** The connector of a field. It belongs to its row, wherever that moves. */
export interface Field<Value> extends Source<FieldState<Value>>, FieldMethods<Value> {}

/** Finds a connector by its path, or by a selector such as `(f) => f.lines.at(0).price`. It throws if there is none. */
export interface FindField<S> {
  // One signature, since with two the compiler says only that none matches. With `Path<S>` in place of `Scope`, it would
  // build the pattern of every field in a list again for each call.
  <P extends Path<Scope> | '' = never, Scope = S, Found = never>(
    target: P | PathTo<Found> | ((fields: Selection<S>) => Selected<Found>),
  ): [Found] extends [never] ? Connector<SpecAt<S, P>> : Connector<Found>;
}

/** The connector of a group with these fields. `Group` names it by the group or the definition. */
export interface GroupOf<F extends Fields> extends Field<Values<GroupSpec<F>>> {
  readonly field: FindField<GroupSpec<F>>;
}

/** The connector of a list with this item. `List` names it by the list. */
export interface ListOf<Item extends FieldSpec> extends Source<ListState<Values<Item>>>, FieldMethods<Values<Item>[]> {
  readonly field: FindField<{ readonly item: Item }>;
  /** The row at an index; a negative one counts from the end. It throws if there is none. */
  readonly at: (index: number) => Connector<Item>;
  /** The row with one of the list's `keys`. */
  readonly byKey: (key: string) => Connector<Item>;
  /** Adds a row at the end. With `edit`, it is removed again if its edit is cancelled. */
  readonly push: {
    (event?: UiEvent): Connector<Item>;
    (value?: PartialValues<Item>, options?: { readonly edit?: boolean | undefined }): Connector<Item>;
  };
  readonly insert: (
    index: number,
    value?: PartialValues<Item>,
    options?: { readonly edit?: boolean | undefined },
  ) => Connector<Item>;
  /** Adds a copy of a row after it, with a blank `key` field, and returns the copy. */
  readonly duplicate: (index: number) => Connector<Item>;
  readonly remove: (index: number) => void;
  readonly move: (from: number, to: number) => void;
}

/** The connector of a group, or of a definition that is mounted: `Group<typeof address>`. */
export type Group<S extends { readonly fields: Fields }> = GroupOf<S['fields']>;

/** The connector of a list: `List<typeof lines>`. */
export type List<S extends { readonly item: FieldSpec }> = ListOf<S['item']>;

/** The connector of any declared field. */
export type Connector<S> = ConnectorOf<Resolved<S>>;

type ConnectorOf<S> = S extends { readonly fields: infer F extends Fields }
  ? GroupOf<F>
  : S extends { readonly item: infer Item extends FieldSpec }
    ? ListOf<Item>
    : Field<(S & FieldSpec)['~value']>;

/** Several fields, watched as one. Its `issues` are those of the fields and of all beneath them. */
export interface Section extends Source<SectionState> {
  readonly validate: Handler<ValidateOptions, Promise<boolean>>;
  readonly on: On<FieldNotification>;
}
