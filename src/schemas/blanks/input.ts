// From a form's values to the input of its schema. For each blank field, the schema says what stands for it.
import { equal } from '../../core/internal/definition.js';
import { narrowed } from '../fields/branches.js';
import { own } from '../fields/data.js';
import { startOf } from '../fields/dates.js';
import type { Mapped, Outline, Standing } from '../fields/outline.js';
import { fileListOf, NO_FILES, type Judge, type Refusal, type Steps } from './judge.js';
import { holdsDay, isAsShown, isEmpty, memoryOf, shownFor } from './mapper.js';

/** A blank field, with what the schema is given for it. */
export interface Blank {
  readonly steps: Steps;
  readonly value: unknown;
  /** Present if its own schema does not take that. */
  readonly refusal: Refusal | undefined;
  /** The author's words for empty text, in case the whole schema refuses this one after all. */
  readonly otherwise?: () => Refusal | undefined;
  /** It was never filled in, so no other blank is tried. */
  readonly isLeftOut?: boolean;
  /** It picks the branch of its object. */
  readonly isPicker?: boolean;
}

/** What a field gives the schema. */
export interface Input {
  /** `undefined` leaves the key out. */
  readonly value: unknown;
  /** It holds more than it would if nobody had loaded or entered anything. */
  readonly isFilled: boolean;
  readonly blanks: readonly Blank[];
}

/** A field in its place. The part is that of the chosen branch, so it can say more than the field's own. */
interface Slot<Part> {
  readonly field: Mapped<Part>;
  readonly part: Part;
  readonly steps: Steps;
  readonly isOptional: boolean;
  /** Its key was loaded or posted, or a person has changed it. */
  readonly wasThere: boolean;
  readonly isEdited: boolean;
}

const STANDING: Standing = { depth: 1, required: true, standsAlone: false };

const EMPTY_ROWS: readonly never[] = [];
const EMPTY_MAP = {};

/** What a field of each kind is while nothing is in it, where that is not `null`. */
const EMPTY: Partial<Record<Outline['kind'], unknown>> = {
  list: EMPTY_ROWS,
  choices: EMPTY_ROWS,
  record: EMPTY_MAP,
  files: NO_FILES,
};

/** A blank as the schema gets it. It may change what it is given. */
export const asGiven = (blank: unknown): unknown =>
  blank === NO_FILES ? fileListOf([]) : blank === EMPTY_ROWS ? [] : blank === EMPTY_MAP ? {} : blank;

type Kind = Pick<Outline, 'kind' | 'nullable' | 'hasThreeStates'>;

/** The blanks that may stand for a cleared value, the best first. */
function candidatesFor<Part>(
  judge: Judge<Part>,
  part: Part,
  { kind, nullable, hasThreeStates }: Kind,
  isOptional: boolean,
) {
  if (kind === 'boolean' && !hasThreeStates) return [false];
  const converts = judge.converts(part);
  // A schema that converts would make 0 or a day in 1970 of `null`, and a default would come back for nothing.
  const nothing = judge.hasDefault(part) || (converts && !isOptional) ? [] : [undefined];
  const text = kind === 'group' || EMPTY[kind] ? [] : [''];
  return [...(EMPTY[kind] ? [EMPTY[kind]] : []), ...(converts && !nullable ? [] : [null]), ...text, ...nothing];
}

/** Whether a schema takes no blank, or no empty list. */
export function takesNoBlank<Part>(judge: Judge<Part>, part: Part, kind: Kind, isOptional: boolean): boolean {
  if (kind.kind === 'group') return false;
  return candidatesFor(judge, part, kind, isOptional).every((blank) => judge.refusal(part, blank, [], isOptional));
}

/** Works out the input of one kind of schema. */
class Inputs<Part> {
  constructor(private readonly judge: Judge<Part>) {}

  private refusal({ part, steps, isOptional }: Slot<Part>, blank: unknown): Refusal | undefined {
    return this.judge.refusal(part, blank, steps, isOptional);
  }

  private blank(slot: Slot<Part>, value: unknown, refusal = this.refusal(slot, value)): Input {
    const otherwise = () => this.refusal(slot, '');
    return { value: asGiven(value), isFilled: false, blanks: [{ steps: slot.steps, value, refusal, otherwise }] };
  }

