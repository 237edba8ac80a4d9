// Moves the focus to the first of some fields, after a failed submit or from a summary's link.
import type { Issue } from '../../../index.js';
import { formStateOf } from '../../../core/internal/connector.js';
import { requireInternals } from '../field/field.js';
import { windowOf } from '../page/nodes.js';
import { elementOrder } from './screen-order.js';
import { focusElement, takeFocus } from './take-focus.js';
import { rootOf, targetsAt, type BringIntoView, type Target } from './targets.js';
import { findAll, listen } from '../page/unbind.js';

/** How many fields the app is asked to bring into view, and how many frames each has to appear. */
const FIELDS_TO_TRY = 3;
const FRAMES_TO_WAIT = 40;

/** Ends the wait for a field of each form, once the focus is wanted elsewhere. */
const waits = new WeakMap<object, () => void>();

/** The errors among some issues. */
export const errorsIn = (issues: readonly Issue[]): Issue[] => issues.filter(({ severity }) => severity === 'error');

/** Paths in the order of the screen. One that is not on it keeps its place in the order of the definition. */
function inScreenOrder(targets: ReadonlyMap<string, readonly Target[]>): string[] {
  const compare = elementOrder(true);
  const all = [...targets].map(([path, [first]], index) => ({ path, index, position: first?.position }));
  const placed = all.filter(({ position }) => position).sort((a, b) => compare(a.position!, b.position!));
  const others = all.filter(({ position }) => !position).reverse();
  const ordered: string[] = [];
  for (const { path, index } of placed) {
    while (others.length && others.at(-1)!.index < index) ordered.push(others.pop()!.path);
    ordered.push(path);
  }
  return [...ordered, ...others.reverse().map(({ path }) => path)];
}

/** Has the app bring fields into view until one takes the focus. Tells whether the focus has yet to be placed. */
async function bringAndFocus(form: object, paths: string[], root: Element, bring: BringIntoView): Promise<boolean> {
  const { connection } = requireInternals(form);
  let isWanted = true;
  const giveUp = () => void (isWanted = false);
  const goesOn = () => isWanted && !connection.stopped && !!rootOf(form);
  waits.set(connection, giveUp);
  // A person who has gone on meanwhile keeps the focus.
  const stopListening = listen(windowOf(root), { pointerdown: giveUp, keydown: giveUp }, true);
  try {
    for (const path of paths.slice(0, FIELDS_TO_TRY)) {
      if (goesOn()) await bring(path);
      for (let frame = 0; frame < FRAMES_TO_WAIT && goesOn(); frame++) {
        if (takeFocus(targetsAt(form, [path], true).get(path)!)) return false;
        // Not requestAnimationFrame, which stands still in a hidden tab and is missing from some simulated pages.
        await new Promise((resume) => setTimeout(resume, 16));
      }
    }
  } catch (error) {
    connection.report(error);
  } finally {
    stopListening();
  }
  return goesOn();
}

/** Focuses the first of the fields at some paths that takes the focus, and otherwise calls `orElse`. */
export function focusFields(form: object, paths: readonly string[], orElse?: () => void): void {
  const { connection } = requireInternals(form);
  waits.get(connection)?.();
  const find = () => targetsAt(form, [...new Set(paths)].filter(Boolean), true);
  function focusPresent(): void {
    const targets = find();
    if (!inScreenOrder(targets).some((path) => takeFocus(targets.get(path)!))) orElse?.();
  }
  const root = rootOf(form);
  if (!root?.bringIntoView) return focusPresent();
  bringAndFocus(form, inScreenOrder(find()), root.element, root.bringIntoView)
    .then((isLeft) => isLeft && focusPresent())
    .catch((error: unknown) => connection.report(error));
}

/** Focuses the first field that shows an error, or else the summary. `form` is any of the form's connectors. */
export function focusInvalid(form: object): void {
  const paths = errorsIn(formStateOf(requireInternals(form).connection).shownIssues).map(({ path }) => path);
  const root = rootOf(form)?.element;
  if (paths.length) focusFields(form, paths, () => root && findAll(root, '[data-summary]').some(focusElement));
}
