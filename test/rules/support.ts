import { createForm, defineForm } from 'formchart';

/** The issues of a lone field that is loaded with this value. */
export const issuesOf = (spec, value, options = {}) =>
  createForm(defineForm('one', { it: spec }), { values: { it: value }, locale: 'en-US', ...options })
    .field('it')
    .get().issues;

/** Their messages. */
export const messagesOf = (...args) => issuesOf(...args).map((issue) => issue.message);

/** The messages of a form's errors, by path. */
export const errorsIn = (form) =>
  Object.fromEntries(
    Object.entries(form.get().errors).map(([path, issues]) => [path, issues.map((issue) => issue.message)]),
  );
