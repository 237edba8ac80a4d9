export * from '../binding/exports.js';
export type { ControlAttributes, ControlOptions, ControlView } from '../binding/index.js';
export { useControl, useFormProps, type Control } from './use-control.js';
export { FormProvider, useForm, useFormContext } from './use-form.js';
export { useField, useFormState, useSummary } from './use-state.js';
export { useWidget, type Widget } from './use-widget.js';
