import type { AnyDefinition, IssueDictionary, Messages, PartialValues, Pattern, Services } from '../index.js';
import type { Limits } from './limits.js';

/** The options of `validate` and `toStandardSchema`. */
export interface ServerOptions<D extends AnyDefinition> {
  readonly services?: Services<D> | undefined;
  /** The locale of the page, in which posted text is read. By default the runtime's. */
  readonly locale?: string | undefined;
  readonly messages?: Messages | undefined;
  /** The number fields that are posted by `<input type="number">` or `"range"`, which ignore the locale; or all. */
  readonly nativeNumbers?: boolean | readonly Pattern<D>[] | undefined;
  /** The stored values, which `onlyIfDirty` rules spare. Without them such rules always run. */
  readonly committed?: PartialValues<D> | undefined;
  readonly limits?: Partial<Limits> | undefined;
  /** Gets what a callback threw or rejected with. By default nothing is logged: an exception may quote the input. */
  readonly onError?: ((error: unknown) => void) | undefined;
}

/** The output of valid input, or else the errors by path, which `reject` and `setErrors` take as they are. */
export type ValidationResult<Output> =
  { readonly valid: true; readonly values: Output } | { readonly valid: false; readonly errors: IssueDictionary };

/** The options, on the untyped side. */
export interface Settings extends Omit<ServerOptions<AnyDefinition>, 'nativeNumbers' | 'committed'> {
  readonly nativeNumbers?: boolean | readonly string[] | undefined;
  readonly committed?: unknown;
}
