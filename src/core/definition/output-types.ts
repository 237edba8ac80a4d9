import type { Step } from './path-types.js';
import type { FieldSpec, Resolved } from './types.js';

/** Something that changes the output of the field at `Pattern`, relative to the field that bears the mark. */
export interface Mark<Kind, Pattern, Data = unknown> {
  readonly kind: Kind;
  readonly pattern: Pattern;
  readonly data: Data;
}

/** The marks that rules leave: an unconditional `required()`, and a schema's transforms. */
export type MarksOf<R, Pattern = ''> = R extends { readonly required: true }
  ? Mark<'required', Pattern>
  : R extends { readonly '~output': infer Data }
    ? Mark<'output', Pattern, Data>
    : never;

type Under<M, Name extends string> =
  M extends Mark<infer Kind, infer Pattern, infer Data>
    ? Pattern extends Name
      ? Mark<Kind, '', Data>
      : Pattern extends `${Name}.${infer Rest}`
        ? Mark<Kind, Rest, Data>
        : never
    : never;

type Own<M, Kind> = Extract<M, Mark<Kind, ''>>;
type Has<M, Kind> = [Own<M, Kind>] extends [never] ? false : true;
type Flat<T> = { [Key in keyof T]: T[Key] } & {};
type MarksOn<S> = S extends { readonly '~marks': infer M } ? M : never;
type FieldOutput<F, M, Name extends keyof F> = Marked<F[Name], Under<M, Step<Name>> | MarksOn<F[Name]>>;

type OptionalNames<F, M> = {
  [Name in keyof F]: Has<Under<M, Step<Name>> | MarksOn<F[Name]>, 'optional'> extends true ? Name : never;
}[keyof F];

type GroupOutput<F, M> = Flat<
  { -readonly [Name in keyof F as Exclude<Name, OptionalNames<F, M>>]: FieldOutput<F, M, Name> } & {
    -readonly [Name in keyof F as Extract<Name, OptionalNames<F, M>>]?: FieldOutput<F, M, Name>;
  }
>;

type VariantOutput<F, M, Tag> = {
  [Branch in Exclude<keyof F, Tag>]: Flat<Record<Tag & string, Branch> & Record<Branch, FieldOutput<F, M, Branch>>>;
}[Exclude<keyof F, Tag>];

/** What a schema makes of the fields that it knows, with those that were added to them. */
type ParsedOutput<F, M, Data> = Data extends readonly [infer Parsed, infer Known extends PropertyKey]
  ? [keyof F] extends [Known]
    ? Parsed
    : Flat<Parsed & GroupOutput<Omit<F, Known>, M>>
  : never;

type Marked<S, M> =
  Has<M, 'output'> extends true
    ? Own<M, 'output'>['data']
    : S extends { readonly fields: infer F }
      ? Has<M, 'parsed'> extends true
        ? ParsedOutput<F, M, Own<M, 'parsed'>['data']>
        : Has<M, 'variant'> extends true
          ? VariantOutput<F, M, Own<M, 'variant'>['data']>
          : GroupOutput<F, M>
      : S extends { readonly item: infer Item }
        ? S extends { readonly '~record': infer Value }
          ? { [key: string]: Marked<Value, Under<M, '*.value'> | MarksOn<Value>> }
          : Marked<Item, Under<M, '*'> | MarksOn<Item>>[]
        : S extends { readonly '~get': unknown }
          ? Marked<Resolved<S>, M | MarksOn<Resolved<S>>>
          : Has<M, 'required'> extends true
            ? NonNullable<(S & FieldSpec)['~value']>
            : (S & FieldSpec)['~value'];

/**
 * What a form submits. An unconditional `required()` removes `null`, `activeWhen` makes a key optional, a variant is a
 * discriminated union, and a schema's transforms apply.
 */
export type Output<S extends FieldSpec> = Marked<S, S['~marks']>;
