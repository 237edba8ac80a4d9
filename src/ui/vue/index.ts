export { focusField } from '../binding/index.js';
export type { AriaAttributes, ChangeEventLike, ControlAttributes, ControlOptions } from '../binding/index.js';
export type { ControlView, FormElementOptions, MessageAttributes, Offer, SummaryEntry } from '../binding/index.js';
export type { WidgetChange, WidgetHandlers, WidgetOptions, WidgetState } from '../binding/index.js';
export { useControl, useFormProps, type Control } from './use-control.js';
export { provideForm, useForm, useFormContext } from './use-form.js';
export { useField, useFormState, useSummary, type FieldRefs } from './use-state.js';
export { useWidget, type Widget } from './use-widget.js';
