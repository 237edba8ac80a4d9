// What a group remembers of a loaded object, so that the schema is given back all that nobody has changed.
import { admitted, equal, isLeaf, Split, type Edits, type Mapper } from '../../core/internal/definition.js';
import { isRecord, unique } from '../fields/data.js';
import { localDayOf, utcDayOf } from '../fields/dates.js';
import type { Mapped, Reader } from '../fields/outline.js';
import { afterEdit, fromRest, toRest, type Loaded } from '../fields/remembered.js';

type Field = Mapped<unknown>;

/** What the schema's input is made from, beside a group's values. */
export interface Memory extends Loaded {
  readonly isEdited: (name: string) => boolean;
}

const MEMORY = Symbol('memory');

/** What the group behind an output remembers. */
export const memoryOf = (values: object): Memory => (values as { [MEMORY]: Memory })[MEMORY];

/** Whether a `date()` stands in for a Date. */
export const holdsDay = ({ spec, kind }: Field): boolean => spec.kind === 'date' && /date$/i.test(kind);

const isFileList = (value: unknown): value is FileList => typeof FileList === 'function' && value instanceof FileList;

/** What a field is given for a value from outside. What it cannot hold leaves it blank. */
export function shownFor(field: Field, given: unknown, coerce?: boolean): unknown {
  const { spec, item, kind } = field;
  const value = holdsDay(field)
    ? (kind === 'date' ? localDayOf : utcDayOf)(given)
    : isFileList(given)
      ? [...given]
      : given;
  if (value == null || field.fields) return value;
  if (isLeaf(spec)) {
    const held =
      value === '' && !spec.options && kind !== 'json' ? null : (admitted(spec, value, false, coerce) ?? null);
    return spec.kind === 'choices' && held ? unique(held as unknown[]) : held;
  }
  if (spec.item && !spec.record ? !Array.isArray(value) : !isRecord(value)) return null;
  if (!item) return value;
  const rows = Object.entries(value).map(([key, row]) => [key, shownFor(item, row ?? null, coerce)] as const);
  return spec.record ? Object.fromEntries(rows) : rows.map(([, row]) => row);
}

/** Whether a value stands for nothing filled in. */
export const isEmpty = ({ spec }: Field, value: unknown): boolean =>
  value == null ||
  (typeof value === 'string' && !spec.options && !value.trim()) ||
  ((!!spec.item || spec.kind === 'choices') && typeof value === 'object' && !Object.keys(value).length);

/** Whether a value is blank, or a row in it. Only a group can tell which blank it was loaded with. */
const hasBlank = (field: Field, value: unknown): boolean =>
  !field.fields &&
  (isEmpty(field, value) || (!!field.item && Object.values(value!).some((row) => hasBlank(field.item!, row))));

/** Whether a field still holds what it was shown. The groups in it have their own memory. */
export function isAsShown(field: Field, value: unknown, shown: unknown): boolean {
  const { item, spec } = field;
  if (field.fields) return true;
  if (isEmpty(field, shown)) return isEmpty(field, value) || value === spec.blank;
  if (!item) return equal(value, shown);
  const [rows, others] = [value!, shown!].map(Object.entries) as [[string, unknown][], [string, unknown][]];
  return (
    rows.length === others.length &&
    rows.every(([key, row], at) => key === others[at]![0] && isAsShown(item, row, others[at]![1]))
  );
}

// Not by a node's flags, since a schema runs before those are brought up to date.
const hasEdits = ({ edited, children }: Edits): boolean => edited || children.some(hasEdits);

/** The mapper of a group. Its output is its values as they are, so that a save gets what its type says. */
export function rememberingMapper<Part>(reader: Reader<Part>, group: Mapped<Part>): Mapper {
  const read: Mapper['read'] = (given, shape, mode, rest, coerce) => {
    const isField = (name: string) => shape.fields!.has(name);
    const isEdit = mode === 'set' || mode === 'compute';
    if (given === undefined) {
      const { initial } = reader.outline(group.part, { ...group, depth: 1 });
      return new Split(isRecord(initial) && (isEdit || mode === 'load') ? initial : undefined);
    }
    // The form itself says that it was given no object.
    if (!isRecord(given) && (isEdit || !shape.parent)) return new Split(given);
    if (!isRecord(given)) return new Split(null, toRest({ kept: {}, other: given }));

    const before = fromRest(rest);
    const [input, kept] = [new Map(Object.entries(given)), new Map(Object.entries(before.kept))];
    const names = [...input.keys()].filter((name) => input.get(name) !== undefined);
    for (const name of names) {
      const [field, value] = [group.fields!.get(name), input.get(name)];
      if (!isField(name)) kept.set(name, value);
      if (!field || field.fields || (isEdit && !isFileList(value))) continue;
      const shown = shownFor(field, value, coerce);
      // What the form's `coerce` has made of a value is meant to replace it.
      const isHeld = equal(shown, value) || (coerce && shown !== null);
      input.set(name, shown);
      if (isFileList(value) || (isHeld && !hasBlank(field, shown))) kept.delete(name);
      else kept.set(name, value);
    }
    const loaded = { kept: Object.fromEntries(kept), keys: unique([...(before.keys ?? []), ...names]) };
    return new Split(Object.fromEntries(input), isEdit ? afterEdit(rest, given, isField) : toRest(loaded));
  };

  return {
    read,
    readJson(given, shape) {
      if (given === undefined) return new Split(undefined, toRest({ kept: {}, isExact: true }));
      const { input, rest } = read(given, shape, 'load');
      return new Split(input, toRest({ ...fromRest(rest), isExact: true }));
    },
    readPost(values, isPosted) {
      const keys = Object.keys(values).filter((name) => isPosted(name) || group.fields!.get(name)?.kind === 'boolean');
      return new Split(values, toRest({ kept: {}, keys, isPost: true }));
    },
    write(values, rest, { fields }, { children }) {
      const isEdited = (name: string) => hasEdits(children[fields!.get(name)!.position]!);
      return Object.defineProperty(values, MEMORY, { value: { ...fromRest(rest), isEdited } });
    },
  };
}
