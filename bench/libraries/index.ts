import { finalForm } from './final-form.js';
import { formchart } from './formchart.js';
import { formily } from './formily.js';
import { reactHookForm } from './react-hook-form.js';
import { tanstack } from './tanstack.js';

/** What is measured, by the name that `--peers` takes. */
export const libraries = {
  formchart,
  rhf: reactHookForm({ values: true, errors: true }),
  'rhf-uncontrolled': reactHookForm({ errors: true }),
  formily: formily({ observed: true }),
  'formily-unobserved': formily({ observed: false }),
  tanstack,
  'final-form': finalForm,
};

/** The name of a library. */
export type LibraryName = keyof typeof libraries;
