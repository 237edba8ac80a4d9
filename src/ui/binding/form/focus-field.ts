import type { Readable } from '../field/source.js';
import { focusConnector } from '../focus/focus.js';
import { boundFormOf } from './bound-form.js';

/** Focuses a field's control or widget, or the first one inside it, also if that is about to be rendered. */
export const focusField = (field: Readable<object>): void => focusConnector(boundFormOf(field), field);
