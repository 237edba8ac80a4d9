// The entries of an error summary.
import type { Issue } from '../index.js';
import { escapeName, joinPath, splitPath } from '../internal/definition.js';
import { controlsAt, controlsOf, errorsIn, focusFirst, holdsRows } from './focus.js';

/** One field's first error, with a link to its control. */
export interface SummaryEntry {
  readonly path: string;
  readonly message: string;
  /** Absent for an error of the whole form, and for a field with no control on the page. */
  readonly href: string | undefined;
  /** The link's click handler. It moves the focus without changing the address. */
  readonly focus: (event?: { preventDefault(): void }) => void;
}

const NONE: readonly Issue[] = [];

/** The issues that a summary is about. It waits for a submit, so that the page does not jump while it is filled in. */
export const summarised = (state: { readonly submitCount: number; readonly shownIssues: readonly Issue[] }) =>
  state.submitCount ? state.shownIssues : NONE;

/** An entry for each field that has an error. `idOf` gives a control's id. */
export function summaryEntries(
  form: object,
  issues: readonly Issue[],
  idOf = (element: HTMLElement) => element.id,
): SummaryEntry[] {
  const errors = errorsIn(issues).filter(({ path }, index, all) => all[index - 1]?.path !== path);
  // The first control at or beneath each path. To search for each error would take long in a large form.
  const first = new Map<string, HTMLElement>();
  for (const [element, path] of errors.length ? controlsOf(form).reverse() : []) {
    splitPath(path).reduce((outer, name) => {
      const at = joinPath(outer, escapeName(name));
      first.set(at, element);
      return at;
    }, '');
  }
  return errors.map(({ path, message }) => {
    const ofList = first.get(path.replace(/\.\d+$/, ''));
    const control = first.get(path) ?? (holdsRows(ofList) ? ofList : undefined);
    return {
      path,
      message,
      href: control && `#${encodeURIComponent(idOf(control))}`,
      focus(event) {
        event?.preventDefault();
        focusFirst(controlsAt(controlsOf(form), [path]));
      },
    };
  });
}
