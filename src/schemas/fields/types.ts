// The fields for a schema's input type. Each choice here mirrors one that the readers make.
import type { StandardSchemaV1 } from '@standard-schema/spec';
import type {
  Definition,
  FieldSpec,
  GroupSpec,
  LazySpec,
  LeafSpec,
  ListSpec,
  Mark,
  Pattern,
  RecordSpec,
} from '../../index.js';
import type { Step } from '../../core/internal/definition.js';

type Same<A, B> = (<G>() => G extends A ? 1 : 2) extends <G>() => G extends B ? 1 : 2 ? true : false;

type IsAmong<T, Seen> = Seen extends [infer First, ...infer Others]
  ? Same<T, First> extends true
    ? true
    : IsAmong<T, Others>
  : false;

/** Those members of a union that stand for many values, as `string` and a template do. */
type Wide<T> = T extends PropertyKey ? (Record<never, never> extends Record<T, true> ? T : never) : T;

/** The keys that an object, or any member of a union of objects, declares by name. */
type Names<T> = T extends unknown
  ? [Wide<keyof T>] extends [never]
    ? keyof T
    : keyof { [Key in keyof T as [Wide<Key>] extends [never] ? Key : never]: true }
  : never;

type ValueOf<T, Name> = T extends unknown ? T[Name & keyof T] : never;

type Method = (...args: never) => unknown;

/** The values of an object. One of `any` or `unknown` would hide the others. */
type KnownValues<T> = unknown extends T[keyof T]
  ? { [Key in keyof T]-?: unknown extends T[Key] ? never : T[Key] }[keyof T]
  : T[keyof T];

/** Those members of a union that cannot become a group: all but plain objects. An instance of a class has methods. */
type Whole<T> = T extends readonly unknown[]
  ? T
  : T extends object
    ? [Extract<KnownValues<T>, Method>] extends [never]
      ? never
      : T
    : T;

interface ByZod {
  readonly '~zod': true;
}

interface ByStandard {
  readonly '~zod': false;
}

/** Whether `fromZod` reads the schema, and then the rows around a field. */
type Rows = [reader: unknown, ...rows: unknown[]];

/** A row that is met again inside itself is looked into only on demand. */
type RowOf<T, Around extends Rows> =
  IsAmong<T, Around> extends true ? LazySpec<() => SpecOf<T, [], [Around[0]]>> : SpecOf<T, [], [...Around, T]>;

/** The fields of an object. `Near` are the objects around it up to its row, and `Around` all the rows around it. */
type ObjectFields<T, Near extends unknown[], Around extends Rows> = {
  [Name in Names<T> & (string | number)]: SpecOf<Name extends keyof T ? T[Name] : ValueOf<T, Name>, Near, Around>;
};

type ObjectSpec<T, Near extends unknown[], Around extends Rows> = [Names<T>] extends [never]
  ? [T[keyof T]] extends [never]
    ? GroupSpec<Record<never, never>>
    : RecordSpec<RowOf<T[keyof T], Around>>
  : IsAmong<T, Near> extends true
    ? LeafSpec<T | null>
    : GroupSpec<ObjectFields<T, [T, ...Near], Around>>;

type ArraySpec<Row, Around extends Rows> = [Row] extends [string | number]
  ? [Wide<Row>] extends [never]
    ? LeafSpec<Row[]>
    : ListSpec<SpecOf<Row, [], [Around[0]]>>
  : ListSpec<RowOf<Row, Around>>;

type ScalarSpec<T, Z, Value = NonNullable<T>> = [Value] extends [string]
  ? LeafSpec<[Wide<Value>] extends [never] ? Value | null : string>
  : [Value] extends [boolean]
    ? LeafSpec<[T] extends [boolean | (Z extends ByZod ? undefined : never)] ? boolean : boolean | null>
    : LeafSpec<Value | null>;

type OtherSpec<Value, Near extends unknown[], Around extends Rows> = [Value] extends [readonly (infer Row)[]]
  ? ArraySpec<Row, Around>
  : [Whole<Value>] extends [never]
    ? ObjectSpec<Value, Near, Around>
    : [Around[0], Value] extends [ByZod, { readonly length: number; item(index: number): infer File }]
      ? ListSpec<LeafSpec<File>>
      : LeafSpec<Value | null>;

/** A scalar does not depend on its place, so the compiler works each out once. */
type SpecOf<T, Near extends unknown[], Around extends Rows> = unknown extends T
  ? LeafSpec<unknown>
  : [T] extends [string | number | boolean | null | undefined]
    ? ScalarSpec<T, Around[0]>
    : OtherSpec<NonNullable<T>, Near, Around>;

/**
 * The fields that `fromSchema` makes for a schema's input type. It types one part of such a form, as in
 * `Group<GroupSpec<FieldsOf<Address>>>`.
 */
export type FieldsOf<Input> = ObjectFields<NonNullable<Input>, [NonNullable<Input>], [ByStandard]>;

/** The same for `fromZod`, where a boolean has two states unless it is nullable. */
export type ZodFieldsOf<Input> = ObjectFields<NonNullable<Input>, [NonNullable<Input>], [ByZod]>;

type Beneath<R, Name extends string> = {
  [Key in keyof R as Key extends `${Name}.${infer Rest}` ? Rest : never]: R[Key];
};

type Replace<S, R, Name extends string> = Name extends keyof R ? R[Name] & FieldSpec : ReplaceIn<S, Beneath<R, Name>>;

type ReplaceFields<F, R> = { [Name in keyof F]: Replace<F[Name], R, Step<Name>> };

type ReplaceIn<S, R> = [keyof R] extends [never]
  ? S & FieldSpec
  : S extends { readonly fields: infer F }
    ? GroupSpec<ReplaceFields<F, R>>
    : S extends { readonly '~record': infer Value }
      ? RecordSpec<Replace<Value, R, '*.value'>>
      : S extends { readonly item: infer Item }
        ? ListSpec<Replace<Item, R, '*'>>
        : S & FieldSpec;

type InputFields<Schema extends StandardSchemaV1> = FieldsOf<StandardSchemaV1.InferInput<Schema>>;

/** Refuses a replacement whose pattern names no field. */
export type KnownPatterns<Schema extends StandardSchemaV1, Replacements> = {
  readonly [Key in keyof Replacements]: Key extends Pattern<GroupSpec<InputFields<Schema>>> ? unknown : never;
};

/** The definition that `fromSchema` gives for a schema, as in `Form<SchemaDefinition<typeof schema>>`. */
export type SchemaDefinition<Schema extends StandardSchemaV1, Replacements = Record<never, never>> = Definition<
  [keyof Replacements] extends [never] ? InputFields<Schema> : ReplaceFields<InputFields<Schema>, Replacements>,
  unknown,
  Mark<'parsed', '', [StandardSchemaV1.InferOutput<Schema>, keyof InputFields<Schema>]>
>;

// With one alias for both, the compiler would work the fields out again at each use of a path.
type ZodFields<Schema extends StandardSchemaV1> = ZodFieldsOf<StandardSchemaV1.InferInput<Schema>>;

/** The definition that `fromZod` gives for a schema, as in `Form<ZodDefinition<typeof schema>>`. */
export type ZodDefinition<Schema extends StandardSchemaV1, Replacements = Record<never, never>> = Definition<
  [keyof Replacements] extends [never] ? ZodFields<Schema> : ReplaceFields<ZodFields<Schema>, Replacements>,
  unknown,
  Mark<'parsed', '', [StandardSchemaV1.InferOutput<Schema>, keyof ZodFields<Schema>]>
>;
