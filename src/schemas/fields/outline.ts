// What a reader tells of a schema, and what the builder makes of that. A `Part` is the reader's own view of a subschema.
import type { FieldSpec } from '../../index.js';
import type { Mapper, Spec } from '../../core/internal/definition.js';

/** One of a fixed set of values. */
export interface Option {
  readonly value: unknown;
  readonly label: unknown;
}

/** The kinds that hold one value. A `day` is text, a `date` is a Date, and `json` is anything else. */
export type LeafKind =
  | 'text'
  | 'number'
  | 'integer'
  | 'boolean'
  | 'day'
  | 'date'
  | 'utcDate'
  | 'file'
  | 'files'
  | 'bigint'
  | 'choice'
  | 'choices'
  | 'json';

/** What a schema says of one value. */
export interface Outline {
  readonly kind: LeafKind | 'group' | 'list' | 'record';
  readonly nullable: boolean;
  readonly options?: readonly Option[] | undefined;
  /** The JSON types that it may have, `null` aside, unless it may have any. */
  readonly types?: readonly string[] | undefined;
  /** A boolean has a state for "not answered". */
  readonly hasThreeStates?: boolean;
  /** A number is shown without grouping, as a port or a year is. */
  readonly isUngrouped?: boolean;
  readonly bounds?: Spec['bounds'];
  /** What the schema would make of a value that the field cannot hold. */
  readonly coerce?: ((value: NonNullable<unknown>) => unknown) | undefined;
  readonly label?: string | undefined;
  /** The keywords that describe it, as JSON Schema spells them. */
  readonly keywords: Readonly<Record<string, unknown>>;
  readonly initial?: unknown;
  /** It can have only one value. */
  readonly isConstant?: boolean;
  /** It takes no blank. */
  readonly isRequired: boolean;
  readonly isSecret?: boolean;
  /** Some part of it is secret, as matters if it is kept whole. */
  readonly holdsSecret?: () => boolean;
  readonly isReadonly?: boolean;
  /** It is a map that has other keys too, for whose values its row need not hold. */
  readonly isOpenMap?: boolean;
}

/** A property of an object. */
export interface Property<Part> {
  readonly name: string;
  readonly part: Part;
  readonly required: boolean;
  /** Whenever its field is active, it is required. */
  readonly certain: boolean;
}

/** A property whose value picks one of an object's branches, with what the object is for each value and for none. */
export interface Picker<Part> {
  readonly name: string;
  readonly branches: readonly { readonly values: readonly unknown[]; readonly part: Part }[];
  readonly unpicked: Part;
}

/** What a field's surroundings mean for its outline. */
export interface Standing {
  readonly depth: number;
  readonly required: boolean;
  /** It is the whole form or a row, so it is there even when it is blank. */
  readonly standsAlone: boolean;
}

/** Reads one kind of schema. */
export interface Reader<Part> {
  outline(part: Part, standing: Standing): Outline;
  /** The properties that get a field. */
  properties(object: Part): readonly Property<Part>[];
  /** Whether an object has a use for a name. */
  uses(object: Part, name: string): boolean;
  property(object: Part, name: string): Part;
  picker(object: Part): Picker<Part> | undefined;
  /** A list's row, or a record's value. */
  row(part: Part, kind: 'list' | 'record'): Part;
  /** Text that two parts share if they are the same subschemas, which is how a recursion is known. */
  identify(part: Part): string;
  /** Whether several subschemas have a say in a value, as those of several branches do. */
  varies(part: Part): boolean;
}

/** A declared field, with what the schema says of it. The rows of a recursive schema lead back to themselves. */
export interface Mapped<Part> {
  readonly spec: Spec;
  readonly part: Part;
  /** Its JSON Pointer, were every reference and branch written in place. */
  readonly pointer: string;
  readonly required: boolean;
  readonly nullable: boolean;
  readonly standsAlone: boolean;
  /** The kind that the schema gives it. `spec` may be a replacement. */
  readonly kind: Outline['kind'];
  /** It is in a map that has other keys too, for which the schema need not hold. */
  readonly isGuess: boolean;
  readonly fields?: ReadonlyMap<string, Mapped<Part>>;
  /** A list's row, or a record's value. */
  readonly item?: Mapped<Part>;
}

/** Something in a schema that the form does not follow. */
export interface Unchecked {
  /** Where it is, such as `#/properties/name`. */
  readonly pointer: string;
  readonly keyword: string;
  readonly message: string;
}

/** The `meta` of each field that comes from a schema. */
export interface JsonSchemaMeta {
  /** The keywords that always apply to the field, such as `description`, `format` and your own `x-…`. */
  readonly schema: Readonly<Record<string, unknown>>;
  /** Its object lists it as required. The field's own `required` also asks that the object cannot be left out. */
  readonly required: boolean;
  /** For a choice, each option's key and label. */
  readonly options: readonly { readonly key: string; readonly label: string }[];
}

/** How a schema becomes fields. */
export interface Mapping<Part> {
  readonly reader: Reader<Part>;
  /** It may lead back to itself. */
  readonly isRecursive: boolean;
  /** If there are too many fields, the deepest objects are kept whole. */
  readonly isBounded: boolean;
  /** Each field follows the chosen branch, and is active only while that has it. */
  readonly onlyChosenBranch: boolean;
  /** Only the pickers of a field's own object switch it off, and not those further up. */
  readonly onlyOwnPickers?: boolean;
  /** An object's default gives its fields theirs. Else it is for the mapper to load. */
  readonly spreadsDefaults?: boolean;
  /** The mapper of a group. It must not look at the group before it is used. */
  readonly mapperOf: (group: Mapped<Part>) => Mapper;
  /** A field to use in place of the one that the schema would give. */
  readonly fieldAt?: (pattern: string) => FieldSpec | undefined;
  readonly onUnchecked?: (note: Unchecked) => void;
}

/** The name of the one field of a form whose schema is no object with properties. */
export const WHOLE_VALUE = 'value';

/** Adds a step to a JSON Pointer. */
export const stepInto = (pointer: string, step: string | number): string =>
  `${pointer}/${String(step).replaceAll('~', '~0').replaceAll('/', '~1')}`;
