// What the readers of JSON Schema share. Each adds how its own kind of form differs.
import { isBadName } from '../../core/internal/definition.js';
import { unique } from '../fields/data.js';
import type * as neutral from '../fields/outline.js';
import type { Outline, Property, Reader, Standing } from '../fields/outline.js';
import { isOpen, optionsOf, typesOf } from './allowed.js';
import { reachableFrom, unfoldedSize } from './cycles.js';
import { holdsSchemas } from './keywords.js';
import type { Keywords, Node } from './node.js';
import { firstPickerIn, uses, whenNotNull } from './pickers.js';
import { allIn, conditionNamesOf, entryOf, isOpenMap, isRequired, namesOf } from './subschemas.js';
import { nearest, propertyOf, rowOf, type Subschemas } from './subschemas.js';

/** A declared field, with its subschemas. */
export type Mapped = neutral.Mapped<Subschemas>;

const isSecret = ({ writeOnly, format }: Keywords): boolean => writeOnly === true || format === 'password';

const isClosed = (node: Keywords) => node.properties && !node.additionalProperties && !node.patternProperties;

/** A branch's title names a field only if nothing but branches declare it. */
const titleOf = (part: Subschemas): string | undefined =>
  ((nearest(part, 'title') ?? (part.sure.length ? '' : allIn(part).find((node) => node.title)?.title)) as string) ||
  undefined;

/** Whether a string is a day. The format of `anyOf: [{ type: 'string', format }, { type: 'null' }]` counts too. */
function isDay(part: Subschemas): boolean {
  const branches = part.maybe.filter((branch) => typesOf(branch)?.includes('string'));
  return nearest(part, 'format') === 'date' || (!nearest(part, 'type') && branches.length > 0 && branches.every(isDay));
}

function boundsOf(part: Subschemas): Outline['bounds'] {
  const bound = (keyword: string, exclusive: string, step: number) =>
    (nearest(part, keyword) as number | undefined) ?? ((nearest(part, exclusive) as number) + step || undefined);
  return { min: bound('minimum', 'exclusiveMinimum', 1), max: bound('maximum', 'exclusiveMaximum', -1) };
}

/** Reads a normalized JSON Schema. */
export class JsonReader implements Reader<Subschemas> {
  /** How many subschemas there are if each is written in place, unless the schema is recursive. */
  readonly size: number | undefined;
  private readonly hasSecrets: boolean;
  private readonly ids = new Map<Keywords, number>();

  constructor(root: Node) {
    this.size = unfoldedSize(root);
    this.hasSecrets = reachableFrom([root]).some(isSecret);
  }

  outline(given: Subschemas, standing: Standing): Outline {
    const part = this.present(given);
    const allTypes = this.typesOf(given);
    // The form is a group even if the whole value may be something else too.
    const isForm =
      !standing.depth &&
      typesOf(given)?.includes('object') &&
      !optionsOf(given) &&
      this.names(whenNotNull(given)).length;
    const types = isForm ? ['object'] : allTypes?.filter((type) => type !== 'null');
    const nullable = !!allTypes?.includes('null');
    const kind = this.kindOf(part, types, nullable, standing);
    const hasThreeStates = this.hasThreeStates(nullable, standing);
    const isBox = kind === 'boolean' && !hasThreeStates;
    const entries = part.sure.toReversed().flatMap((node) => Object.entries(node));
    // Those of a recursive schema lack the subschemas, so that a field's state stays plain JSON.
    const isShown = ([key, one]: [string, unknown]) => one !== undefined && (!!this.size || !holdsSchemas(key));
    return {
      kind,
      nullable,
      types,
      hasThreeStates,
      options: optionsOf(kind === 'choices' ? rowOf(part) : part),
      isUngrouped: kind === 'integer',
      bounds: kind === 'number' || kind === 'integer' ? boundsOf(part) : undefined,
      label: titleOf(part),
      keywords: Object.fromEntries(entries.filter(isShown)),
      initial: nearest(part, 'default'),
      isConstant: nearest(part, 'const') !== undefined,
      // An empty list is a value, and so is a box that may stay unticked.
      isRequired:
        !nullable &&
        (isBox ? !!optionsOf(part)?.every(({ value }) => value === true) : !/^(group|list|record|choices)$/.test(kind)),
      isSecret: allIn(given).some(isSecret),
      holdsSecret: () => this.hasSecrets && reachableFrom(allIn(part)).some(isSecret),
      isReadonly: nearest(part, 'readOnly') === true,
      isOpenMap: kind === 'record' && isOpenMap(part),
    };
  }

  properties(given: Subschemas): Property<Subschemas>[] {
    const object = this.present(given);
    return this.names(object).flatMap((name) => {
      const part = propertyOf(object, name);
      const required = isRequired(object, name);
      // A property that no value can satisfy gets no field.
      return typesOf(part)?.length === 0 ? [] : { name, part, required, certain: required };
    });
  }

  readonly picker = firstPickerIn;

  uses(object: Subschemas, name: string): boolean {
    return uses(object, name);
  }

  property(object: Subschemas, name: string): Subschemas {
    return propertyOf(whenNotNull(object), name);
  }

  row(part: Subschemas, kind: 'list' | 'record'): Subschemas {
    return (kind === 'list' ? rowOf : entryOf)(this.present(part));
  }

  identify(part: Subschemas): string {
    const idOf = (node: Keywords) => this.ids.get(node) ?? this.ids.set(node, this.ids.size).get(node)!;
    return this.telling(part).map(idOf).sort().join();
  }

  varies({ maybe }: Subschemas): boolean {
    return maybe.length > 0;
  }

  /** The subschemas of the value where it is there. */
  protected present(part: Subschemas): Subschemas {
    return whenNotNull(part);
  }

  protected typesOf(part: Subschemas): readonly string[] | undefined {
    return isOpen(part) ? undefined : typesOf(part);
  }

  /** The subschemas that tell one value from another. */
  protected telling(part: Subschemas): readonly Keywords[] {
    return allIn(this.present(part));
  }

  /** The names that an object declares for its fields. */
  protected declared(object: Subschemas): string[] {
    return namesOf(object);
  }

  /** The names of an object's fields. There are none for a map. */
  protected names(object: Subschemas): string[] {
    const declared = this.declared(object);
    return declared.length ? unique([...declared, ...conditionNamesOf(object)]).filter((name) => !isBadName(name)) : [];
  }

  protected hasThreeStates(_nullable: boolean, _standing: Standing): boolean {
    return true;
  }

  /** Whether an array of listed values holds each at most once, in no order. */
  protected isSet(array: Subschemas): boolean {
    return !!nearest(array, 'uniqueItems') && !allIn(array).some(({ prefixItems }) => prefixItems);
  }

  protected kindOf(part: Subschemas, types: readonly string[] | undefined, _: boolean, __: Standing): Outline['kind'] {
    const only = types?.length === 1 ? types[0] : undefined;
    if (only === 'boolean') return only;
    if (optionsOf(part)) return 'choice';
    if (only === 'object') return this.names(part).length || allIn(part).some(isClosed) ? 'group' : 'record';
    if (only === 'array') return this.isSet(part) && optionsOf(rowOf(part)) ? 'choices' : 'list';
    if (only === 'string') return isDay(part) ? 'day' : 'text';
    if (only === 'integer') return only;
    return types?.length && types.every((type) => type === 'number' || type === 'integer') ? 'number' : 'json';
  }
}
