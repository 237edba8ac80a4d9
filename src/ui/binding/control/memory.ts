// What is known of a control's element. It outlives a connection, as the element's content does.
import type { Control } from '../form/bound-form.js';
import type { AnyField } from '../field/field.js';
import type { Unbind } from '../page/unbind.js';
import { oncePer } from '../../../core/internal/definition.js';

/** When typing reaches the field: on each key, on blur, or after so many milliseconds without a key. */
export type WriteOn = 'input' | 'blur' | number;

/** What is known of one element. */
export interface Memory {
  /** What it held when it last agreed with a field. */
  agreed?: { readonly held: unknown } | undefined;
  /** What was in a textarea before it was hydrated. */
  earlyText?: string | undefined;
  /** Its last connection, which has ended if there are no steps left to take back. */
  latest?: { readonly field: AnyField; readonly kind: string; readonly writeOn: WriteOn; readonly steps: Unbind[] };
  /** A person has been at it. */
  wasVisited?: boolean;
  /** Present while it is kept in step. */
  control?: Control | undefined;
  /** It was given a control's props but is none. A framework may connect it on every render. */
  isRefused?: boolean;
}

/** The memory of an element. */
export const memoryOf = /* @__PURE__ */ oncePer((_: object): Memory => ({}));
