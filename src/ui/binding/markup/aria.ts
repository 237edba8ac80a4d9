// What a control tells assistive technology about its field.
import type { FieldState } from '../../../index.js';
import { specOf } from '../field/field.js';

/** The ARIA attributes of a control, or of the element around a group of them. */
export interface AriaAttributes {
  readonly 'aria-invalid': true | undefined;
  readonly 'aria-describedby': string | undefined;
  readonly 'aria-required': true | undefined;
  readonly 'aria-readonly': true | undefined;
}

/** Whether each option of a field has a control of this type to itself. */
export const isOneOfMany = (field: object, type: string | undefined): boolean =>
  type === 'radio' || (type === 'checkbox' && specOf(field).kind === 'choices');

/** The attribute that makes a type of control read-only. HTML's own holds only for those that are typed into. */
export function lockFor(type = 'text'): 'readonly' | 'disabled' | 'aria-readonly' | undefined {
  if (type === 'file' || type === 'color') return 'disabled';
  if (type === 'radio') return undefined;
  return /^(checkbox|range|radiogroup|select)/.test(type) ? 'aria-readonly' : 'readonly';
}

/** The ARIA attributes for a type of control. `messages` describe it only while there is an issue to show. */
export function ariaFor(
  field: object,
  state: FieldState<unknown>,
  type: string | undefined,
  ids: { readonly always?: string | null | undefined; readonly messages: readonly string[] },
): AriaAttributes {
  // The markup may name the message too, which would then be read out twice.
  const all = new Set([...(ids.always?.match(/\S+/g) ?? []), ...(state.shownIssues.length ? ids.messages : [])]);
  const describedBy = [...all].join(' ');
  const mayBeRequired = !isOneOfMany(field, type) && type !== 'range' && type !== 'color';
  return {
    'aria-invalid': state.error !== undefined || undefined,
    'aria-describedby': describedBy || undefined,
    'aria-required': (state.required && mayBeRequired) || undefined,
    'aria-readonly': (state.readonly && lockFor(type) === 'aria-readonly') || undefined,
  };
}
