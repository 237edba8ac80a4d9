// Reads the JSON Schema of a Standard Schema's input. Its fields must agree with the types that the compiler gives them.
import type { Outline, Property, Standing } from '../fields/outline.js';
import { isOpen, optionsOf, typesOf } from '../json/allowed.js';
import type { Keywords } from '../json/node.js';
import { firstPickerIn, isRequiredWhereDeclared } from '../json/pickers.js';
import { JsonReader } from '../json/reader.js';
import { allIn, namesOf, rowOf, subschemasFrom, type Subschemas } from '../json/subschemas.js';

const NATIVE_KINDS: Readonly<Record<string, Outline['kind']>> = { date: 'utcDate', bigint: 'bigint', file: 'file' };

const listedNames = ({ propertyNames }: Keywords): string[] =>
  (optionsOf(subschemasFrom([propertyNames])) ?? []).map(({ value }) => String(value));

/** Reads the input of a Standard Schema. */
export class InputReader extends JsonReader {
  override outline(part: Subschemas, standing: Standing): Outline {
    // Here read-only means that the parsed value is frozen.
    return { ...super.outline(part, standing), isReadonly: false, isUngrouped: false };
  }

  override properties(given: Subschemas): Property<Subschemas>[] {
    const object = this.present(given);
    return super.properties(given).map(({ name, part, certain }) => {
      const required = isRequiredWhereDeclared(object, name);
      const isOfOneBranch = !part.sure.length && part.maybe.length === 1;
      return {
        name,
        part: isOfOneBranch ? part.maybe[0]! : part,
        required,
        certain: certain || (required && !!firstPickerIn(object)),
      };
    });
  }

  override uses(object: Subschemas, name: string): boolean {
    return super.uses(object, name) || this.declared(this.present(object)).includes(name);
  }

  /** A subschema that only leads to others, as the wrapper of an optional or described value does, has no say. */
  protected override telling(part: Subschemas): readonly Keywords[] {
    return super.telling(part).filter(({ type }) => type?.some((one) => one !== 'null'));
  }

  protected override declared(object: Subschemas): string[] {
    return [...namesOf(object), ...allIn(object).flatMap(listedNames)];
  }

  protected override hasThreeStates(nullable: boolean, { required, standsAlone }: Standing): boolean {
    return nullable || !(required || standsAlone);
  }

  protected override isSet(array: Subschemas): boolean {
    return !!typesOf(rowOf(array))?.every((type) => /^(string|number|integer)$/.test(type));
  }

  protected override kindOf(
    part: Subschemas,
    types: readonly string[] | undefined,
    nullable: boolean,
    standing: Standing,
  ) {
    const native = types?.length === 1 && !isOpen(part) && NATIVE_KINDS[types[0]!];
    const kind = native || super.kindOf(part, types, nullable, standing);
    return kind === 'day' ? 'text' : kind;
  }
}
