export * from '../binding/exports.js';
export { FcField, type FieldOptions } from './fc-field.js';
export { FcForm } from './fc-form.js';
export { FcMessage } from './fc-message.js';
export { injectForm, injectFormContext, provideForm } from './inject-form.js';
export { injectField, injectFormState, injectSummary, type FieldSignal } from './inject-state.js';
export { injectWidget, type InjectWidgetOptions, type WidgetSignal } from './inject-widget.js';
