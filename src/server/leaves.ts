// The value of one leaf, from a JSON value or from posted entries.
import type { Problem } from '../index.js';
import { equalLeaves, isObject, type Shape, type Subject } from '../internal/definition.js';
import { coreProblem } from '../internal/tree.js';

/** A leaf's value, or why it has none. */
export type Taken = { readonly value: unknown } | { readonly problem: Problem };

/** Takes a leaf's input, given the options that it offers. */
export type Take = (options: readonly unknown[]) => Taken;

/** The problem of a value that its field cannot hold. */
export const mistyped = (subject: Subject): Taken => ({
  problem: coreProblem(subject, 'type', '{label} had a value of the wrong kind. Enter it again.'),
});

const notOffered = (subject: Subject): Taken => ({
  problem: coreProblem(subject, 'option', '{label} is not one of the options. Choose another.'),
});

/** The options that were found, each once, as the value of a choice. */
const chosen = ({ shape }: Subject, found: readonly unknown[]): Taken => ({
  value: shape.spec.kind === 'choices' ? [...new Set(found)] : found[0],
});

function isOption({ spec }: Shape, option: unknown, given: unknown): boolean {
  return spec.kind === 'choices' ? equalLeaves(spec, [option], [given]) : equalLeaves(spec, option, given);
}

/** Takes a value of a plain object. A choice gets the server's own option, never the client's copy of it. */
export function fromValue(subject: Subject, given: NonNullable<unknown>): Take {
  const { shape } = subject;
  const { spec } = shape;
  return (options) => {
    if (!spec.keyOf) {
      const value = spec.admit!(given, false);
      return value === undefined ? mistyped(subject) : { value };
    }
    if (spec.kind === 'choices' && !Array.isArray(given)) return mistyped(subject);
    const wanted = spec.kind === 'choices' ? (given as unknown[]) : [given];
    const found = new Set();
    for (const one of wanted) {
      const option = options.find((offered) => isOption(shape, offered, one));
      if (option === undefined) return notOffered(subject);
      // One option twice would pass for two.
      if (found.has(option)) return mistyped(subject);
      found.add(option);
    }
    return chosen(subject, [...found]);
  };
}

/** HTML's grammar for the value of a number control. */
const NATIVE_NUMBER = /^-?(\d+(\.\d+)?|\.\d+)(e[+-]?\d+)?$/i;

function fromText(subject: Subject, text: string, options: readonly unknown[], nativeNumber: boolean): Taken {
  const { spec } = subject.shape;
  const isNumber = spec.kind === 'number' || spec.kind === 'integer';
  if (isNumber && nativeNumber && text.trim()) {
    const value = NATIVE_NUMBER.test(text) ? spec.admit!(Number(text) + 0, false) : undefined;
    return value === undefined ? mistyped(subject) : { value };
  }
  // Date and time controls post these formats in every locale.
  if ((spec.kind === 'date' || spec.kind === 'time') && spec.admit!(text, false)) return { value: text };
  const reading = spec.read?.(text, { ...subject, options });
  if (!reading) return { problem: coreProblem(subject, 'unreadable', '{label} cannot be read. Check what you typed.') };
  return 'value' in reading ? reading : { problem: { code: 'unreadable', message: reading.unreadable } };
}

function fromKeys(subject: Subject, texts: readonly string[], options: readonly unknown[]): Taken {
  const { spec } = subject.shape;
  const isMany = spec.kind === 'choices';
  const byKey = new Map(options.map((option) => [spec.keyOf!(option).replaceAll('\r\n', '\n'), option]));
  const found: unknown[] = [];
  // A text box posts labels. Each is a search of the options, so none is read twice and the first miss ends it.
  for (const text of new Set(texts.flatMap((one) => (isMany && !byKey.has(one) ? one.split(',') : one)))) {
    if (byKey.has(text)) {
      found.push(byKey.get(text));
      continue;
    }
    const typed = fromText(subject, text, options, false);
    if (!('value' in typed)) return notOffered(subject);
    found.push(...(isMany ? (typed.value as unknown[]) : [typed.value]));
  }
  return chosen(subject, found);
}

/** Takes the entries that were posted under a leaf's name. */
export function fromEntries(subject: Subject, all: readonly unknown[], nativeNumber: boolean): Take {
  const { spec } = subject.shape;
  // A hidden input before a checkbox stands in for it while it is not ticked.
  const distinct = spec.kind === 'boolean' ? all.slice(-1) : [...new Set(all)];
  return (options) => {
    const isEmptyOffered = () => options.some((option) => spec.keyOf!(option) === '');
    const entries = distinct.filter(
      (entry) => entry !== '' || ((spec.kind === 'choices' || distinct.length === 1) && isEmptyOffered()),
    );
    const [first] = entries;
    if (first === undefined) return { value: null };
    if (entries.length > 1 && spec.kind !== 'choices') return mistyped(subject);
    if (spec.kind === 'file' || (spec.kind === 'custom' && isObject(first))) return fromValue(subject, first!)(options);
    if (!entries.every((entry) => typeof entry === 'string')) return mistyped(subject);
    return spec.keyOf ? fromKeys(subject, entries, options) : fromText(subject, first as string, options, nativeNumber);
  };
}

/** Applies a field's `clean`, which loading does not. */
export function cleaned({ spec }: Shape, taken: Taken): Taken {
  if (!spec.clean || !('value' in taken) || taken.value == null || taken.value === '') return taken;
  return { value: spec.clean(taken.value as never) };
}