  /** An optional key that nobody has filled in. */
  private leftOut(slot: Slot<Part>): Input {
    const blank = { steps: slot.steps, value: undefined, refusal: undefined, isLeftOut: true };
    return { value: undefined, isFilled: false, blanks: [{ ...blank, otherwise: () => this.refusal(slot, '') }] };
  }

  /** The first blank that a field's schema takes. If there is none, it gets the one that a control would give. */
  private cleared(slot: Slot<Part>, outline: Outline): Input {
    const { judge } = this;
    const { part, isOptional } = slot;
    const candidates = candidatesFor(judge, part, outline, isOptional);
    const taken = candidates.findIndex((blank) => !this.refusal(slot, blank));
    if (taken >= 0) return this.blank(slot, candidates[taken]);
    // Text keeps its type, since an object's refinements are skipped while a field has the wrong one.
    const isText = outline.kind === 'text' || judge.converts(part);
    const usual =
      EMPTY[outline.kind] ??
      (candidates[0] === false ? false : isText ? '' : candidates.at(-1) === undefined ? undefined : null);
    const worded = [usual, ...candidates].map((blank) => this.refusal(slot, blank)).find((one) => one?.message);
    return this.blank(slot, usual, worded ?? {});
  }

  private rows(slot: Slot<Part>, value: object): Input {
    const { item, spec } = slot.field;
    if (!item)
      return { value: slot.field.kind === 'files' ? fileListOf(value as File[]) : value, isFilled: true, blanks: [] };
    const row = {
      field: item,
      part: this.judge.reader.row(slot.part, spec.record ? 'record' : 'list'),
      isOptional: false,
      wasThere: true,
      isEdited: slot.isEdited,
    };
    const rows = Object.entries(value).map(
      ([key, one]) => [key, this.of({ ...row, steps: [...slot.steps, key] }, one)] as const,
    );
    return {
      value: spec.record
        ? Object.fromEntries(rows.map(([key, one]) => [key, one.value]))
        : rows.map(([, one]) => one.value),
      isFilled: true,
      blanks: rows.flatMap(([, one]) => one.blanks),
    };
  }

  /** What was loaded for a field, if it is as it was then. */
  private asLoaded(slot: Slot<Part>, loaded: unknown, value: unknown): Input | undefined {
    const shown = shownFor(slot.field, loaded);
    if (!isAsShown(slot.field, value, shown)) return undefined;
    const isBlank = isEmpty(slot.field, shown);
    const isPlainBlank = loaded === null || loaded === '';
    if (isBlank && isPlainBlank) {
      // What the schema refuses stays only until a person has dealt with the field.
      const input = this.blank(slot, loaded);
      return !input.blanks[0]!.refusal ? input : slot.isEdited ? undefined : this.worded(slot, input);
    }
    if (slot.isEdited) return undefined;
    const isNoRows = isBlank && typeof loaded === 'object' && isEmpty(slot.field, loaded);
    return isNoRows
      ? this.blank(slot, Array.isArray(loaded) ? EMPTY_ROWS : EMPTY_MAP)
      : { value: loaded, isFilled: !isBlank, blanks: [] };
  }

  /** A refused blank, with the words that the schema has for a cleared field if it has none for this. */
  private worded(slot: Slot<Part>, input: Input): Input {
    const [blank] = input.blanks as [Blank];
    const other = this.cleared(slot, this.judge.reader.outline(slot.part, STANDING)).blanks[0]!.refusal;
    return blank.refusal!.message || !other ? input : { ...input, blanks: [{ ...blank, refusal: other }] };
  }

