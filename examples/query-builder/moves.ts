import type { Field, Form, List, Values } from 'formchart';
import type { query } from './definition.js';

/** Where a term is: its index in each group on the way down. The whole query is at `[]`. */
export type Position = readonly number[];

/** The ways in which a term can move. */
export type Direction = 'up' | 'down' | 'in' | 'out';

type Query = Values<typeof query>;
type Term = ReturnType<List<typeof query.fields.terms>['at']>;

/** A position as people read it: "2.1". */
export const numberOf = (position: Position): string => position.map((index) => index + 1).join('.');

const termsAt = (values: Query, position: Position) =>
  position.reduce((terms, index) => terms[index]!.group.terms, values.terms);

const listAt = (form: Form<typeof query>, position: Position) =>
  position.reduce((terms, index) => terms.at(index).field('group.terms'), form.field('terms'));

/** The position that a term has after a move, or `undefined` if it cannot go that way. */
export function destination(siblings: Query['terms'], from: Position, direction: Direction): Position | undefined {
  const [parent, index] = [from.slice(0, -1), from.at(-1)!];
  switch (direction) {
    case 'up':
      return index > 0 ? [...parent, index - 1] : undefined;
    case 'down':
      return index < siblings.length - 1 ? [...parent, index + 1] : undefined;
    case 'out':
      return parent.length ? parent.with(-1, parent.at(-1)! + 1) : undefined;
    case 'in': {
      const [above, below] = [siblings[index - 1], siblings[index + 1]];
      if (above?.type === 'group') return [...parent, index - 1, above.group.terms.length];
      // The group below takes the index that the term leaves.
      return below?.type === 'group' ? [...parent, index, 0] : undefined;
    }
  }
}

/** The fields of every condition in a term that can hold text which is no value, active or not. */
function typedFieldsIn(term: Term): Field<unknown>[] {
  const terms = term.field('group.terms');
  const inner = terms.get().keys.flatMap((key) => typedFieldsIn(terms.byKey(key)));
  return [term.field('condition.number'), term.field('condition.date'), ...inner] as Field<unknown>[];
}

/** Moves a term as one step of history. */
export function move(form: Form<typeof query>, from: Position, to: Position): void {
  const termAt = (position: Position) => listAt(form, position.slice(0, -1)).at(position.at(-1)!);
  if (from.length === to.length) return listAt(form, from.slice(0, -1)).move(from.at(-1)!, to.at(-1)!);
  // In another list the term is a new row that is made from the values, so half-typed text is typed in again.
  const texts = typedFieldsIn(termAt(from)).map((field) => field.get().text);
  form.batch(() => {
    form.update((draft) => {
      const removed = termsAt(draft, from.slice(0, -1)).splice(from.at(-1)!, 1);
      termsAt(draft, to.slice(0, -1)).splice(to.at(-1)!, 0, ...removed);
    });
    typedFieldsIn(termAt(to)).forEach((field, at) => field.get().text !== texts[at] && field.input(texts[at]!));
  });
}
