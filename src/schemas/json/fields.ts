// From the outline of a value to a declared field. This is the one mapping behind fromJsonSchema and fromSchema.
import { group, lazy, list, record, type Fields, type FieldSpec } from '../../index.js';
import { escapeName, isLeaf, joinPath, type Spec } from '../../core/internal/definition.js';
import { isOpen, optionsOf, typesOf } from './allowed.js';
import { hasPicker, isChosen, isRequiredWhereDeclared, whenNotNull } from './pickers.js';
import { canStartWith, holdsSecret, isSecret, metaOf, titleOf } from './describe.js';
import { choiceOf, jsonField, leafOf } from '../fields/leaves.js';
import type { Mapped, Mapping, Position } from './mapped.js';
import { isRecord, own, stepInto, type Keywords, type Unchecked } from './node.js';
import {
  allIn,
  conditionNamesOf,
  entryOf,
  isOpenMap,
  isOpenTuple,
  isRequired,
  namesOf,
  nearest,
  outlineOf,
  propertyOf,
  rowOf,
  type Outline,
} from './subschemas.js';

/** What one attempt at mapping a schema knows of it, and may spend on it. */
export interface Limits {
  readonly isRecursive: boolean;
  readonly hasSecrets: boolean;
  /** Objects and arrays below this depth are kept whole. */
  readonly depth: number;
  readonly fields: number;
}

/** Thrown when there are more fields than the limits allow. */
export class TooManyFields extends Error {}

type Kind = Pick<Mapped, 'fields' | 'item'> & { readonly spec: FieldSpec };

/** Marks a field as required. The verdict is the schema's. */
const MARK = /* @__PURE__ */ Object.assign(() => undefined, { required: true as const });

const canNameField = (name: string) => !/^(\*|__proto__|)$/.test(name);

const isClosed = (node: Keywords) => node.properties && !node.additionalProperties && !node.patternProperties;

/** One attempt at mapping a schema. */
export class Builder {
  readonly notes: Unchecked[] = [];
  private count = 0;
  private repeats = 0;
  private readonly ids = new Map<Keywords, number>();
  /** The rows that are being declared, and those that turned out to be recursive. */
  private readonly rows = new Map<string, { row: Mapped; spec: FieldSpec }>();

  constructor(
    private readonly mapping: Mapping,
    private readonly limits: Limits,
  ) {}

  /** The names of an object's fields. There are none for a map. */
  namesOf(outline: Outline): string[] {
    const { purpose } = this.mapping;
    const nodes = allIn(outline);
    // A key that a map requires is a row like any other.
    const isMap =
      allIn(entryOf(outline)).length && !nodes.some(({ properties = {} }) => Object.keys(properties).length);
    if (purpose === 'document' && isMap) return [];
    const listed = purpose === 'input' ? nodes.flatMap(({ propertyNames }) => listedNames(propertyNames)) : [];
    const names = [...namesOf(outline), ...listed];
    // An answer has no other way to hold a declared property, so there `group` refuses a name that no field can have.
    const declared = purpose === 'answer' ? names : names.filter(canNameField);
    return [...new Set(names.length ? [...declared, ...conditionNamesOf(outline).filter(canNameField)] : [])];
  }

