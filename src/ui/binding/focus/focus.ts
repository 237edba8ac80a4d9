// Moves the focus to the first of some fields, after a failed submit or from a summary's link.
import type { Issue } from '../../../index.js';
import { formStateOf } from '../../../core/internal/connector.js';
import type { Readable } from '../field/source.js';
import { windowOf } from '../page/nodes.js';
import { elementOrder } from './screen-order.js';
import { focusElement, takeFocus } from './take-focus.js';
import { targetsAt, type Target, type Focusable } from './targets.js';
import { findAll, listen } from '../page/unbind.js';

/** How many fields the app is asked to bring into view, and how many frames each has to appear. */
const FIELDS_TO_TRY = 3;
const FRAMES_TO_WAIT = 40;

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

/** Waits for fields to appear until one takes the focus. Tells whether the focus has yet to be placed. */
async function focusWhenThere(form: Focusable, paths: readonly (() => string)[]): Promise<boolean> {
  const { connection, root } = form;
  let isWanted = true;
  const giveUp = (form.stopFocusing = () => void (isWanted = false));
  const goesOn = () => isWanted && !connection.stopped && (!root || !!form.root);
  const page = root ? windowOf(root.element) : (globalThis.document as Document | undefined);
  // A person who has gone on meanwhile keeps the focus.
  const stopListening = page && listen(page, { pointerdown: giveUp, keydown: giveUp }, true);
  try {
    for (const pathOf of paths.slice(0, FIELDS_TO_TRY)) {
      if (goesOn()) await root?.bringIntoView?.(pathOf());
      for (let frame = 0; frame < FRAMES_TO_WAIT && goesOn(); frame++) {
        if (takeFocus(targetsAt(form, [pathOf()], true).get(pathOf())!)) return false;
        // Not requestAnimationFrame, which stands still in a hidden tab and is missing from some simulated pages.
        await new Promise((resume) => setTimeout(resume, 16));
      }
    }
  } catch (error) {
    connection.report(error);
  } finally {
    stopListening?.();
  }
  return goesOn();
}

/** Focuses the first target in a field, a group, a list or the form, once there is one. */
export function focusConnector(form: Focusable, field: Readable<object>): void {
  form.stopFocusing?.();
  // The row may be added or moved meanwhile.
  void focusWhenThere(form, [() => (field.get() as { path?: string }).path ?? '']);
}

/** Focuses the first of the fields at some paths that takes the focus, and otherwise calls `orElse`. */
export function focusFields(form: Focusable, paths: readonly string[], orElse?: () => void): void {
  form.stopFocusing?.();
  const find = () => targetsAt(form, [...new Set(paths)].filter(Boolean), true);
  function focusPresent(): void {
    const targets = find();
    if (!inScreenOrder(targets).some((path) => takeFocus(targets.get(path)!))) orElse?.();
  }
  if (!form.root?.bringIntoView) return focusPresent();
  focusWhenThere(
    form,
    inScreenOrder(find()).map((path) => () => path),
  )
    .then((isLeft) => isLeft && focusPresent())
    .catch((error: unknown) => form.connection.report(error));
}

/** Focuses the first field that shows an error, or else the summary. */
export function focusInvalid(form: Focusable): void {
  const paths = errorsIn(formStateOf(form.connection).shownIssues).map(({ path }) => path);
  const root = form.root?.element;
  if (paths.length) focusFields(form, paths, () => root && findAll(root, '[data-summary]').some(focusElement));
}
