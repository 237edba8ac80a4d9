// From the outline of a value to a declared field.
import { boolean, choice, choices, custom, date, group, integer, list, number, text } from '../index.js';
import type { Fields, FieldSpec } from '../index.js';
import { escapeName, isLeaf, isObject, joinPath, type Spec } from '../internal/definition.js';
import { isRecord, own, stepInto, type Keywords } from './node.js';
import type { Unchecked } from './normalize.js';
import { allIn, namesOf, nearest, optionsOf, outlineOf, propertyOf, rowOf, typeOf, typesOf } from './outline.js';
import type { Option, Outline } from './outline.js';

/** The `meta` of each field that comes from a JSON Schema. */
export interface JsonSchemaMeta {
  /** The keywords that always apply to the field, such as `description`, `format` and your own `x-…`. */
  readonly schema: Readonly<Record<string, unknown>>;
  /** Its object lists it as required. The field's own `required` also asks that the object cannot be left out. */
  readonly required: boolean;
  /** For a choice, each option's key and label. */
  readonly options: readonly { readonly key: string; readonly label: string }[];
}

/** Where a field stands. */
export interface Position {
  readonly pattern: string;
  /** Its JSON Pointer, were every `$ref` and branch written in place. */
  readonly pointer: string;
  readonly required: boolean;
  /** No object around it, up to its row or the form, is optional. */
  readonly certain: boolean;
  /** It is in an object or an array that is secret. */
  readonly secret?: boolean;
  /** Its part of the `default` of an object above. */
  readonly inherited?: unknown;
  readonly onUnchecked: (note: Unchecked) => void;
  readonly onReadOnly: (pattern: string) => void;
}

/** A declared field, with what its answer needs. */
export interface Made {
  readonly spec: Spec;
  readonly outline: Outline;
  readonly required: boolean;
  readonly nullable: boolean;
  readonly fields?: ReadonlyMap<string, Made>;
  readonly item?: Made;
}

/** Marks a field as required. The verdict is the validator's. */
const MARK = /* @__PURE__ */ Object.assign(() => undefined, { required: true });

const asText = (value: unknown): string => (isObject(value) ? JSON.stringify(value) : String(value));

function choiceOf(listed: readonly Option[], many: boolean, settings: object) {
  const offered = listed.filter(({ value }) => value !== null);
  const count = (keyOf: (value: unknown) => string) => new Set(offered.map(({ value }) => keyOf(value))).size;
  // 1 and "1" are two options.
  const optionKey = count(asText) === count(JSON.stringify) ? asText : (value: unknown) => JSON.stringify(value);
  const byKey = new Map(offered.map((option) => [optionKey(option.value), option]));
  const optionLabel = (value: unknown) => asText(byKey.get(optionKey(value))?.label ?? value);
  const values = [...byKey.values()].map(({ value }) => value);
  const naming = { ...settings, optionKey, optionLabel };
  return many ? choices(values, naming) : choice(values, naming);
}

/** A value of several types or of no fixed shape, typed as JSON. Where a string will do, it needs no quotes. */
function jsonField(types: readonly string[] | undefined, settings: object): FieldSpec {
  const takesText = !types || types.includes('string');
  function parse(typed: string): unknown {
    if (!typed.trim()) return null;
    try {
      const value: unknown = JSON.parse(typed, (_, one: unknown) => {
        if (typeof one === 'number' && !Number.isFinite(one)) throw new RangeError('JSON has no such number.');
        return one;
      });
      const fits = !types || types.includes(typeOf(value)) || (types.includes('integer') && Number.isInteger(value));
      return fits || !takesText ? value : typed;
    } catch (error) {
      if (takesText) return typed;
      throw error;
    }
  }
  const format = (value: unknown) =>
    takesText && typeof value === 'string' && parse(value) === value ? value : JSON.stringify(value);
  return custom<unknown>({ ...settings, initial: null, parse, format });
}

function leafOf(outline: Outline, types: readonly string[] | undefined, settings: object): FieldSpec {
  const only = types?.length === 1 ? types[0] : undefined;
  if (only === 'boolean') return boolean({ ...settings, nullable: true });
  const options = optionsOf(outline);
  if (options) return choiceOf(options, false, settings);
  // The format of `anyOf: [{ type: 'string', format }, { type: 'null' }]` counts too.
  const isDate = (one: Outline): boolean => {
    const branches = one.maybe.filter((branch) => typesOf(branch)?.includes('string'));
    return (
      nearest(one, 'format') === 'date' || (!nearest(one, 'type') && branches.length > 0 && branches.every(isDate))
    );
  };
  if (only === 'string') return isDate(outline) ? date(settings) : text(settings);
  if (only === 'integer') return integer(settings);
  if (types?.length && types.every((type) => type === 'number' || type === 'integer')) return number(settings);
  return jsonField(types, settings);
}

const OPEN = ['additionalProperties', 'patternProperties', 'unevaluatedProperties'];