  /** The field for a value. `asObject` gives it a group even if it may be something else too. */
  field(given: Outline, position: Position, mapped = {} as Mapped, asObject = false): Mapped {
    if (++this.count > this.limits.fields) throw new TooManyFields();
    const { purpose, fieldAt } = this.mapping;
    const { required, certain, pattern, pointer, standsAlone, isActive, isGuess = false } = position;
    const outline = purpose === 'answer' ? given : whenNotNull(given);
    const allTypes = purpose !== 'answer' && isOpen(given) ? undefined : typesOf(given);
    const nullable = !!allTypes?.includes('null');
    const types = asObject ? ['object'] : allTypes?.filter((type) => type !== 'null');
    const secret = position.secret || allIn(given).some(isSecret);
    const replacement = pattern ? fieldAt?.(pattern, outline) : undefined;
    const kind = replacement
      ? { spec: replacement }
      : this.kindOf(outline, types, nullable, { ...position, secret }, mapped);
    const plain = kind.spec as unknown as Spec;

    const isMarked = certain && !nullable && (purpose === 'answer' ? !plain.fields : canBeBlank(plain, outline));
    const attachments: Spec['attachments'] = [
      ...(plain.attachments ?? []),
      ...(isActive ? [{ kind: 'active', pattern: '', callback: isActive } as const] : []),
      // To a Standard Schema, read-only means that the parsed value is frozen.
      ...(pattern && purpose !== 'input' && nearest(outline, 'readOnly') === true
        ? [{ kind: 'readonly', pattern: '', callback: () => true } as const]
        : []),
    ];
    const spec: Spec = {
      ...plain,
      label: plain.label ?? titleOf(outline),
      meta: plain.meta ?? metaOf(outline, plain, required && !nullable, this.limits.isRecursive),
      rules: [...(isMarked ? [MARK] : []), ...(plain.rules ?? [])],
      initial: plain.initial ?? this.initialOf({ ...kind, spec: plain, outline }, position),
      ...(attachments.length > 0 && { attachments }),
      ...(isLeaf(plain) && { secret: plain.secret || secret || (this.limits.hasSecrets && holdsSecret(outline)) }),
    };
    return Object.assign(mapped, kind, { spec, outline: given, pointer, required, nullable, standsAlone, isGuess });
  }

  private note(pointer: string, keyword: string, message: string): undefined {
    this.notes.push({ pointer, keyword, message });
  }

  /** Text that two outlines share if they have the same subschemas. */
  private identify(outline: Outline): string {
    const idOf = (node: Keywords) => this.ids.get(node) ?? this.ids.set(node, this.ids.size).get(node)!;
    // A subschema that only leads to others, as the wrapper of an optional or described value does, has no say.
    const telling = allIn(outline).filter(
      (node) => this.mapping.purpose !== 'input' || node.type?.some((one) => one !== 'null'),
    );
    return telling.map(idOf).sort().join();
  }

  private kindOf(
    outline: Outline,
    types: string[] | undefined,
    nullable: boolean,
    position: Position,
    mapped: Mapped,
  ): Kind {
    const { purpose } = this.mapping;
    const only = types?.length === 1 && !optionsOf(outline) ? types[0] : undefined;
    // A row has no object around it to remember whether its blank was `null`.
    const isNullableRow = purpose === 'document' && nullable && position.standsAlone && !!position.pattern;
    if (only !== 'object' && only !== 'array') {
      const hasTwoStates = purpose === 'input' && !nullable && (position.required || position.standsAlone);
      const spec = leafOf(outline, types, { hasTwoStates, hasDates: purpose !== 'input' });
      return { spec: isNullableRow && spec.kind === 'text' ? jsonField(types) : spec };
    }
    const keepWhole = (keyword: string, why: string) =>
      this.note(position.pointer, keyword, `${why}, so it is one field that is typed as JSON.`) ?? {
        spec: jsonField(types),
      };
    if (position.depth > this.limits.depth)
      return keepWhole('type', 'The schema has too many fields to spell this out');
    if (only === 'object' && (this.namesOf(outline).length || allIn(outline).some(isClosed))) {
      const identity = this.identify(outline);
      if (this.limits.isRecursive && position.around.includes(identity))
        return keepWhole('$ref', 'This object contains itself');
      return this.groupOf(outline, { ...position, around: [...position.around, identity] }, mapped);
    }
    if (isNullableRow) return { spec: jsonField(types) };
    if (only === 'array') return this.listOf(outline, position);
    if (purpose === 'answer' && position.depth > 0) return { spec: jsonField(types) };
    const isGuess = position.isGuess || isOpenMap(outline);
    const { row, spec } = this.rowOf(entryOf(outline), { ...position, isGuess }, '*.value', 'additionalProperties');
    return { spec: record(spec), item: row };
  }

