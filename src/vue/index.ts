export type { FormElementOptions } from '../controls/connect-form.js';
export type { Offer } from '../controls/field.js';
export type { SummaryEntry } from '../controls/summary.js';
export type { ControlAttributes, ControlOptions, ControlView, MessageAttributes } from '../controls/view.js';
export { useControl, useFormProps, type Control } from './use-control.js';
export { provideForm, useForm, useFormContext } from './use-form.js';
export { useField, useFormState, useSummary, type FieldRefs } from './use-state.js';
