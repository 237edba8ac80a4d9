// Comparing what a draft holds with what the form holds.
import { equal, equalLeaves, type Shape } from '../../core/internal/definition.js';
import type { Node } from '../../core/internal/tree.js';
import { toStored } from './capture.js';
import { decode, isOmitted } from './codec.js';
import { ownProperty } from './format.js';
import { isKept } from './kept.js';

/** Whether a stored value differs from a field's. What the draft does not hold, such as a secret, is no difference. */
export function differsFromStored(shape: Shape, stored: unknown, node: Node): boolean {
  if (stored === undefined || !isKept(shape)) return false;
  const { spec, item } = shape;
  if (item) {
    if (!Array.isArray(stored) || stored.length !== node.children.length) return true;
    return node.children.some((row, index) => differsFromStored(item, stored[index], row));
  }
  if (shape.fields) {
    return shape.children.some((field) =>
      differsFromStored(field, ownProperty(stored, field.name), node.children[field.position]!),
    );
  }
  if (isOmitted(stored) || equal(stored, toStored(shape, node))) return false;
  // The field's own `equals` may see no difference where JSON does.
  try {
    const value = decode(spec, stored);
    return !equalLeaves(spec, value == null ? spec.blank : spec.admit!(value, true), node.value);
  } catch {
    return true;
  }
}

/** Whether typed text stands for a value in a locale. */
export function isReadable({ spec }: Shape, text: string, locale: string): boolean {
  try {
    const parsed = spec.read?.(text, { locale, label: '', messages: undefined, options: [] });
    return !!parsed && 'value' in parsed;
  } catch {
    return false;
  }
}
