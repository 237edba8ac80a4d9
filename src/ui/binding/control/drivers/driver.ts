import type { FieldState } from '../../../../index.js';

/** How one control is read and written for one field. */
export interface Driver {
  /** People type into it, so its writes can be put off. */
  readonly typed?: boolean;
  /** What the control holds, to compare with `===`, or by its items. */
  readonly holds: () => unknown;
  /** What it would hold if nobody had changed it. */
  readonly holdsByDefault: () => unknown;
  /** Control to field. */
  readonly write: () => void;
  /** Field to control. */
  readonly show: (state: FieldState<unknown>) => void;
  /** Whether it has lost or changed the value that it was given to show. */
  readonly distorts?: (state: FieldState<unknown>) => boolean;
  /** Whether the browser may have made the change from `before` of its own accord. */
  readonly pickedItself?: (before: unknown) => boolean;
}
