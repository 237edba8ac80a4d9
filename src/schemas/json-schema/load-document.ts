// From a stored document to a form's values, and to what its groups must remember so that nothing is lost.
import { isBlank, isLeaf, Split, type Mapper, type Rest, type Shape } from '../../core/internal/definition.js';
import { isChosen } from '../fields/branches.js';
import { firstPickerIn, PICKING } from '../json/pickers.js';
import { fieldsOfForm } from '../fields/form.js';
import { WHOLE_VALUE } from '../fields/outline.js';
import type { Mapped } from '../json/reader.js';
import { isRecord, own } from '../fields/data.js';
import { afterEdit, fromRest, toRest, type Loaded } from '../fields/remembered.js';
import { accepts } from './verdict.js';

/** Stands for a value that its field cannot hold and the schema refuses. The form calls it one of the wrong kind. */
const WRONG = Symbol('wrong');

/** Stands for a value that its field cannot hold, but that the schema may allow. Its group keeps it. */
const ASIDE = Symbol('aside');

/** Whether the subschemas that always apply to a field accept a value. */
export const mayHave = ({ part }: Mapped, value: unknown): boolean => part.sure.every((node) => accepts(value, node));

function rowInput(item: Mapped, row: unknown): unknown {
  const input = inputFor(item, row);
  if (input !== ASIDE) return input;
  if (item.fields) return new Split(null, toRest({ kept: {}, other: row }));
  return row === null && item.spec.blank === null ? null : ASIDE;
}

/** What a field is given for a value of the document. */
function inputFor(mapped: Mapped, value: unknown): unknown {
  const { spec, item } = mapped;
  // A record takes a blank key for a mistake.
  const isMap = isRecord(value) && (!spec.record || Object.keys(value).every((key) => key.trim()));
  const fits = isLeaf(spec)
    ? value != null && spec.admit!(value, false) !== undefined
    : spec.item && !spec.record
      ? Array.isArray(value)
      : isMap;
  if (!fits) return value !== undefined && (mapped.isGuess || mayHave(mapped, value)) ? ASIDE : WRONG;
  if (!item) return value;
  const rows = Object.entries(value as object).map(([key, row]) => [key, rowInput(item, row)] as const);
  if (rows.some(([, row]) => row === ASIDE)) return ASIDE;
  return spec.record ? Object.fromEntries(rows) : rows.map(([, row]) => row);
}

/** Whether a value of the document is one that its field cannot show. */
export const isAside = (mapped: Mapped, value: unknown): boolean => inputFor(mapped, value) === ASIDE;

/** Whether a field's output says nothing. White space says something, as it must come back as it was. */
export function isEmpty({ spec }: Mapped, value: unknown): boolean {
  if (value == null || spec.fields) return value == null;
  return spec.kind === 'text' ? value === '' : spec.record ? !Object.keys(value).length : isBlank(spec, value);
}

/** The fields that the document's own pickers switch off. What they hold is in the document all the same. */
function hiddenIn(group: Mapped, object: Record<string, unknown>): Loaded['hidden'] {
  if (!group.fields || !firstPickerIn(group.part)) return undefined;
  const picks = new Map<string, unknown>();
  // The form picks by what the picker's field holds, which need not be what the document has.
  function valueOf(picker: string): unknown {
    const [field, value] = [group.fields!.get(picker), own(object, picker)];
    const isShown = field && value != null && !isAside(field, value);
    return picks.set(picker, isShown ? value : (field?.spec.blank ?? null)).get(picker);
  }
  const isHidden = (name: string) =>
    group.fields!.get(name)?.spec.attachments?.some(({ kind }) => kind === 'active') &&
    !isChosen(PICKING, group.part, name, valueOf);
  const names = Object.keys(object).filter(isHidden);
  return names.length ? { names, picks: Object.fromEntries(picks) } : undefined;
}

function readObject(group: Mapped, object: Record<string, unknown>, shape: Shape, isNews: boolean, rest: Rest): Split {
  const fields = fieldsOfForm(group);
  const before = fromRest(rest);
  const [kept, keys, input] = [new Map(Object.entries(before.kept)), new Set(before.keys), new Map<string, unknown>()];
  const hidden = hiddenIn(group, object);
  for (const [name, value] of Object.entries(object)) {
    if (value === undefined) continue;
    const field = fields.get(name);
    const given = field ? inputFor(field, value) : shape.fields!.has(name) ? value : ASIDE;
    // In news, as in any form, `null` blanks a field.
    const isCleared = isNews && value === null && given === WRONG;
    const isKept =
      given === ASIDE || hidden?.names.includes(name) || (field && given !== WRONG && isEmpty(field, value));
    input.set(name, given === ASIDE || isCleared ? null : given);
    if (isKept) kept.set(name, value);
    else kept.delete(name);
    if (isCleared) keys.delete(name);
    else keys.add(name);
  }
  const declared = [...input].filter(([name]) => shape.fields!.has(name));
  const loaded = { kept: Object.fromEntries(kept), keys: [...keys], hidden: hidden ?? before.hidden };
  return new Split(Object.fromEntries(declared), toRest(loaded));
}

/** How a group reads. A load, a refresh and an accept bring a part of a document, and a `set` brings edited values. */
export const documentReader =
  (group: Mapped): Mapper['read'] =>
  (given, shape, mode, rest) => {
    const isWholeDocument = mode === 'load' && !shape.parent;
    if (given === undefined || given === WRONG || (given === null && !isWholeDocument)) return new Split(given);
    if (mode === 'set' || mode === 'compute') {
      return new Split(given, isRecord(given) ? afterEdit(rest, given, (name) => shape.fields!.has(name)) : undefined);
    }
    if (!group.fields) return readObject(group, { [WHOLE_VALUE]: given }, shape, mode !== 'load', rest);
    if (isRecord(given)) return readObject(group, given, shape, mode !== 'load', rest);
    const input = rowInput(group, given);
    return input instanceof Split ? input : new Split(input);
  };
