// The types of declared fields. Members named `~…` exist only for the compiler.
import type { CallbackContext, Rule, Verdict } from './rule.js';

/** The kinds of field that hold one value. */
export type LeafKind =
  'text' | 'number' | 'integer' | 'boolean' | 'date' | 'time' | 'dateTime' | 'choice' | 'choices' | 'file' | 'custom';

/** Every kind of field. A variant is a group, and a record is a list. */
export type FieldKind = LeafKind | 'group' | 'list' | 'lazy';

/** What a group does with loaded keys that it does not declare: leave them out, submit them, or call them an error. */
export type UnknownKeys = 'drop' | 'keep' | 'refuse';

/** When a field's issues are revealed. */
export type ShowErrors = 'blur' | 'change' | 'submit' | 'always';

/** Any declared field. */
export interface FieldSpec {
  readonly kind: FieldKind;
  readonly '~value': unknown;
  readonly '~marks': unknown;
}

/** The fields of a group or a form, by name. */
export type Fields = Readonly<Record<string, FieldSpec>>;

/** A declared field that holds one value. */
export interface LeafSpec<Value, Marks = never> {
  readonly kind: LeafKind;
  readonly '~value': Value;
  readonly '~marks': Marks;
}

/** A declared group. */
export interface GroupSpec<F extends Fields, Services = unknown, Marks = never> {
  readonly kind: 'group';
  readonly fields: F;
  readonly '~value': { -readonly [Name in keyof F]: F[Name]['~value'] };
  readonly '~marks': Marks;
  readonly '~services': Services;
}

/** A declared list. */
export interface ListSpec<Item extends FieldSpec, Marks = never> {
  readonly kind: 'list';
  readonly item: Item;
  readonly '~value': Item['~value'][];
  readonly '~marks': Marks;
}

/** A declared record: a list of `{ key, value }` rows that is loaded and submitted as an object. */
export interface RecordSpec<Item extends FieldSpec, Marks = never> {
  readonly kind: 'list';
  readonly item: GroupSpec<{ key: LeafSpec<string>; value: Item }>;
  readonly '~record': Item;
  readonly '~value': { key: string; value: Item['~value'] }[];
  readonly '~marks': Marks;
}

/** A field that stands for the one that `Get` returns. The compiler looks into it only when it has to. */
export interface LazySpec<Get> {
  readonly kind: 'lazy';
  /** Gives the field that it stands for, to code that walks a definition. */
  readonly resolve: Get;
  readonly '~get': Get;
  readonly '~value': Returned<Get>['~value'];
  readonly '~marks': never;
}

type Returned<Get> = Get extends (() => infer S extends FieldSpec) ? S : never;

/** The field that a `lazy` stands for. Any other stands for itself. */
export type Resolved<S> = S extends { readonly '~get': infer Get } ? Returned<Get> : S;

/** Any definition, whatever its fields. */
export interface AnyDefinition extends FieldSpec {
  readonly kind: 'group';
  readonly name: string;
  readonly fields: Fields;
  readonly '~services': unknown;
}

/** The values that are edited in a form or a field. */
export type Values<S extends FieldSpec> = S['~value'];

/** The values of a list. As an alias it is worked out only when needed, so a `lazy` in it may name its own list. */
export type Rows<Item extends FieldSpec> = Values<Item>[];

/** Rows to load. */
export type PartialRows<Item> = readonly PartialValues<Item>[];

/** Values to load. Anything may be missing, for its initial value, or `null`, for its blank one. */
export type PartialValues<S> = S extends { readonly fields: infer F }
  ? { readonly [Name in keyof F]?: PartialValues<F[Name]> | null | undefined }
  : S extends { readonly item: infer Item }
    ? S extends { readonly '~record': infer Value }
      ? { readonly [key: string]: PartialValues<Value> | null | undefined } | readonly PartialValues<Item>[]
      : readonly PartialValues<Item>[]
    : S extends { readonly '~get': infer Get }
      ? PartialValues<Returned<Get>>
      : S extends { readonly '~value': infer Value }
        ? Value extends readonly (infer Option)[]
          ? Value | readonly Option[]
          : Value
        : never;

/** One function for each definition in a field, which takes its services. `Turns` counts the `lazy`s that may be entered. */
type ServiceNeeds<S, Turns> = S extends { readonly fields: infer F; readonly '~services': infer Own }
  ? ((services: Own) => void) | (string extends keyof F ? never : ServiceNeeds<F[keyof F], Turns>)
  : S extends { readonly item: infer Item }
    ? ServiceNeeds<Item, Turns>
    : Turns extends [unknown, ...infer Fewer]
      ? S extends { readonly '~get': infer Get }
        ? ServiceNeeds<Returned<Get>, Fewer>
        : never
      : never;

type AllOf<Needs> = [Needs] extends [never] ? unknown : [Needs] extends [(services: infer All) => void] ? All : unknown;

/** The services that a definition asks for, with those of the definitions mounted in it. */
export type Services<S> = AllOf<ServiceNeeds<S, [1, 2, 3]>>;

/** The same without entering a `lazy`, which may stand for the definition that is still being declared. */
export type NearServices<S> = AllOf<ServiceNeeds<S, []>>;

/** What may be written as a field's rules: those that fit its value, and the mistakes that `CheckedRules` names. */
export type Rules<Value> = readonly (
  | ((value: Value, context: CallbackContext) => Verdict | PromiseLike<unknown>)
  | (() => AnyFunction)
  | { readonly '~standard': unknown }
)[];

type AnyFunction = (...args: never[]) => unknown;

type MistakeIn<R> = R extends { readonly '~standard': unknown }
  ? 'Wrap a schema in schema()'
  : R extends (...args: never[]) => infer Result
    ? unknown extends Result
      ? never
      : Result extends PromiseLike<unknown>
        ? 'Add an async rule with .asyncRule()'
        : Result extends AnyFunction
          ? 'Call the rule, as in required()'
          : never
    : never;

/** `never` if there is a mistake among the rules. While they are still being inferred, `R` is all of `Rules`. */
type IfSound<Value, R> = [R] extends [readonly Rule<Value>[]] ? unknown : Rules<Value> extends R ? unknown : never;

/**
 * The rules as they were written. With a mistake among them, a type by which the compiler's message explains it.
 * Without `NoInfer`, an inline rule's parameters get no types where `Value` is generic.
 */
type CheckedRules<Value, R> =
  | (R & IfSound<Value, R>)
  | readonly (NoInfer<Rule<Value>> | (R extends readonly [unknown, ...unknown[]] ? MistakeIn<R[number]> : never))[];

/** The options of every kind of field. */
export interface FieldOptions<Initial, R, Value = Initial> {
  /** Names the field in messages. By default its name, in words. */
  readonly label?: string | undefined;
  /** The value when none is loaded. By default the blank one. */
  readonly initial?: Initial | undefined;
  readonly rules?: CheckedRules<Value, R> | undefined;
  /** When issues are revealed, for this field and those inside it. By default as in the form. */
  readonly showErrors?: ShowErrors | undefined;
  /** Your own data, handed back in the field's state. */
  readonly meta?: unknown;
}

/** The options of every field that holds one value. */
export interface LeafOptions<Value, R> extends FieldOptions<Value, R> {
  /** Normalises a value as it is set or typed. It gets neither `null` nor loaded values. */
  readonly clean?: ((value: NonNullable<Value>) => Value) | undefined;
  /** Keeps the value out of traces and drafts. */
  readonly secret?: boolean | undefined;
}
