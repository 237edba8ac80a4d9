// From posted names and values to a tree of the form's shape.
import { isLeaf, isObject, type Shape } from '../core/internal/definition.js';
import type { Budget } from './limits.js';
import { follow, type Route, type Step } from './names.js';

/** What was posted for one field: its own entries, and those of the fields or rows in it. */
export class Posted {
  readonly entries: unknown[] = [];
  /** By a field's name, a row's index or a record's key. */
  inner: Map<Step, Posted> | undefined;
  /** One more than the highest index. A row of unticked checkboxes posts nothing, so there may be gaps. */
  rowCount = 0;
  /** The entries of the names that a group does not declare, if it keeps or refuses those. */
  undeclared: Map<string, unknown[]> | undefined;
  /** The first name that leads to this field and cannot be read from there on. */
  unreadName: string | undefined;

  at(step: Step): Posted {
    const inner = (this.inner ??= new Map<Step, Posted>());
    let found = inner.get(step);
    if (!found) inner.set(step, (found = new Posted()));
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
export const withLineFeeds = (text: string): string => (text.includes('\r') ? text.replaceAll('\r\n', '\n') : text);

/** Adds an entry to the field that its name leads to. It tells whether the field can take it. */
function addEntry(field: Posted, { shape, isWhole, rest }: Route, entry: unknown): boolean {
  const { spec } = shape;
  if (!isWhole) {
    if (!spec.unknownKeys || !rest.length) return false;
    if (spec.unknownKeys === 'drop') return true;
    const [undeclared, key] = [(field.undeclared ??= new Map()), rest.join('.')];
    if (!undeclared.has(key)) undeclared.set(key, []);
    undeclared.get(key).push(entry);
  } else if (isLeaf(spec)) field.entries.push(entry);
  // A repeated name gives a list its rows. A blank text box is a row, but a file input with no file is none.
  else if (shape.item && isLeaf(shape.item.spec)) {
    if (entry !== '' || shape.item.spec.kind !== 'file') field.at(field.rowCount).entries.push(entry);
  } else return entry === '';
  return true;
}

/** Sorts entries by field. A name that begins with no field, such as a button's or a CSRF token's, is left out. */
export function sortPosted(root: Shape, entries: Iterable<[string, unknown]>, budget: Budget): Posted {
  const tree = new Posted();
  let [count, reached] = [0, 0];
  function stepInto(outer: Posted, step: Step): Posted {
    // Counted as they come, because each level of a recursive form is compiled when a name first reaches it.
    if (!outer.inner?.has(step)) budget.allow('fields', ++reached);
    return outer.at(step);
  }
  for (const [name, given] of entries) {
    budget.allow('fields', ++count);
    budget.weigh(name);
    const route = follow(root, withLineFeeds(name), budget);
    // React adds names of its own to the post of an action.
    const isForeign = !route.steps.length && (!root.spec.unknownKeys || name.startsWith('$ACTION_'));
    if (isForeign || route.shape.computed) continue;
    budget.weigh(given);
    budget.spend('skippedFields', -10);
    const entry = typeof given === 'string' ? withLineFeeds(given) : isNoFile(given) ? '' : given;
    const field = route.steps.reduce(stepInto, tree);
    if (!addEntry(field, route, entry)) field.unreadName ??= name;
  }
  return tree;
}
