import { detach } from './detach.js';
import { isObject } from './equal.js';
import type { MarksOf } from './output-types.js';
import { spelling, toField } from './spec.js';
import type { LeafOptions, LeafSpec, Rules } from './types.js';

/** A string. It is blank when it is empty or only white space. */
export function text<const R extends Rules<string>>(
  options?: LeafOptions<string, R>,
): LeafSpec<string, MarksOf<R[number]>> {
  return toField(options, {
    kind: 'text',
    blank: '',
    admit: (value) => (typeof value === 'string' ? value : undefined),
    // A number that is too large to be exact has lost digits already.
    coerce: (value) =>
      typeof value === 'bigint' || (typeof value === 'number' && Math.abs(value) < 2 ** 53) ? `${value}` : value,
    read: (typed) => ({ value: typed }),
  });
}

/** True or false; `false` is blank. With `nullable: true` it has three states, and `null` is blank. */
export function boolean<const R extends Rules<boolean>>(
  options?: LeafOptions<boolean, R> & { readonly nullable?: false | undefined },
): LeafSpec<boolean, MarksOf<R[number]>>;
export function boolean<const R extends Rules<boolean | null>>(
  options: LeafOptions<boolean | null, R> & { readonly nullable: boolean },
): LeafSpec<boolean | null, MarksOf<R[number]>>;
export function boolean(options?: { readonly nullable?: boolean | undefined }): LeafSpec<unknown, unknown> {
  const blank = options?.nullable ? null : false;
  return toField(options, {
    kind: 'boolean',
    blank,
    admit: (value) => (typeof value === 'boolean' ? value : undefined),
    coerce: (value) =>
      /^(1|true)$/i.test(spelling(value)) ? true : /^(0|false)$/i.test(spelling(value)) ? false : value,
    read(typed) {
      const answer = typed.trim();
      if (/^(true|yes|y|on|1)$/i.test(answer)) return { value: true };
      if (/^(false|no|n|off|0)$/i.test(answer)) return { value: false };
      return answer ? undefined : { value: blank };
    },
  });
}

/** A file, or `null`. Files are compared by identity. */
export function file<const R extends Rules<File | null>>(
  options?: LeafOptions<File | null, R>,
): LeafSpec<File | null, MarksOf<R[number]>> {
  return toField(options, {
    kind: 'file',
    blank: null,
    // Not instanceof: a file may come from another frame, or from a server's own File class. Those of jsdom 26 have
    // no arrayBuffer().
    admit: (value) =>
      isObject(value) &&
      'name' in value &&
      typeof (value.arrayBuffer ?? ('size' in value && value.slice)) === 'function'
        ? value
        : undefined,
    write: (value: File) => value.name,
  });
}

/** The options of `custom()`. */
export interface CustomOptions<Value, R> extends LeafOptions<Value, R> {
  readonly initial: Value;
  /** Text to value. Throwing marks the text unreadable. */
  readonly parse?: ((text: string, context: { readonly locale: string }) => Value) | undefined;
  /** Value to text. */
  readonly format?: ((value: NonNullable<Value>, context: { readonly locale: string }) => string) | undefined;
  /** By default plain data is compared by content, Dates by instant and other instances by identity. */
  readonly equals?: ((a: NonNullable<Value>, b: NonNullable<Value>) => boolean) | undefined;
}

/** A value of any type, kept whole. `null` and `undefined` are blank. */
export function custom<Value, const R extends Rules<Value> = Rules<Value>>(
  options: CustomOptions<Value, R>,
): LeafSpec<Value, MarksOf<R[number]>> {
  const { parse, format } = options as Partial<typeof options>;
  return toField(options, {
    kind: 'custom',
    blank: 'initial' in options && options.initial === undefined ? undefined : null,
    admit: (value) => value,
    detach,
    read(typed, { locale }) {
      try {
        return parse && { value: parse(typed, { locale }) };
      } catch {
        return undefined;
      }
    },
    write: format && ((value, { locale }) => format(value, { locale })),
  });
}
