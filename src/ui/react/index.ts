'use client';

export type { AriaAttributes } from '../binding/attributes.js';
export type { FormElementOptions } from '../binding/connect-form.js';
export type { Offer } from '../binding/field.js';
export type { SummaryEntry } from '../binding/summary.js';
export type { ControlAttributes, ControlOptions, ControlView, MessageAttributes } from '../binding/view.js';
export type { ChangeEventLike } from '../binding/widget-change.js';
export type { WidgetChange, WidgetHandlers, WidgetOptions, WidgetState } from '../binding/widget.js';
export { FormProvider, useFormContext } from './context.js';
export { useControl, useFormProps, type Control, type ControlProps } from './use-control.js';
export { useForm } from './use-form.js';
export { useField, useFormState, useSummary } from './use-state.js';
export { useWidget, type Widget } from './use-widget.js';
