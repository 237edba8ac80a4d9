// The untyped side of a definition. The typed API in types.ts is a view of these objects.
import { equal } from './equal.js';
import type { Wording } from './messages.js';
import type { AsyncRuleOptions, RuleTraits } from './rule.js';
import type { FieldKind, ShowErrors, UnknownKeys } from './types.js';

/** A function that the user gave. */
export type Callback = ((...args: never[]) => unknown) & RuleTraits;

/** What typed text stands for, or the message that says why it cannot be read. */
export type ReadResult = { readonly value: unknown } | { readonly unreadable: string };

/** What a converter knows beside the text or the value. */
export interface Conversion extends Wording {
  /** The options that a choice offers now. */
  readonly options: readonly unknown[] | undefined;
  /** The value was typed, so its text must read back as it: a format may not round it. */
  readonly exact?: boolean | undefined;
}

/** A callback that a definition's method put on the fields of a pattern. */
export interface Attachment {
  readonly kind:
    'rule' | 'schema' | 'async' | 'compute' | 'active' | 'readonly' | 'options' | 'changing' | 'change' | 'branch';
  readonly pattern: string;
  readonly callback: Callback;
  /** A kind that few forms have brings its `runner` along, so that the others do not ship it. */
  readonly options?:
    (AsyncRuleOptions & { readonly search?: boolean | undefined; readonly runner?: object }) | undefined;
}

/** How a record goes between its object and its rows. */
export interface RecordTraits {
  /** The rows for an object. Anything else stays as it is. */
  readonly toRows: (given: unknown) => unknown;
  readonly toObject: (rows: readonly unknown[]) => object;
  /** Among the nodes of the rows, the index of the one whose key a step of a path is, or -1. `next` is the step after it. */
  readonly findRow: (
    rows: readonly { readonly children: readonly { readonly value: unknown }[] }[],
    step: string,
    next: string | undefined,
  ) => number;
}

/** What a group holds beside its fields. */
export type Rest = Readonly<Record<string, unknown>> | undefined;

/** What a group was given, split into the values for its fields and what it holds beside them. */
export class Split {
  constructor(
    readonly input: unknown,
    readonly rest?: Rest,
  ) {}
}

/** Whether a person has edited a field itself, and the same for those in it. */
export interface Edits {
  readonly edited: boolean;
  readonly children: readonly Edits[];
}

/** Lets a group from a schema remember what its fields cannot, such as whether a blank key was loaded or missing. */
export interface MapperFor<Shape> {
  /** `rest` is what the group holds so far, unless it starts afresh. */
  readonly read: (
    given: unknown,
    shape: Shape,
    mode: 'load' | 'set' | 'compute' | 'refresh' | 'accept',
    rest?: Rest,
    coerce?: boolean,
  ) => Split;
  /** Reads the JSON of a request, which no page has filled in. By default it is loaded. */
  readonly readJson?: (given: unknown, shape: Shape) => Split;
  /** Takes the values that were read from a post. `isPosted` tells which fields it named. */
  readonly readPost?: (values: Record<string, unknown>, isPosted: (name: string) => boolean) => Split;
  /** The group's output, from that of its active fields. */
  readonly write: (values: Record<string, unknown>, rest: Rest, shape: Shape, node: Edits) => unknown;
  /** It keeps all of a stored document, even a `null` in the place of the whole form. */
  readonly readsNull?: boolean;
}

/** What a field of a union is in each branch. `above(1)` gives the values of its group, and `above(2)` those of the next. */
export interface Branches {
  /** Gives the key of the field's spec, unless the chosen branch lacks the field. */
  readonly pick: (above: (levels: number) => unknown) => string | undefined;
  /** It holds every key that `pick` has given. */
  readonly specs: Readonly<Record<string, Spec>>;
}

/** A declared field. */
export interface Spec {
  readonly kind: FieldKind;
  readonly label?: string | undefined;
  readonly initial?: unknown;
  readonly rules?: readonly Callback[] | undefined;
  /** A schema above refuses it when it is blank. */
  readonly requiredBySchema?: boolean | undefined;
  readonly meta?: unknown;
  readonly showErrors?: ShowErrors | undefined;

