import type { MarksOf } from './output-types.js';
import { toField, type Spec } from './spec.js';
import type {
  AnyDefinition,
  FieldOptions,
  Fields,
  FieldSpec,
  GroupSpec,
  ListSpec,
  PartialValues,
  PartialRows,
  Rows,
  Rules,
  UnknownKeys,
  Values,
} from './types.js';

/** The options of `group()` and `variant()`. */
export interface GroupOptions<S extends FieldSpec, R> extends FieldOptions<
  NoInfer<PartialValues<S>>,
  R,
  NoInfer<Values<S>>
> {
  /** What becomes of loaded keys that the group does not declare. Default `'drop'`. */
  readonly unknownKeys?: UnknownKeys | undefined;
}

/** The option that only `group()` has. */
export interface GroupKey<F> {
  /** Makes the group one thing, such as a picked customer: once either side has changed this field, it merges as one value. */
  readonly key?: (keyof F & string) | undefined;
}

/** Fields that belong together, as an object; or a whole definition, mounted as a part with its rules and hooks. */
export function group<D extends AnyDefinition, const R extends Rules<Values<D>>>(
  definition: D,
  options?: GroupOptions<D, R> & GroupKey<NoInfer<D['fields']>>,
): GroupSpec<D['fields'], D['~services'], D['~marks'] | MarksOf<R[number]>>;
export function group<F extends Fields, const R extends Rules<Values<GroupSpec<F>>>>(
  fields: F,
  options?: GroupOptions<GroupSpec<F>, R> & GroupKey<NoInfer<F>>,
): GroupSpec<F, unknown, MarksOf<R[number]>>;
export function group(content: object, options?: object): FieldSpec {
  // A field may be called `kind`, but then it is an object.
  const { kind, fields, attachments, unknownKeys, mapper } = content as Required<Spec>;
  return toField(
    kind === 'group' ? { unknownKeys, mapper, ...options } : options,
    kind === 'group' ? { kind, fields, attachments } : { kind: 'group', fields: content as typeof fields },
  );
}

/** The options of `list()`. */
export interface ListOptions<Item extends FieldSpec, R> extends FieldOptions<PartialRows<Item>, R, Rows<Item>> {
  /** The field that identifies a row when the list is replaced or refreshed. */
  readonly key?:
    | (Item extends { readonly fields: infer F }
        ? keyof F & string
        : Item extends { readonly '~get': unknown }
          ? string
          : never)
    | undefined;
}

/** Any number of rows of one declared field, as an array. */
export function list<Item extends FieldSpec, const R extends Rules<Rows<Item>>>(
  item: Item,
  options?: ListOptions<NoInfer<Item>, R>,
): ListSpec<Item, MarksOf<R[number]>> {
  return toField(options, { kind: 'list', item: item as Spec });
}
