// From posted names and values to a tree of the form's shape.
import { isLeaf, isObject, splitPath, type Shape } from '../internal/definition.js';
import type { Budget } from './limits.js';

/** What was posted for one field: its own entries, and those of the fields or rows in it. */
export class Posted {
  readonly entries: unknown[] = [];
  readonly inner = new Map<string | number, Posted>();
  /** One more than the highest index. A row of unticked checkboxes posts nothing, so there may be gaps. */
  rowCount = 0;

  at(step: string | number): Posted {
    let found = this.inner.get(step);
    if (!found) this.inner.set(step, (found = new Posted()));
    if (typeof step === 'number') this.rowCount = Math.max(this.rowCount, step + 1);
    return found;
  }
}

/** Whether input is `FormData` or `URLSearchParams`. Not instanceof: frameworks bring classes of their own. */
export const isPosted = (input: unknown): input is Iterable<[string, unknown]> =>
  isObject(input) && typeof input.getAll === 'function' && Symbol.iterator in input;

/** What a file input posts when no file is chosen. */
const isNoFile = (entry: unknown): boolean => isObject(entry) && !entry.name && entry.size === 0;

/** The field that a name stands for, with the steps to it, unless the form has no such field. */
function follow(root: Shape, name: string): { shape: Shape; steps: (string | number)[] } | undefined {
  let shape: Shape | undefined = root;
  const steps = [];
  for (const step of splitPath(name)) {
    steps.push(shape.item ? Number(step) : step);
    shape = shape.item && /^(0|[1-9]\d*)$/.test(step) ? shape.item : shape.fields?.get(step);
    if (!shape) return undefined;
  }
  return { shape, steps };
}

/** Sorts entries by field. Names that the form lacks, such as a button's or a CSRF token's, are left out. */
export function sortPosted(root: Shape, entries: Iterable<[string, unknown]>, budget: Budget): Posted {
  const tree = new Posted();
  let count = 0;
  for (const [name, given] of entries) {
    budget.allow('fields', ++count);
    budget.weigh(name);
    const found = follow(root, name);
    if (!found || found.shape.computed) continue;
    budget.weigh(given);
    // Browsers post each line break as CR LF, though the control's value has LF.
    const entry = typeof given === 'string' ? given.replaceAll('\r\n', '\n') : isNoFile(given) ? '' : given;
    const field = found.steps.reduce((outer, step) => outer.at(step), tree);
    if (isLeaf(found.shape.spec)) field.entries.push(entry);
    // A repeated name, as from <input type="file" multiple>, gives a list its rows.
    else if (found.shape.item?.spec.admit && entry !== '') field.at(field.rowCount).entries.push(entry);
  }
  return tree;
}
