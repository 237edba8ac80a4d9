'use client';

export type { AriaAttributes } from '../controls/attributes.js';
export type { FormElementOptions } from '../controls/connect-form.js';
export type { Offer } from '../controls/field.js';
export type { SummaryEntry } from '../controls/summary.js';
export type { ControlAttributes, ControlOptions, ControlView, MessageAttributes } from '../controls/view.js';
export type { ChangeEventLike } from '../controls/widget-change.js';
export type { WidgetChange, WidgetHandlers, WidgetOptions, WidgetState } from '../controls/widget.js';
export { FormProvider, useFormContext } from './context.js';
export { useControl, useFormProps, type Control, type ControlProps } from './use-control.js';
export { useForm } from './use-form.js';
export { useField, useFormState, useSummary } from './use-state.js';
export { useWidget, type Widget } from './use-widget.js';
