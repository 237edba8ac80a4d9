export type { FormElementOptions } from '../controls/connect-form.js';
export type { SummaryEntry } from '../controls/summary.js';
export type { ControlOptions } from '../controls/view.js';
export { useControl, useFormProps, type Control } from './use-control.js';
export { provideForm, useForm, useFormContext } from './use-form.js';
export { useField, useFormState, useSummary, type FieldRefs } from './use-state.js';
export type { ControlAttributes, ControlView } from '../controls/view.js';