  // Leaves.
  readonly blank?: unknown;
  readonly secret?: boolean | undefined;
  readonly clean?: ((value: never) => unknown) | undefined;
  /** A value from outside as the field keeps it, or `undefined` for the wrong type. `open` admits any option. */
  readonly admit?: (value: NonNullable<unknown>, open: boolean) => unknown;
  /** A value in another spelling, such as `'12.50'` for a number, in the field's own. It is then admitted as any other. */
  readonly coerce?: (value: NonNullable<unknown>) => unknown;
  /** The least and the greatest value that a schema takes, for the examples in messages. */
  readonly bounds?: { readonly min?: number | string | undefined; readonly max?: number | string | undefined };
  /** On kinds that hold objects: copies a value that may change behind the form's back. */
  readonly detach?: <Value>(value: Value) => Value;
  /** On kinds whose text depends on the locale: whether the runtime has the data for one. */
  readonly hasLocale?: (locale: string) => boolean;
  /** Rounds a value that is set or computed. */
  readonly round?: ((value: never) => unknown) | undefined;
  readonly equals?: ((a: never, b: never) => boolean) | undefined;
  /** Text to value. Without it no text is readable. */
  readonly read?: ((text: string, conversion: Conversion) => ReadResult | undefined) | undefined;
  /** Value to text. It never gets `null` or `undefined`. */
  readonly write?: ((value: never, conversion: Conversion) => string) | undefined;
  /** The text to keep for a typed value, if `write` would round it. */
  readonly exactText?: (value: never, locale: string) => string | undefined;
  /** Its value is a Date that stands for its day in UTC. */
  readonly isUtcDay?: true;
  /** The field holds the values of all branches, and reads, shows and offers those of the chosen one. */
  readonly branches?: Branches;
  readonly options?: readonly unknown[];
  /** On a choice: what the model needs for `.options()`, which other forms then do not ship. */
  readonly offering?: object;
  readonly keyOf?: (option: unknown) => string;
  readonly labelOf?: (option: unknown, wording?: Wording) => string;

  // Groups and lists.
  readonly fields?: Readonly<Record<string, Spec>>;
  readonly item?: Spec;
  /** The field that identifies a list's row, or a group. */
  readonly key?: string | undefined;
  /** Present on a list that is a record. */
  readonly record?: RecordTraits;
  readonly unknownKeys?: UnknownKeys | undefined;
  /** Takes the place of `unknownKeys`. */
  readonly mapper?: MapperFor<never> | undefined;
  /** Present on a `lazy`: gives the field that it stands for. */
  readonly resolve?: () => Spec;
  /** Present on a `lazy`: what compiles it. */
  readonly recursion?: object;
  /** The field of a variant that names its active branch. */
  readonly tag?: string;
  /** Present on a definition and on a group that mounts one. */
  readonly attachments?: readonly Attachment[];
  /** A definition's name. */
  readonly name?: string;
}

/** Stands for half-typed input that a native control will not hand out. No field can read it. */
export const PARTIAL_TEXT = '?\u2063';

/** Makes a field from the user's options and its kind's behaviour. This is the border to the typed API. */
export const toField = <Typed>(options: object | undefined, spec: Spec): Typed => ({ ...options, ...spec }) as Typed;

/** Whether a field holds one value, as opposed to a group or a list. */
export const isLeaf = (spec: Spec): boolean => spec.admit !== undefined;

/** Whether a value counts as not filled in. */
export function isBlank(spec: Spec, value: unknown): boolean {
  if (spec.kind === 'text') return !(value as string).trim();
  if (spec.kind === 'list' || spec.kind === 'choices') return !(value as unknown[]).length;
  return value == null || value === spec.blank;
}

/** A value from outside as a leaf keeps it, or `undefined` for the wrong type, on which an `optionKey` may throw. */
export function admitted(spec: Spec, value: NonNullable<unknown>, open: boolean, coerce?: boolean): unknown {
  try {
    return spec.admit!((coerce ? spec.coerce?.(value) : undefined) ?? value, open);
  } catch {
    return undefined;
  }
}

/** A number, a boolean or a text as text. Anything else has no spelling. */
export const spelling = (value: unknown): string => (typeof value === 'object' ? '' : String(value).trim());

/** Whether a leaf sees no difference between two values. An `equals` that throws sees one: guards must not throw. */
export function equalLeaves(spec: Spec, a: unknown, b: unknown): boolean {
  try {
    return a === b || (spec.equals && a != null && b != null ? spec.equals(a as never, b as never) : equal(a, b));
  } catch {
    return false;
  }
}

/** A field as the branch has it that these values of the groups above pick, the nearest last. */
export const branchSpec = (spec: Spec, above: readonly unknown[]): Spec =>
  spec.branches?.specs[spec.branches.pick((levels) => above.at(-levels))!] ?? spec;