  private object(slot: Slot<Part>, values: Record<string, unknown>): Input {
    const { judge } = this;
    const { kept, keys, other, isExact, isPost, isEdited } = memoryOf(values);
    const fields = slot.field.fields!;
    const pickers = new Set<string>();
    const object = narrowed(judge.reader, slot.part, (picker) => (pickers.add(picker), own(values, picker)));
    const given = Object.fromEntries(
      Object.entries(kept).filter(([name]) => !fields.has(name) && !Object.hasOwn(values, name)),
    );
    const blanks: Blank[] = [];
    const loadedKeys = new Set(keys);
    let isFilled = false;
    for (const [name, field] of fields) {
      if (!Object.hasOwn(values, name)) continue;
      const value = values[name];
      const edited = isEdited(name);
      const inner = {
        field,
        part: judge.reader.property(object, name),
        steps: [...slot.steps, name],
        isOptional: judge.isOptional(object, name),
        wasThere: edited || loadedKeys.has(name),
        isEdited: edited,
      };
      const input =
        (Object.hasOwn(kept, name) && this.asLoaded(inner, kept[name], value)) ||
        (isExact && !inner.wasThere ? this.missing(inner) : this.of(inner, value));
      if (input.value !== undefined || (!inner.isOptional && !isExact)) given[name] = input.value;
      for (const blank of input.blanks) blanks.push(pickers.has(name) ? { ...blank, isPicker: true } : blank);
      isFilled ||= input.isFilled;
    }
    const whole = { value: given, isFilled, blanks };
    if (isFilled || !slot.steps.length) return whole;
    const isWhole = !whole.blanks.some(({ refusal }) => refusal);
    if (other !== undefined && !slot.isEdited) {
      // The errors of its fields tell a person more than that a group is `null`.
      return other === null && !isWhole
        ? this.absent(slot, [null], whole)
        : { value: other, isFilled: false, blanks: [] };
    }
    if (isExact && !keys) return this.missing(slot);
    // An object that was loaded is there, unless a person has emptied what it needs.
    if (keys && !isPost && (isWhole || !slot.isEdited)) return { ...whole, isFilled: true };
    if (!slot.wasThere && slot.isOptional) return { ...whole, value: undefined, blanks: [] };
    const hasDefault = judge.hasDefault(slot.part);
    return hasDefault && isWhole ? whole : this.absent(slot, hasDefault ? [null] : [null, undefined], whole);
  }

  /** An empty object as the first of these that its schema takes, or else with its blank fields. */
  private absent(slot: Slot<Part>, blanks: readonly unknown[], whole: Input): Input {
    const { judge } = this;
    const { nullable } = judge.reader.outline(slot.part, STANDING);
    const fits = (blank: unknown) => (blank === null ? nullable : slot.isOptional) && !this.refusal(slot, blank);
    const taken = blanks.findIndex(fits);
    return taken < 0 ? whole : { value: blanks[taken], isFilled: false, blanks: [] };
  }

  /** A key that a request's JSON lacks. */
  private missing(slot: Slot<Part>): Input {
    const nothing = { value: undefined, isFilled: false, blanks: [] };
    return slot.isOptional
      ? nothing
      : this.worded(slot, this.blank(slot, undefined, this.refusal(slot, undefined) ?? {}));
  }

  of(slot: Slot<Part>, value: unknown): Input {
    const { field, part, isOptional, wasThere } = slot;
    const { spec } = field;
    if (field.fields) return this.object(slot, value as Record<string, unknown>);
    // A group that was put in place of the schema's own goes as it is.
    if (spec.fields) return { value, isFilled: true, blanks: [] };
    const outline = this.judge.reader.outline(part, STANDING);
    const isBlank = isEmpty(field, value) || (value === false && outline.kind === 'boolean' && !outline.hasThreeStates);
    const initial = spec.branches ? outline.initial : spec.initial;
    const isInitial = (initial == null ? isBlank : equal(value, initial)) || (!wasThere && equal(value, spec.initial));
    // The schema adds its own default, which need not pass its checks.
    if (isOptional && !wasThere && isInitial && (initial == null || this.judge.hasDefault(part)))
      return this.leftOut(slot);
    if (isBlank) return { ...this.cleared(slot, outline), isFilled: wasThere && initial != null && !isInitial };
    if (spec.item) return { ...this.rows(slot, value as object), isFilled: !isInitial };
    return {
      value: holdsDay(field) ? startOf(value as string, field.kind === 'utcDate') : value,
      isFilled: !isInitial,
      blanks: [],
    };
  }
}

/** What the whole form gives its schema. Fields that `.extend()` added are not in it. */
export const inputOf = <Part>(judge: Judge<Part>, root: Mapped<Part>, values: unknown): Input =>
  new Inputs(judge).of(
    { field: root, part: root.part, steps: [], isOptional: false, wasThere: true, isEdited: false },
    values,
  );
