// What a field is called in messages and on the screen.
import { readProperty } from './equal.js';
import type { Wording } from './messages.js';
import type { Shape } from './shape.js';

/** The label that the form's `labels` option gives a field, if any. */
export function givenLabel(shape: Shape, labels: Wording['labels']): string | undefined {
  if (!labels) return undefined;
  for (let at: Shape | undefined = shape; at; at = at.repeats) {
    const label = readProperty(labels, at.pattern);
    if (typeof label === 'string') return label;
  }
  // A row is called as its list, and the choice of a variant as the variant.
  const { parent, name, spec } = shape;
  const isNamedAsParent = name === '*' ? spec.label === undefined : name === parent?.spec.tag;
  return isNamedAsParent ? givenLabel(parent!, labels) : undefined;
}

/** A field's label: from the form's `labels`, or else as it was declared. */
export const labelOf = (shape: Shape, labels: Wording['labels']): string => givenLabel(shape, labels) ?? shape.label;
