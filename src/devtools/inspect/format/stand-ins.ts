// What stands where a secret, or something that may quote one, has been left out.
import type { Spec } from '../../../core/internal/definition.js';

/** Takes the place of a message or a text. */
export const WITHHELD = '‹withheld›';

/** Takes the place of a secret value. Equal values have the same stand-in. */
export const standIn = (name: number | 'initial' | 'mistyped' | 'refused'): string => `‹secret ${name}›`;

/** Whether a value takes the place of a secret. */
export const isStandIn = (value: unknown): value is string => typeof value === 'string' && /^‹secret \w+›$/.test(value);

/** Takes the place of a secret field's initial value, which replay has from the definition. */
export const initialStandIn = ({ kind }: Spec): unknown =>
  kind === 'choices' ? [standIn('initial')] : standIn('initial');
