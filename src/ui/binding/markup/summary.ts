// The entries of an error summary.
import type { Issue } from '../../../index.js';
import { errorsIn, focusFields } from '../focus/focus.js';
import { targetsAt, type Target } from '../focus/targets.js';
import { boundFormOf } from '../form/bound-form.js';

/** One field's first error, with a link to its control. */
export interface SummaryEntry {
  readonly path: string;
  readonly message: string;
  /** Absent for an error of the whole form, and for a field with no control on the page unless there is a `bringIntoView`. */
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
  connector: object,
  issues: readonly Issue[],
  idOf = (element: HTMLElement) => element.id,
): SummaryEntry[] {
  const form = boundFormOf(connector);
  const errors = errorsIn(issues).filter(({ path }, index, all) => all[index - 1]?.path !== path);
  const paths = errors.map(({ path }) => path).filter(Boolean);
  const targets = targetsAt(form, paths, false);
  // A widget's element is never written to, so it is given no id.
  const idOfTarget = ({ element, widget }: Target) => (widget ? element?.id || widget.id() : idOf(element!));
  return errors.map(({ path, message }) => {
    const target = targets.get(path)?.[0];
    const id = target ? idOfTarget(target) : path && form.root?.bringIntoView ? path : undefined;
    return {
      path,
      message,
      href: id === undefined ? undefined : `#${encodeURIComponent(id)}`,
      focus(event) {
        event?.preventDefault();
        focusFields(form, [path]);
      },
    };
  });
}
