// A field's text, in both directions, and the options that a choice offers.
import { tasksOf, type Shape } from '../../definition/shape.js';
import { PARTIAL_TEXT, type Conversion, type ReadResult, type Spec } from '../../definition/spec.js';
import type { Context, Environment } from './context.js';
import { NONE, type Node } from './node.js';
import type { Place } from './place.js';
import { coreProblem, subjectAt } from './verdict.js';

/** A field as the chosen branch of its union has it. */
export const specAt = (shape: Shape, { runs }: Node): Spec =>
  shape.spec.branches?.specs[runs[tasksOf(shape, 'branch')[0]!.position]?.result as string] ?? shape.spec;

/** What the tree needs of a choice's `offering`. */
export interface Offering {
  /** The options of `.options()`. */
  optionsAt(shape: Shape, node: Node): readonly unknown[];
  /** Reads posted keys or labels. With `isKey`, there is no text to keep. */
  readPosted(
    place: Place,
    node: Node,
    texts: readonly string[],
    read: (text: string) => ReadResult,
  ): ReadResult & { isKey?: true };
}

/** The options that a field offers now. */
export const optionsAt = ({ shape }: Place, node: Node): readonly unknown[] =>
  shape.dynamicOptions
    ? (shape.spec.offering as Offering).optionsAt(shape, node)
    : (specAt(shape, node).options ?? NONE);

const conversionAt = (env: Environment, context: Context, place: Place, node: Node): Conversion =>
  Object.assign(subjectAt(env, context, place), { options: optionsAt(place, node) });

/** The message for text that cannot be read, for no more exact reason. */
export const notReadable = (env: Environment, context: Context, place: Place): string =>
  coreProblem(subjectAt(env, context, place), 'unreadable', '{label} cannot be read. Check what you typed.').message;

/** What text stands for in a field. */
export function readText(env: Environment, context: Context, place: Place, node: Node, text: string): ReadResult {
  const result = specAt(place.shape, node).read?.(text, conversionAt(env, context, place, node));
  return result && ('unreadable' in result || text !== PARTIAL_TEXT)
    ? result
    : { unreadable: notReadable(env, context, place) };
}

/** The text that a field shows: what was typed, or else its value in the form's locale. */
export function textAt(env: Environment, context: Context, place: Place, node: Node): string {
  const { admit, write } = specAt(place.shape, node);
  if (node.text !== undefined || !admit || node.value == null) return node.text ?? '';
  return write ? write(node.value as never, conversionAt(env, context, place, node)) : String(node.value);
}

/** The text that a field keeps once it is left: what cannot be read, and a typed value that its format would round. */
export function textAfterBlur({ locale }: Context, { shape }: Place, node: Node): string | undefined {
  if (node.unreadable || node.text === undefined) return node.text;
  return node.value == null ? undefined : specAt(shape, node).exactText?.(node.value as never, locale);
}
