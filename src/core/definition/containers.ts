import { choice } from './choice.js';
import { givenLabel } from './labels.js';
import { say } from './messages.js';
import type { Mark, MarksOf } from './output-types.js';
import { escapeName } from './path.js';
import type { CallbackContext } from './rule.js';
import { SUBJECT, type Subject } from './subject.js';
import { toField, type Attachment, type Spec } from './spec.js';
import type {
  AnyDefinition,
  FieldOptions,
  Fields,
  FieldSpec,
  GroupSpec,
  LeafSpec,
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

/** The fields of a variant: its branches, and the choice among them. */
export type VariantFields<Tag extends string, Branches extends Fields> = {
  [Name in Tag | keyof Branches]: Name extends keyof Branches ? Branches[Name] : LeafSpec<keyof Branches | null>;
};

/** A group of which only the branch chosen in the field `tag` is active. The choice is required. */
export function variant<
  Tag extends string,
  Branches extends Fields,
  const R extends Rules<Values<GroupSpec<VariantFields<Tag, Branches>>>>,
>(
  tag: Tag,
  branches: Branches,
  options?: GroupOptions<GroupSpec<VariantFields<Tag, Branches>>, R>,
): GroupSpec<VariantFields<Tag, Branches>, unknown, Mark<'variant', '', Tag> | MarksOf<R[number]>> {
  if (Object.hasOwn(branches, tag)) throw new Error(`variant("${tag}") has a branch of that name too. Rename one.`);
  const isChosen = (branch: unknown, context: object) =>
    branch === null
      ? {
          code: 'required',
          message: say((context as { [SUBJECT]: Subject })[SUBJECT], 'required', '{label} is required.'),
        }
      : undefined;
  const names = Object.keys(branches);
  const chooser = choice(names, {
    label: options?.label,
    optionLabel(name, context) {
      const subject = (context as { [SUBJECT]?: Subject })[SUBJECT];
      const branch = subject?.shape?.parent?.fields?.get(name);
      return (
        (branch && givenLabel(branch, subject!.labels)) ?? (branch?.spec ?? (branches[name] as Spec)).label ?? name
      );
    },
    rules: [Object.assign(isChosen, { required: true })],
  });
  const attachments = names.map((name): Attachment => ({
    kind: 'active',
    pattern: escapeName(name),
    callback: ({ parent }: CallbackContext) => parent[tag] === name,
  }));
  return toField(options, { kind: 'group', tag, fields: { [tag]: chooser, ...branches }, attachments });
}
