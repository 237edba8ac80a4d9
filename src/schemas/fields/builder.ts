// From outlines to declared fields. This is the one mapping behind fromZod, fromSchema and fromJsonSchema.
import { group, lazy, list, record, type Fields, type FieldSpec } from '../../index.js';
import { equal, escapeName, followBranches, isLeaf, joinPath, valuesAbove } from '../../core/internal/definition.js';
import type { Branches, Spec } from '../../core/internal/definition.js';
import { chosenPart, type Descent } from './branches.js';
import { asText, isRecord, own } from './data.js';
import { canStartWith, loadingBranchDefaults } from './defaults.js';
import { leafOf, showingAnyValue } from './leaves.js';
import { stepInto, type JsonSchemaMeta, type Mapped, type Mapping, type Outline } from './outline.js';
import type { Standing, Unchecked } from './outline.js';

/** Where a field stands. */
export interface Position<Part> extends Standing {
  readonly pattern: string;
  readonly pointer: string;
  /** No object around it, up to its row or the form, is optional. */
  readonly certain: boolean;
  /** The objects around it, up to its row or the form. */
  readonly around: readonly string[];
  readonly isGuess?: boolean;
  /** It is in an object or an array that is secret. */
  readonly secret?: boolean;
  /** Its part of the default of an object above. */
  readonly inherited?: unknown;
  readonly descent?: Descent<Part> | undefined;
  /** It picks the branch of the highest union, so it always offers them all. */
  readonly isPicker?: boolean;
}

/** Thrown when there are more fields than an attempt may make. */
export class TooManyFields extends Error {}

type Kind<Part> = Pick<Mapped<Part>, 'fields' | 'item'> & { readonly spec: FieldSpec };

const metaOf = ({ keywords, nullable }: Outline, spec: Spec, required: boolean): JsonSchemaMeta => ({
  schema: keywords,
  required: required && !nullable,
  options: (Array.isArray(spec.options) ? spec.options : []).map((one: unknown) => ({
    key: spec.keyOf!(one),
    label: spec.labelOf!(one),
  })),
});

/** One attempt at mapping a schema. Objects and arrays below `depth` are kept whole. */
export class Builder<Part> {
  readonly notes: Unchecked[] = [];
  private count = 0;
  private repeats = 0;
  /** The rows that are being declared, and those that turned out to be recursive. */
  private readonly rows = new Map<string, { row: Mapped<Part>; spec: FieldSpec }>();

  constructor(
    private readonly mapping: Mapping<Part>,
    private readonly limits: { readonly depth: number; readonly fields: number },
  ) {}

  /** The field for a value. */
  field(part: Part, position: Position<Part>, mapped = {} as Mapped<Part>): Mapped<Part> {
    if (++this.count > this.limits.fields) throw new TooManyFields();
    const { reader, fieldAt } = this.mapping;
    const { required, certain, pattern, pointer, standsAlone, descent, isGuess = false } = position;
    const outline = reader.outline(part, position);
    const secret = position.secret || !!outline.isSecret;
    const replacement = pattern ? fieldAt?.(pattern) : undefined;
    const kind = replacement ? { spec: replacement } : this.kindOf(part, outline, { ...position, secret }, mapped);
    const plain = kind.spec as unknown as Spec;
    const varies = !!descent && !position.isPicker && isLeaf(plain) && reader.varies(part);
    const meta = plain.meta ?? metaOf(outline, plain, required);
    const branches = varies && !replacement ? this.branchesOf(position, meta) : undefined;
    const attachments = [...(plain.attachments ?? []), ...this.attachmentsOf(outline, position, branches)];
    const spec: Spec = {
      ...plain,
      label: plain.label ?? outline.label,
      meta,
      requiredBySchema: plain.requiredBySchema || (!varies && certain && outline.isRequired),
      rules: varies ? [this.markByBranch(position), ...(plain.rules ?? [])] : plain.rules,
      initial: plain.initial ?? this.initialOf({ ...kind, spec: plain }, outline, position),
      ...(outline.bounds && { bounds: outline.bounds }),
      ...(branches && { branches }),
      ...(attachments.length > 0 && { attachments }),
      ...(isLeaf(plain) && { secret: plain.secret || secret || !!outline.holdsSecret?.() }),
    };
    const { nullable } = outline;
    return Object.assign(mapped, kind, {
      spec,
      part,
      kind: outline.kind,
      pointer,
      required,
      nullable,
      standsAlone,
      isGuess,
    });
  }

