import type { Wording } from './messages.js';
import type { Shape } from './shape.js';

/** The key under which a callback's context describes its field, for the built-in rules. */
export const SUBJECT = Symbol();

/** The field that a callback is about, and how to word messages about it. */
export interface Subject extends Wording {
  readonly shape: Shape;
}
