// A field's text, in both directions, and the options that a choice offers.
import type { Conversion, ReadResult } from '../../definition/spec.js';
import type { Context, Environment } from './context.js';
import { isPending, NONE, type Node, type Run } from './node.js';
import type { Place } from './place.js';
import { coreProblem, subjectAt } from './verdict.js';

/** The run of a choice's `.options()`. */
const optionsRun = ({ shape }: Place, node: Node): Run | undefined =>
  shape.dynamicOptions ? node.runs[shape.tasks.find(({ kind }) => kind === 'options')!.position] : undefined;

/** The options that a field offers now. There are none while they are on their way. */
export function optionsAt(place: Place, node: Node): readonly unknown[] {
  const run = optionsRun(place, node);
  if (!place.shape.dynamicOptions) return place.shape.spec.options ?? NONE;
  return (!isPending(run) && run?.status !== 'unavailable' && (run?.result as unknown[] | undefined)) || NONE;
}

const conversionAt = (env: Environment, context: Context, place: Place, node: Node): Conversion => ({
  options: optionsAt(place, node),
  ...subjectAt(env, context, place),
});

/** The message for text that cannot be read, for no more exact reason. */
export const notReadable = (env: Environment, context: Context, place: Place): string =>
  coreProblem(subjectAt(env, context, place), 'unreadable', '{label} cannot be read. Check what you typed.').message;

/** What text stands for in a field. */
export const readText = (env: Environment, context: Context, place: Place, node: Node, text: string): ReadResult =>
  place.shape.spec.read?.(text, conversionAt(env, context, place, node)) ?? {
    unreadable: notReadable(env, context, place),
  };

/** The text that a field shows: what was typed, or else its value in the form's locale. */
export function textAt(env: Environment, context: Context, place: Place, node: Node): string {
  const { admit, write } = place.shape.spec;
  if (node.text !== undefined) return node.text;
  if (!admit || node.value == null) return '';
  return write ? write(node.value as never, conversionAt(env, context, place, node)) : String(node.value);
}