  private note(pointer: string, keyword: string, message: string): undefined {
    this.notes.push({ pointer, keyword, message });
  }

  private attachmentsOf(outline: Outline, { descent, pattern }: Position<Part>, branches: Branches | undefined) {
    const isChosen = (above: (levels: number) => unknown) => !!chosenPart(this.mapping.reader, descent!, above);
    const isActive = (context: Parameters<typeof valuesAbove>[0]) => isChosen(valuesAbove(context));
    return [
      descent && (descent.names.length > 1 || !isChosen(() => undefined))
        ? ({ kind: 'active', pattern: '', callback: isActive } as const)
        : [],
      branches ? followBranches(branches) : [],
      pattern && outline.isReadonly ? ({ kind: 'readonly', pattern: '', callback: () => true } as const) : [],
    ].flat();
  }

  /** Marks a field as required in some branches. The verdict is the schema's. */
  private markByBranch(position: Position<Part>) {
    const { reader } = this.mapping;
    const required = (context: Parameters<typeof valuesAbove>[0]) => {
      const part = chosenPart(reader, position.descent!, valuesAbove(context));
      return !!part && position.certain && reader.outline(part, position).isRequired;
    };
    return Object.assign(() => undefined, { required: required as () => boolean });
  }

  /** What a field is in each branch. A spec is made when its branch is first chosen. */
  private branchesOf(position: Position<Part>, ownMeta: unknown): Branches {
    const { reader } = this.mapping;
    const specs: Record<string, Spec> = {};
    const keys = new Map<Part, string>();
    const add = (part: Part): string => {
      const outline = reader.outline(part, position);
      const plain = leafOf(outline.kind === 'files' ? { ...outline, kind: 'json' } : outline) as unknown as Spec;
      const initial = this.initialOf({ spec: plain }, outline, position);
      const made = metaOf(outline, plain, position.required);
      // An equal one is the same object, or a field's subscribers would hear of a change.
      const meta = [ownMeta, ...Object.values(specs).map((spec) => spec.meta)].find((one) => equal(one, made)) ?? made;
      // Branches that declare the field alike share a spec, so that a switch between them changes nothing.
      const key = asText([outline.kind, outline.hasThreeStates, outline.types, initial, meta]);
      specs[key] ??= { ...showingAnyValue(plain), initial, meta, ...(outline.bounds && { bounds: outline.bounds }) };
      return keys.set(part, key).get(part)!;
    };
    return {
      specs,
      pick(above) {
        const part = chosenPart(reader, position.descent!, above);
        return part && (keys.get(part) ?? add(part));
      },
    };
  }

  private kindOf(part: Part, outline: Outline, position: Position<Part>, mapped: Mapped<Part>): Kind<Part> {
    const { reader, isRecursive } = this.mapping;
    const { kind } = outline;
    if (kind !== 'group' && kind !== 'list' && kind !== 'record') return { spec: leafOf(outline) };
    const keepWhole = (keyword: string, why: string) =>
      this.note(position.pointer, keyword, `${why}, so it is one field that is typed as JSON.`) ?? {
        spec: leafOf(outline),
      };
    if (position.depth > this.limits.depth)
      return keepWhole('type', 'The schema has too many fields to spell this out');
    if (kind === 'group') {
      const identity = isRecursive ? reader.identify(part) : '';
      if (identity && position.around.includes(identity)) return keepWhole('$ref', 'This object contains itself');
      return this.groupOf(part, outline, { ...position, around: [...position.around, identity] }, mapped);
    }
    const isGuess = position.isGuess || !!outline.isOpenMap;
    const { row, spec } = this.rowOf(reader.row(part, kind), { ...position, isGuess }, kind);
    return { spec: kind === 'list' ? list(spec) : record(spec), item: row };
  }

