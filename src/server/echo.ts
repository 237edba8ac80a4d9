// The input as text, to be sent back with a refusal and put into the page again.
import { isLeaf, MAX_LIST_DEPTH, type Shape, type Subject } from '../core/internal/definition.js';
import type { Given } from './given.js';
import type { ReadContext } from './input.js';
import { exactText, isNumeric, readNative } from './native.js';
import { Posted } from './posted.js';
import type { PostedText } from './types.js';

/** Whether a field, or every row of a list, is never sent back. */
const isLeftOut = (shape: Shape): boolean =>
  shape.computed ||
  !!shape.spec.secret ||
  shape.spec.kind === 'file' ||
  (!!shape.item && shape.listDepth < MAX_LIST_DEPTH && isLeftOut(shape.item));

/** What a field's own reader makes of text. */
function valueIn(subject: Subject, text: string): unknown {
  const result = subject.shape.spec.read!(text, { ...subject, options: undefined });
  return result && 'value' in result ? result.value : undefined;
}

function echoEntries(subject: Subject, entries: readonly unknown[], isNative: boolean): PostedText {
  const { spec } = subject.shape;
  const texts = entries.filter((entry) => typeof entry === 'string');
  if (spec.kind === 'choices') {
    const isEmptyOffered = spec.options!.some((option) => spec.keyOf!(option) === '');
    return [...new Set(texts)].filter((text) => text || isEmptyOffered);
  }
  if (spec.kind === 'boolean') {
    const saying = (answer: unknown) => texts.find((text) => text.trim() && valueIn(subject, text) === answer);
    // The "false" of a hidden input is an unticked box, unless the field has three states.
    return saying(undefined) ?? saying(true) ?? (spec.blank === null ? saying(false) : undefined) ?? '';
  }
  const text = texts.findLast(Boolean) ?? '';
  const native = isNative ? readNative(subject, text) : undefined;
  // The page reads text in its locale, where the 1.234 of a number control may be 1234.
  return native && 'value' in native && valueIn(subject, text) !== native.value
    ? exactText(subject, native.value)
    : text;
}

function echoValue(subject: Subject, value: unknown): PostedText | undefined {
  const { spec } = subject.shape;
  if (spec.kind === 'choices') return Array.isArray(value) ? value.map(spec.keyOf!) : [];
  if (value == null || value === spec.blank) return '';
  if (spec.keyOf) return spec.keyOf(value);
  if (spec.kind === 'custom') return spec.write && exactText(subject, value);
  if (spec.admit!(value, false) !== undefined || (isNumeric(spec) && Number.isFinite(value)))
    return exactText(subject, value);
  return typeof value === 'object' ? '' : String(value);
}

/** The text of the input, in the form's shape. `inactive` has the paths of the fields that a page would not post. */
export function echoOf(sorted: Given, context: ReadContext, inactive: ReadonlySet<string>): Record<string, PostedText> {
  function echoLeaf({ shape, content }: Given): PostedText | undefined {
    const subject = context.subjectOf(shape);
    try {
      return content instanceof Posted
        ? echoEntries(subject, content.entries, context.isNativeNumber(shape))
        : echoValue(subject, content);
    } catch {
      // A `format` or an `optionKey` of the user's was given a value of the wrong type, which has no text.
      return undefined;
    }
  }

  function echo(given: Given): PostedText | undefined {
    const { shape, path, content, children } = given;
    if (isLeftOut(shape) || (content == null && inactive.has(path))) return undefined;
    if (isLeaf(shape.spec)) return echoLeaf(given);
    if (shape.item) return children.map((row) => echo(row) ?? (row.shape.fields ? {} : row.shape.item ? [] : ''));
    const entries = children.map((field) => [field.shape.name, echo(field)] as const);
    return Object.fromEntries(entries.filter(([, text]) => text !== undefined)) as Record<string, PostedText>;
  }

  return echo(sorted) as Record<string, PostedText>;
}
