// What the mapping from a schema to fields is asked, and what it gives.
import type { FieldSpec } from '../../index.js';
import type { Mapper, Spec } from '../../core/internal/definition.js';
import type { Unchecked } from './node.js';
import type { Outline } from './subschemas.js';

/** The `meta` of each field that comes from a JSON Schema. */
export interface JsonSchemaMeta {
  /** The keywords that always apply to the field, such as `description`, `format` and your own `x-…`. */
  readonly schema: Readonly<Record<string, unknown>>;
  /** Its object lists it as required. The field's own `required` also asks that the object cannot be left out. */
  readonly required: boolean;
  /** For a choice, each option's key and label. */
  readonly options: readonly { readonly key: string; readonly label: string }[];
}

/** A declared field, with what the schema says of it. The rows of a recursive schema lead back to themselves. */
export interface Mapped {
  readonly spec: Spec;
  readonly outline: Outline;
  /** Its JSON Pointer, were every `$ref` and branch written in place. */
  readonly pointer: string;
  readonly required: boolean;
  readonly nullable: boolean;
  /** It is the whole form or a row, so it is there even when it is blank. */
  readonly standsAlone: boolean;
  /** It is in a map that has other keys too, for which the outline need not hold. */
  readonly isGuess: boolean;
  readonly fields?: ReadonlyMap<string, Mapped>;
  /** A list's row, or a record's value. */
  readonly item?: Mapped;
}

/** Where a field stands. */
export interface Position {
  readonly pattern: string;
  readonly pointer: string;
  readonly depth: number;
  readonly required: boolean;
  /** No object around it, up to its row or the form, is optional. */
  readonly certain: boolean;
  readonly standsAlone: boolean;
  /** The objects around it, up to its row or the form. */
  readonly around: readonly string[];
  /** See `Mapped`. */
  readonly isGuess?: boolean;
  /** It is in an object or an array that is secret. */
  readonly secret?: boolean;
  /** Its part of the `default` of an object above. */
  readonly inherited?: unknown;
  /** Tells from its object's values whether it is in the chosen branch. */
  readonly isActive?: ((context: { parent: Record<string, unknown> }) => boolean) | undefined;
}

/** How a schema becomes fields. */
export interface Mapping {
  /**
   * What the form is for: a new `answer` to a JSON Schema, a stored `document` that must lose nothing, or the `input`
   * of a Standard Schema, whose fields must agree with the types that the compiler gives them.
   */
  readonly purpose: 'answer' | 'document' | 'input';
  readonly onUnchecked: (note: Unchecked) => void;
  /** A field that only some branches have is active only while one of these is picked. */
  readonly onlyChosenBranch: boolean;
  /** The mapper of a group. It must not look at the group before it is used. */
  readonly mapperOf: (group: Mapped) => Mapper;
  /** A field to use in place of the one that the schema would give. */
  readonly fieldAt?: (pattern: string, outline: Outline) => FieldSpec | undefined;
}

/** The name of the one field of a form whose schema is no object with properties. */
export const WHOLE_VALUE = 'value';
