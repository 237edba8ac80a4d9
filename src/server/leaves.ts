// The value of one leaf, from a JSON value or from posted entries.
import type { Problem } from '../index.js';
import { equalLeaves, isObject, type Shape, type Subject } from '../core/internal/definition.js';
import { coreProblem } from '../core/internal/tree.js';
import { exactText, isTemporal, readNative } from './native.js';
import { withLineFeeds } from './posted.js';

/** A leaf's value, or why it has none. */
export type LeafResult = { readonly value: unknown } | { readonly problem: Problem };

/** Reads a leaf's input, given the options that it offers. */
export type LeafReader = (options: readonly unknown[]) => LeafResult;

/** The problem of a value that its field cannot hold. */
export const mistyped = (subject: Subject): LeafResult => ({
  problem: coreProblem(subject, 'type', '{label} had a value of the wrong kind. Enter it again.'),
});

const unreadable = (message: string): LeafResult => ({ problem: { code: 'unreadable', message } });

const notOffered = (subject: Subject): LeafResult => ({
  problem: coreProblem(subject, 'option', '{label} is not one of the options. Choose another.'),
});

/** The options that were found, each once, as the value of a choice. */
const chosen = ({ shape }: Subject, found: readonly unknown[]): LeafResult => ({
  value: shape.spec.kind === 'choices' ? [...new Set(found)] : found[0],
});

function isOption({ spec }: Shape, option: unknown, given: unknown): boolean {
  return spec.kind === 'choices' ? equalLeaves(spec, [option], [given]) : equalLeaves(spec, option, given);
}

/** Reads a value of a plain object. A choice gets the server's own option, never the client's copy of it. */
export function fromValue(subject: Subject, given: NonNullable<unknown>): LeafReader {
  const { shape } = subject;
  const { spec } = shape;
  return (options) => {
    if (!spec.keyOf) {
      const value = spec.admit!(given, false);
      if (value === undefined) return mistyped(subject);
      if (!spec.round) return { value };
      // Floating-point noise is rounded away, and real places past `decimals` are refused.
      const rounded = spec.round(value as never);
      return rounded === Number((value as number).toPrecision(15)) ? { value: rounded } : fromNumber(subject, value);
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

function fromText(subject: Subject, text: string, options: readonly unknown[] = []): LeafResult {
  const { spec } = subject.shape;
  // Date and time controls post these formats in every locale.
  if (isTemporal(spec) && spec.admit!(text, false)) return { value: text };
  const reading = spec.read?.(text, Object.assign(subject, { options }));
  if (!reading) return { problem: coreProblem(subject, 'unreadable', '{label} cannot be read. Check what you typed.') };
  return 'value' in reading ? reading : unreadable(reading.unreadable);
}

/** Reads a number as if it had been typed, so that the field refuses the same numbers from every kind of control. */
const fromNumber = (subject: Subject, value: unknown): LeafResult => fromText(subject, exactText(subject, value));

function fromNativeNumber(subject: Subject, text: string): LeafResult {
  const native = readNative(subject, text);
  if (!native) return mistyped(subject);
  return 'value' in native ? fromNumber(subject, native.value) : unreadable(native.unreadable);
}

/** A ticked box is ticked, whether the hidden input that stands in for it comes before or after it. */
function fromBoxes(subject: Subject, texts: readonly string[]): LeafResult {
  const results = texts.filter((text) => text.trim()).map((text) => fromText(subject, text));
  return (
    results.find((one) => 'problem' in one) ??
    results.find((one) => 'value' in one && one.value) ??
    results[0] ?? { value: null }
  );
}

function fromKeys(subject: Subject, texts: readonly string[], options: readonly unknown[]): LeafResult {
  const { spec } = subject.shape;
  const isMany = spec.kind === 'choices';
  const only = texts.length === 1 ? options.findLast((option) => spec.keyOf!(option) === texts[0]) : undefined;
  if (only !== undefined) return chosen(subject, [only]);
  const byKey = new Map(options.map((option) => [withLineFeeds(spec.keyOf!(option)).replaceAll('\r', '\n'), option]));
  const found: unknown[] = [];
  // A text box posts labels. Each is a search of the options, so none is read twice and the first miss ends it.
  for (const text of new Set(texts.flatMap((one) => (isMany && !byKey.has(one) ? one.split(',') : one)))) {
    if (byKey.has(text)) {
      found.push(byKey.get(text));
      continue;
    }
    const typed = fromText(subject, text, options);
    if (!('value' in typed)) return notOffered(subject);
    found.push(...(isMany ? (typed.value as unknown[]) : [typed.value]));
  }
  return chosen(subject, found);
}

/** Reads the entries that were posted under a leaf's name. */
export function fromEntries(subject: Subject, all: readonly unknown[], nativeNumber: boolean): LeafReader {
  const { spec } = subject.shape;
  const distinct = all.length > 1 ? [...new Set(all)] : all;
  return (options) => {
    const isEmptyOffered = () => options.some((option) => spec.keyOf!(option) === '');
    const entries = distinct.filter(
      (entry) => entry !== '' || ((spec.kind === 'choices' || distinct.length === 1) && isEmptyOffered()),
    );
    const [first] = entries;
    if (first === undefined) return { value: null };
    if (entries.length > 1 && spec.kind !== 'choices' && spec.kind !== 'boolean') return mistyped(subject);
    if (spec.kind === 'file' || (spec.kind === 'custom' && isObject(first))) return fromValue(subject, first!)(options);
    if (!entries.every((entry) => typeof entry === 'string')) return mistyped(subject);
    if (spec.keyOf) return fromKeys(subject, entries, options);
    if (spec.kind === 'boolean') return fromBoxes(subject, entries);
    const text = first as string;
    return nativeNumber && text.trim() ? fromNativeNumber(subject, text) : fromText(subject, text);
  };
}

/** Applies a field's `clean`, which loading does not. */
export function cleaned({ spec }: Shape, result: LeafResult): LeafResult {
  if (!spec.clean || !('value' in result) || result.value == null || result.value === '') return result;
  return { value: spec.clean(result.value as never) };
}
