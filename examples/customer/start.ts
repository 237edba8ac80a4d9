// How the page's form starts. The server and the browser do the same, so they agree on what it holds.
import { createForm, type ServerErrors } from 'formchart';
import { customer, valuesOf, type Customer } from './definition.js';
import { createDirectory, type DirectoryState } from './directory.js';

/** The fields that have one control. */
export const SINGLE_FIELDS = ['id', 'name', 'userName', 'age', 'plan', 'email', 'repeatEmail'] as const;

/** The locale in which the page is written. */
export const LOCALE = 'en';

/** What the server tells the page. */
export interface Start {
  readonly directory: DirectoryState;
  /** What was posted and not saved, as it was typed. */
  readonly typed?: { readonly fields: Readonly<Record<string, string>>; readonly phones: readonly string[] };
  readonly errors?: ServerErrors;
  /** The customer as it was when the typing began. */
  readonly seen?: Customer | undefined;
}

/** The directory and the form that a page starts with. */
export function start({ directory: state, typed, errors, seen }: Start) {
  const directory = createDirectory(undefined, state);
  const open = state.customers.find(({ id }) => id === state.openId);
  const form = createForm(customer, { ...directory.options, values: valuesOf(seen ?? open), locale: LOCALE });
  if (typed) {
    for (const path of SINGLE_FIELDS) form.field(path).input(typed.fields[path] ?? '');
    form.field('phones').set([...typed.phones]);
  }
  if (seen && open) form.refresh(valuesOf(open), { whole: true });
  if (errors) {
    // Unreadable text has only its own issue, which shows once the field is left.
    for (const path of SINGLE_FIELDS) if (errors[path]) form.field(path).blur();
    form.setErrors(errors);
  }
  return { directory, form };
}