  private groupOf(outline: Outline, position: Position, mapped: Mapped): Kind {
    const { purpose, onlyChosenBranch, mapperOf } = this.mapping;
    const defaults = purpose === 'answer' ? (position.inherited ?? nearest(outline, 'default')) : undefined;
    const fields = new Map<string, Mapped>();
    const names = this.namesOf(outline);
    if (this.count + names.length > this.limits.fields) throw new TooManyFields();
    for (const name of names) {
      const declared = propertyOf(outline, name);
      // A property that no value can satisfy gets no field.
      if (typesOf(declared)?.length === 0) continue;
      const property =
        purpose === 'input' && !declared.sure.length && declared.maybe.length === 1 ? declared.maybe[0]! : declared;
      const required = (purpose === 'input' ? isRequiredWhereDeclared : isRequired)(outline, name);
      const isInBranch = onlyChosenBranch && !isChosen(outline, name, () => undefined);
      const inner: Position = {
        ...position,
        pattern: joinPath(position.pattern, escapeName(name)),
        pointer: stepInto(`${position.pointer}/properties`, name),
        depth: position.depth + 1,
        required,
        certain: position.certain && required && (isRequired(outline, name) || hasPicker(outline)),
        standsAlone: false,
        inherited: isRecord(defaults) ? own(defaults, name) : undefined,
        isActive: isInBranch ? ({ parent }) => isChosen(outline, name, (picker) => parent[picker]) : undefined,
      };
      fields.set(name, this.field(property, inner));
    }
    const specs = Object.fromEntries([...fields].map(([name, { spec }]) => [name, spec])) as unknown as Fields;
    return { spec: Object.assign(group(specs), { mapper: mapperOf(mapped) }), fields };
  }

  private listOf(outline: Outline, position: Position): Kind {
    const hasAnyRows = this.mapping.purpose === 'document' && isOpenTuple(outline);
    // The positions stay as alternatives, so that a secret in one of them is found.
    const items = hasAnyRows ? outlineOf([], [rowOf(outline), outlineOf([{}])]) : rowOf(outline);
    const isSet =
      this.mapping.purpose === 'input'
        ? typesOf(items)?.every((type) => /^(string|number|integer)$/.test(type))
        : nearest(outline, 'uniqueItems') && !allIn(outline).some(({ prefixItems }) => prefixItems);
    const options = isSet ? optionsOf(items) : undefined;
    if (options) return { spec: choiceOf(options, true) };
    const { row, spec } = this.rowOf(items, position, '*', 'items');
    return { spec: list(spec), item: row };
  }

  /** The field of a row. A row that is met again inside itself is the same field, which is how recursion ends. */
  private rowOf(
    outline: Outline,
    { pattern, pointer, depth, secret = false, isGuess = false }: Position,
    step: string,
    keyword: string,
  ) {
    const key = `${secret} ${isGuess}  ${typesOf(outline)?.join()} ${this.identify(outline)}`;
    const known = this.limits.isRecursive ? this.rows.get(key) : undefined;
    if (known) return (this.repeats++, known);
    const row = {} as Mapped;
    const before = this.repeats;
    this.rows.set(key, { row, spec: lazy(() => row.spec) as FieldSpec });
    const place = {
      pattern: joinPath(pattern, step),
      pointer: `${pointer}/${keyword}`,
      depth: depth + 1,
      secret,
      isGuess,
    };
    this.field(outline, { ...place, required: false, certain: true, standsAlone: true, around: [] }, row);
    if (this.repeats === before) this.rows.delete(key);
    return { row, spec: row.spec as unknown as FieldSpec };
  }

  private initialOf(mapped: Pick<Mapped, 'spec' | 'outline' | 'fields' | 'item'>, position: Position): unknown {
    const { spec, outline } = mapped;
    if (this.mapping.purpose === 'document') return undefined;
    const initial = position.inherited === undefined ? nearest(outline, 'default') : position.inherited;
    // There is nothing to ask about a constant, unless it is a consent.
    if (
      initial === undefined &&
      position.certain &&
      spec.kind === 'choice' &&
      nearest(outline, 'const') !== undefined
    ) {
      return spec.options![0];
    }
    // An object hands its default to its fields.
    if (initial == null || (spec.fields && isRecord(initial))) return undefined;
    if (canStartWith(mapped, initial)) return initial;
    return this.note(position.pointer, 'default', 'The default is no value for this field, so it starts blank.');
  }
}

/** Whether a field has a state that stands for no value. An empty list is a value, and so is a box that may stay unticked. */
const canBeBlank = (spec: Spec, outline: Outline): boolean =>
  spec.blank === false
    ? !!optionsOf(outline)?.every(({ value }) => value === true)
    : isLeaf(spec) && spec.kind !== 'choices';

const listedNames = (names: Keywords['propertyNames']): string[] =>
  (optionsOf(outlineOf([names])) ?? []).map(({ value }) => String(value));
