import type { FieldSpec, LeafSpec, Resolved } from './types.js';

type Escape<Name extends string> = Name extends `${infer Head}.${infer Rest}` ? `${Head}\\.${Escape<Rest>}` : Name;

/** A field's name as a step of a path. */
export type Step<Name> = Escape<`${Name & (string | number)}`>;

type BySteps<F> = { [Name in keyof F as Step<Name>]: F[Name] };

type Beneath<S, Row extends string> = S extends { readonly fields: infer F }
  ? string extends keyof F
    ? string
    : { [Name in keyof F]: Step<Name> | `${Step<Name>}.${Beneath<F[Name], Row>}` }[keyof F]
  : S extends { readonly item: infer Item }
    ? Row | `${Row}.${Beneath<Item, Row>}`
    : // There is no end to the paths behind a `lazy`. `SpecAt` follows the one that is given.
      S extends { readonly '~get': unknown }
      ? string
      : never;

/** The path of any field in a form or group, such as `lines.0.price`. */
export type Path<S> = Beneath<S, `${number}`>;

/** A path with `*` for every row, such as `lines.*.price`, or `''` for the whole form. */
export type Pattern<S> = '' | Beneath<S, '*'>;

/** Says which field a path leads to, where the fields of the definition are not known. No path has this member. */
export interface PathTo<S> {
  readonly '~field'?: S;
}

type PathsTo<S, Value, Above extends string> = S extends { readonly fields: infer F }
  ? string extends keyof F
    ? `${Above}${string}` & PathTo<LeafSpec<Value>>
    : { [Name in keyof F]: AtOrBeneath<F[Name], Value, `${Above}${Step<Name>}`> }[keyof F]
  : S extends { readonly item: infer Item }
    ? AtOrBeneath<Item, Value, `${Above}${number}`>
    : S extends { readonly '~get': unknown }
      ? `${Above}${string}`
      : never;

type AtOrBeneath<S, Value, Here extends string> =
  ([(S & FieldSpec)['~value']] extends [Value] ? Here : never) | PathsTo<S, Value, `${Here}.`>;

/** The paths of a definition whose field holds a `Value`, for the `name` of a shared field component. */
export type PathOf<S, Value> = PathsTo<S, Value, ''>;

/** A path's first step and the rest. A dot after a backslash does not divide. */
type Split<P, Start extends string = ''> = P extends `${infer Head}.${infer Rest}`
  ? Head extends `${string}\\`
    ? Split<Rest, `${Start}${Head}.`>
    : [`${Start}${Head}`, Rest]
  : [`${Start}${P & string}`, ''];

type Child<S, Name> = S extends { readonly fields: unknown }
  ? Resolved<
      Name extends keyof S['fields'] ? S['fields'][Name] : BySteps<S['fields']>[Name & keyof BySteps<S['fields']>]
    >
  : S extends { readonly item: infer Item }
    ? Resolved<Item>
    : FieldSpec;

/** Every use of a path pays for this. It splits plain steps itself, since the tuples of `Split` cost the compiler more. */
type Walk<S, P> = P extends `${infer Head}.${infer Rest}`
  ? Head extends `${string}\\`
    ? Split<P> extends [infer First, infer Others]
      ? Walk<Child<S, First>, Others>
      : never
    : Walk<Child<S, Head>, Rest>
  : P extends ''
    ? S
    : Child<S, P>;

/** The declared field at a path or pattern. */
export type SpecAt<S, P> = Walk<S, P> extends infer Found extends FieldSpec ? Found : never;

/** The value of the field at a path or pattern. */
export type ValueAt<S, P> = SpecAt<S, P>['~value'];

/** The value of the group or list that holds the field at a pattern. */
export type ParentAt<S, P> = P extends ''
  ? undefined
  : Split<P> extends [infer Head, infer Rest]
    ? Rest extends ''
      ? (S & FieldSpec)['~value']
      : ParentAt<Child<S, Head>, Rest>
    : never;

declare const selected: unique symbol;

/** What a selector returns: it stands for the declared field `S`. */
export interface Selected<S> {
  readonly [selected]: S;
}

/** The argument of a selector: fields by name, and rows by `at(index)`. */
export type Selection<S> = Selected<S> &
  (S extends { readonly fields: infer F }
    ? { readonly [Name in keyof F]: Selection<F[Name]> }
    : S extends { readonly item: infer Item }
      ? { at(index: number): Selection<Item> }
      : S extends { readonly '~get': unknown }
        ? Selection<Resolved<S>>
        : unknown);
