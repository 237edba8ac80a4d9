// What each framework's subpath exports beside its own names.
export { focusField, type AriaAttributes, type ChangeEventLike, type FormElementOptions } from './index.js';
export type { MessageAttributes, Offer, SummaryEntry, WidgetChange, WidgetHandlers, WidgetOptions } from './index.js';
export type { WidgetState } from './index.js';
