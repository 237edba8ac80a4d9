// From posted names and values to a tree of the form's shape.
import { isLeaf, isObject, splitPath, withoutBrackets, type Shape } from '../internal/definition.js';
import type { Budget } from './limits.js';

type Step = string | number;

/** What was posted for one field: its own entries, and those of the fields or rows in it. */
export class Posted {
  readonly entries: unknown[] = [];
  readonly inner = new Map<Step, Posted>();
  /** One more than the highest index. A row of unticked checkboxes posts nothing, so there may be gaps. */
  rowCount = 0;
  /** The first name that leads to this field and cannot be read from there on. */
  unreadName: string | undefined;

  at(step: Step): Posted {
    let found = this.inner.get(step);
    if (!found) this.inner.set(step, (found = new Posted()));
    if (typeof step === 'number') this.rowCount = Math.max(this.rowCount, step + 1);
    return found;
  }
}

/** Whether input is `FormData` or `URLSearchParams`. Not instanceof: frameworks bring classes of their own. */
export const isPosted = (input: unknown): input is Iterable<[string, unknown]> =>
  isObject(input) && typeof input.getAll === 'function' && Symbol.iterator in input;

/** Whether this is what a file input posts when no file is chosen. Some frameworks give that a name on the way. */
export const isNoFile = (entry: unknown): boolean =>
  isObject(entry) &&
  typeof entry.arrayBuffer === 'function' &&
  entry.size === 0 &&
  (!entry.name || (/^(blob|undefined)$/.test(String(entry.name)) && entry.type === 'application/octet-stream'));

/** Text with the line breaks that its control had. Browsers post each one as CR LF. */
export const withLineFeeds = (text: string): string => text.replaceAll('\r\n', '\n');

const isIndex = (step: string): boolean => /^(0|[1-9]\d*)$/.test(step);

/** How far a name leads. */
interface Route {
  readonly shape: Shape;
  readonly steps: readonly Step[];
  /** Whether all of the name was used. */
  readonly isWhole: boolean;
}

function followSteps(root: Shape, names: readonly string[]): Route {
  let shape = root;
  const steps: Step[] = [];
  for (const [at, name] of names.entries()) {
    const next = shape.item ? isIndex(name) && shape.item : shape.fields?.get(name);
    if (!next) {
      // Libraries number the chosen options, as in `tags[0]`.
      const isOption = shape.spec.kind === 'choices' && at === names.length - 1 && isIndex(name);
      return { shape, steps, isWhole: isOption };
    }
    steps.push(shape.item ? Number(name) : name);
    shape = next;
  }
  return { shape, steps, isWhole: true };
}

/** Follows a name as a path, or else with its brackets as steps, since a field may have brackets in its own name. */
export function follow(root: Shape, name: string): Route {
  const plain = followSteps(root, splitPath(name));
  if (plain.isWhole || !name.includes('[')) return plain;
  // Only the last brackets may be empty: `lines[][price]` does not say which row is meant. Nor is `a[b` a path.
  const end = name.search(/\[\].|\[[^[\]]*(\[|$)/s);
  const readable = end < 0 ? name : name.slice(0, end);
  const bracketed = followSteps(root, splitPath(withoutBrackets(readable)));
  if (bracketed.steps.length < plain.steps.length) return plain;
  return { ...bracketed, isWhole: bracketed.isWhole && readable === name };
}

function place(field: Posted, shape: Shape, entry: unknown): boolean {
  if (isLeaf(shape.spec)) field.entries.push(entry);
  // A repeated name gives a list its rows. A blank text box is a row, but a file input with no file is none.
  else if (shape.item && isLeaf(shape.item.spec)) {
    if (entry !== '' || shape.item.spec.kind !== 'file') field.at(field.rowCount).entries.push(entry);
  } else return entry === '';
  return true;
}

/** Sorts entries by field. A name that begins with no field, such as a button's or a CSRF token's, is left out. */
export function sortPosted(root: Shape, entries: Iterable<[string, unknown]>, budget: Budget): Posted {
  const tree = new Posted();
  let count = 0;
  for (const [name, given] of entries) {
    budget.allow('fields', ++count);
    budget.weigh(name);
    const { shape, steps, isWhole } = follow(root, withLineFeeds(name));
    if (!steps.length || shape.computed) continue;
    budget.weigh(given);
    const entry = typeof given === 'string' ? withLineFeeds(given) : isNoFile(given) ? '' : given;
    const field = steps.reduce((outer, step) => outer.at(step), tree);
    if (!isWhole || !place(field, shape, entry)) field.unreadName ??= name;
  }
  return tree;
}
