'use client';

export * from '../binding/exports.js';
export type { ControlAttributes, ControlOptions, ControlView } from '../binding/index.js';
export { FormProvider, useFormContext } from './context.js';
export { useControl, useFormProps, type Control, type ControlProps } from './use-control.js';
export { useForm } from './use-form.js';
export { useField, useFormState, useSummary } from './use-state.js';
export { useWidget, type Widget } from './use-widget.js';
