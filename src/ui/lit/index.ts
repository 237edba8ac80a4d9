export * from '../binding/exports.js';
export type { FieldOptions } from './bind-element.js';
export { bind } from './bind.js';
export { FormConsumer, FormController } from './form-controller.js';
export { offersOf, StateController, SummaryController } from './state-controller.js';
export { message, watch } from './watch.js';
export { WidgetController } from './widget-controller.js';
