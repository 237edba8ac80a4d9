// What `v-model` and `bind:value` write. They give what the control holds, in the framework's own manner.
import { specOf, type AnyField } from './field.js';

/** Takes typed text. A framework turns that of a number input into a number, or into `null`. */
export const writeText = (field: AnyField, text: unknown): void => field.input(String(text ?? ''));

/** Takes a value from a person, who cannot change a read-only field. An empty control gives `''`, which is blank. */
export function writeValue(field: AnyField, value: unknown): void {
  const { readonly, options } = field.get();
  const isEmpty = value === '' && specOf(field).kind !== 'custom' && !options.includes('');
  if (!readonly) field.set((isEmpty ? null : value) as never);
}