/** The fields of an object. A property that no value can satisfy gets none. */
export function fieldsOf(outline: Outline, position: Position): Map<string, Made> {
  const defaults = position.inherited ?? nearest(outline, 'default');
  const fields = new Map<string, Made>();
  const keyword = OPEN.find((one) => allIn(outline).some((node) => isRecord(node[one])));
  if (keyword) {
    const message = `"${keyword}" allows properties that have no field, and the form leaves those out.`;
    position.onUnchecked({ pointer: position.pointer, keyword, message });
  }
  for (const name of namesOf(outline)) {
    const property = propertyOf(outline, name);
    if (typesOf(property)?.length === 0) continue;
    const required = outline.sure.some((node) => node.required?.includes(name));
    const pattern = joinPath(position.pattern, escapeName(name));
    const inherited = isRecord(defaults) ? own(defaults, name) : undefined;
    const certain = position.certain && required;
    const pointer = stepInto(`${position.pointer}/properties`, name);
    fields.set(name, make(property, { ...position, pattern, pointer, required, certain, inherited }));
  }
  return fields;
}

/** The declarations of an object's fields. */
export const declare = (fields: ReadonlyMap<string, Made>): Fields =>
  Object.fromEntries([...fields].map(([name, { spec }]) => [name, spec as unknown as FieldSpec]));

function shapeOf(outline: Outline, types: readonly string[] | undefined, position: Position, settings: object) {
  const only = types?.length === 1 && !optionsOf(outline) ? types[0] : undefined;
  const isClosed = (node: Keywords) => node.properties && !node.additionalProperties && !node.patternProperties;
  if (only === 'object' && (namesOf(outline).length || allIn(outline).some(isClosed))) {
    const fields = fieldsOf(outline, position);
    return { spec: group(declare(fields), settings), fields };
  }
  if (only !== 'array') return { spec: leafOf(outline, types, settings) };
  const row = rowOf(outline);
  const options = nearest(outline, 'uniqueItems') ? optionsOf(row) : undefined;
  if (options && !allIn(outline).some(({ prefixItems }) => prefixItems))
    return { spec: choiceOf(options, true, settings) };
  const pattern = joinPath(position.pattern, '*');
  const item = make(row, {
    ...position,
    pattern,
    pointer: `${position.pointer}/items`,
    required: false,
    certain: true,
    inherited: undefined,
  });
  return { spec: list(item.spec as unknown as FieldSpec, settings), item };
}

function initialOf(spec: Spec, outline: Outline, { inherited, certain, pointer, onUnchecked }: Position): unknown {
  const initial = inherited === undefined ? nearest(outline, 'default') : inherited;
  // There is nothing to ask about a constant, unless it is a consent.
  if (initial === undefined && certain && spec.kind === 'choice' && nearest(outline, 'const') !== undefined) {
    return spec.options![0];
  }
  // An object has handed its default to its fields.
  if (initial == null || (spec.fields && isRecord(initial))) return undefined;
  if (isLeaf(spec) ? spec.admit!(initial, false) !== undefined : spec.item && Array.isArray(initial)) return initial;
  const message = 'The default is no value for this field, so it starts blank.';
  onUnchecked({ pointer, keyword: 'default', message });
  return undefined;
}

const isSecret = ({ writeOnly, format }: Keywords): boolean => writeOnly === true || format === 'password';

/** Whether any part of a value is secret, as matters for one that is kept whole. */
const holdsSecret = (outline: Outline): boolean =>
  allIn(outline).some((node) => {
    const { properties = {}, patternProperties = {}, additionalProperties, prefixItems = [], items } = node;
    const named = [...Object.values(properties), ...Object.values(patternProperties)];
    return isSecret(node) || holdsSecret(outlineOf([...named, additionalProperties, ...prefixItems, items]));
  });

function make(outline: Outline, position: Position): Made {
  const { required, certain, pattern } = position;
  const allTypes = typesOf(outline);
  const nullable = !!allTypes?.includes('null');
  const schema = Object.fromEntries(outline.sure.toReversed().flatMap((node) => Object.entries(node)));
  // A branch's title names the field only if nothing but branches declare it.
  const title = schema.title ?? (outline.sure.length ? undefined : allIn(outline).find((node) => node.title)?.title);
  const secret = position.secret || allIn(outline).some(isSecret);
  if (schema.readOnly === true) position.onReadOnly(pattern);
  const shape = shapeOf(
    outline,
    allTypes?.filter((type) => type !== 'null'),
    { ...position, secret },
    { label: title || undefined },
  );
  const plain = shape.spec as Spec;
  const options = (plain.options ?? []).map((one) => ({ key: plain.keyOf!(one), label: plain.labelOf!(one) }));
  const meta: JsonSchemaMeta = { schema, required: required && !nullable, options };
  const rules = certain && !nullable && !plain.fields ? [MARK as NonNullable<Spec['rules']>[number]] : [];
  return {
    ...shape,
    spec: {
      ...plain,
      meta,
      rules,
      initial: initialOf(plain, outline, position),
      ...(plain.admit && { secret: secret || holdsSecret(outline) }),
    },
    outline,
    required,
    nullable,
  };
}
