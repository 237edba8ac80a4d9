import type {
  AnyDefinition,
  FormOptions,
  IssueDictionary,
  AllMessages,
  PartialValues,
  Pattern,
  Services,
} from '../index.js';
import type { Limits } from './limits.js';

/** The options of `validate` and `toStandardSchema`. */
export interface ServerOptions<D extends AnyDefinition> {
  readonly services?: Services<D> | undefined;
  /** The locale of the page, in which posted text is read. By default the runtime's. */
  readonly locale?: string | undefined;
  readonly messages?: Partial<AllMessages> | undefined;
  /** Labels by pattern, as for `createForm`. */
  readonly labels?: FormOptions<D>['labels'];
  /** The number fields that are posted by `<input type="number">` or `"range"`, which ignore the locale; or all. */
  readonly nativeNumbers?: boolean | readonly Pattern<D>[] | undefined;
  /** The stored values, which `onlyIfDirty` rules spare. Without them such rules always run. */
  readonly committed?: PartialValues<D> | undefined;
  /** Has `validate` add `posted` to a refusal, for the page's `lastResult`. */
  readonly echo?: boolean | undefined;
  readonly limits?: Partial<Limits> | undefined;
  /** Gets what a callback threw or rejected with. By default nothing is logged: an exception may quote the input. */
  readonly onError?: ((error: unknown) => void) | undefined;
}

/** The output of valid input, or else the errors by path, which `reject` and `setErrors` take as they are. */
export type ValidationResult<Output> =
  { readonly valid: true; readonly values: Output } | { readonly valid: false; readonly errors: IssueDictionary };

/** The text of a field as it was typed: an object for a group, an array for a list, and the keys for `choices`. */
export type PostedText = string | readonly PostedText[] | { readonly [name: string]: PostedText };

/** The result with `echo`. A refusal is plain JSON, and has the typed text without secrets and files. */
export type EchoResult<Output> =
  | { readonly valid: true; readonly values: Output }
  | {
      readonly valid: false;
      readonly errors: IssueDictionary;
      readonly posted: { readonly [name: string]: PostedText };
    };

/** The options, on the untyped side. */
export interface Settings extends Omit<ServerOptions<AnyDefinition>, 'nativeNumbers' | 'committed' | 'labels'> {
  readonly labels?: Readonly<Record<string, string>> | undefined;
  readonly nativeNumbers?: boolean | readonly string[] | undefined;
  readonly committed?: unknown;
}