  private groupOf(object: Part, outline: Outline, position: Position<Part>, mapped: Mapped<Part>): Kind<Part> {
    const { reader, onlyChosenBranch, onlyOwnPickers, spreadsDefaults, mapperOf } = this.mapping;
    const defaults = spreadsDefaults ? (position.inherited ?? outline.initial) : undefined;
    const outer = onlyOwnPickers ? undefined : position.descent;
    const isUnion = !outer && onlyChosenBranch && !!reader.picker(object);
    const descent = isUnion ? { from: object, names: [] } : outer;
    const fields = new Map<string, Mapped<Part>>();
    for (const { name, part, required, certain } of reader.properties(object)) {
      const inner = this.field(part, {
        ...position,
        pattern: joinPath(position.pattern, escapeName(name)),
        pointer: stepInto(`${position.pointer}/properties`, name),
        depth: position.depth + 1,
        required,
        certain: position.certain && certain,
        standsAlone: false,
        isPicker: isUnion && name === reader.picker(object)!.name,
        inherited: isRecord(defaults) ? own(defaults, name) : undefined,
        descent: descent && { from: descent.from, names: [...descent.names, name] },
      });
      fields.set(name, inner);
    }
    const specs = Object.fromEntries([...fields].map(([name, { spec }]) => [name, spec])) as unknown as Fields;
    const mapper = isUnion ? loadingBranchDefaults(mapped, mapperOf(mapped)) : mapperOf(mapped);
    return { spec: Object.assign(group(specs), { mapper }), fields };
  }

  /** The field of a row. A row that is met again inside itself is the same field, which is how recursion ends. */
  private rowOf(part: Part, { pattern, pointer, depth, secret = false, isGuess = false }: Position<Part>, of: string) {
    const { reader, isRecursive } = this.mapping;
    const standing = { depth: depth + 1, required: false, standsAlone: true };
    const { kind, nullable } = isRecursive ? reader.outline(part, standing) : ({} as Outline);
    const key = isRecursive ? `${secret} ${isGuess} ${kind} ${nullable} ${reader.identify(part)}` : '';
    const known = key && this.rows.get(key);
    if (known) return (this.repeats++, known);
    const row = {} as Mapped<Part>;
    const before = this.repeats;
    this.rows.set(key, { row, spec: lazy(() => row.spec) as FieldSpec });
    const [step, keyword] = of === 'list' ? ['*', 'items'] : ['*.value', 'additionalProperties'];
    const place = { pattern: joinPath(pattern, step), pointer: `${pointer}/${keyword}`, secret, isGuess };
    this.field(part, { ...place, ...standing, certain: true, around: [] }, row);
    if (this.repeats === before) this.rows.delete(key);
    return { row, spec: row.spec as unknown as FieldSpec };
  }

  private initialOf(field: Pick<Mapped<Part>, 'spec' | 'fields' | 'item'>, outline: Outline, position: Position<Part>) {
    const { spec } = field;
    const initial = position.inherited === undefined ? outline.initial : position.inherited;
    // There is nothing to ask about a constant, unless it is a consent.
    if (initial === undefined && position.certain && spec.kind === 'choice' && outline.isConstant)
      return spec.options![0];
    // An object hands its default to its fields.
    if (initial == null || (spec.fields && isRecord(initial))) return undefined;
    if (canStartWith(field, initial, outline)) return initial;
    return this.note(position.pointer, 'default', 'The default is no value for this field, so it starts blank.');
  }
}
