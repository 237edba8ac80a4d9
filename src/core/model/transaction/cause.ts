// Why values change. An action passes it to `write` and to `settle`, which act differently for each.
import type { Node } from '../tree/node.js';

/** Why values change. */
export interface Cause {
  /**
   * - `edit`: by a person. Fields count as edited, and a choice that loses its option is cleared.
   * - `load`: from outside. No async rule starts for it.
   * - `restore`: back to a saved tree, whose answers count where their inputs are still the same.
   * - `reopen`: out of a snapshot, whose answers all count.
   * - `none`: no value changes, and what is stale runs again all the same.
   */
  readonly reason: 'edit' | 'load' | 'restore' | 'reopen' | 'none';
  /** With `restore` and `reopen`: the tree that comes back. */
  readonly restoredTree?: Node;
  /** The ids of the leaves and lists that must not be overwritten, such as what the event itself has set. */
  readonly protectedIds?: ReadonlySet<string>;
  /** The whole form is reset or cancelled, so nobody's wait for a verdict starts a check. */
  readonly startsOver?: boolean;
}

export const EDIT: Cause = { reason: 'edit' };
export const LOAD: Cause = { reason: 'load' };
export const NO_CAUSE: Cause = { reason: 'none' };
