// The two ways to read a JSON Schema: for a new answer, and for a stored document that must lose nothing.
import { isBadName } from '../../core/internal/definition.js';
import type { Outline, Standing } from '../fields/outline.js';
import { typesOf } from '../json/allowed.js';
import { JsonReader } from '../json/reader.js';
import { allIn, entryOf, isOpenTuple, namesOf, subschemasFrom, type Subschemas } from '../json/subschemas.js';

type Types = readonly string[] | undefined;

/** An answer leaves out whatever is blank, so an empty list is missing too. */
export class AnswerReader extends JsonReader {
  override outline(part: Subschemas, standing: Standing): Outline {
    const outline = super.outline(part, standing);
    return { ...outline, isRequired: !outline.nullable && outline.kind !== 'group' };
  }

  protected override present(part: Subschemas): Subschemas {
    return part;
  }

  protected override typesOf(part: Subschemas): Types {
    return typesOf(part);
  }

  /** An answer has no other way to hold a declared property, so `group` is left to refuse a name that no field can have. */
  protected override names(object: Subschemas): string[] {
    return [...super.names(object), ...namesOf(object).filter(isBadName)];
  }

  protected override kindOf(part: Subschemas, types: Types, nullable: boolean, standing: Standing) {
    const kind = super.kindOf(part, types, nullable, standing);
    return kind === 'record' && standing.depth > 0 ? 'json' : kind;
  }
}

/** A document has only what it was stored with, so no field starts with a default. */
export class DocumentReader extends JsonReader {
  override outline(part: Subschemas, standing: Standing): Outline {
    return { ...super.outline(part, standing), initial: undefined, isConstant: false, isUngrouped: true };
  }

  override row(part: Subschemas, kind: 'list' | 'record'): Subschemas {
    const row = super.row(part, kind);
    // The positions stay as alternatives, so that a secret in one of them is found.
    return kind === 'list' && isOpenTuple(this.present(part)) ? subschemasFrom([], [row, subschemasFrom([{}])]) : row;
  }

  /** A key that a map requires is a row like any other. */
  protected override declared(object: Subschemas): string[] {
    const hasProperties = allIn(object).some(({ properties = {} }) => Object.keys(properties).length);
    return hasProperties || !allIn(entryOf(object)).length ? namesOf(object) : [];
  }

  protected override kindOf(part: Subschemas, types: Types, nullable: boolean, standing: Standing) {
    const kind = super.kindOf(part, types, nullable, standing);
    // A row has no object around it to remember whether its blank was `null`.
    const isNullableRow = nullable && standing.standsAlone && standing.depth > 0;
    return isNullableRow && /^(text|list|record|choices)$/.test(kind) ? 'json' : kind;
  }
}
