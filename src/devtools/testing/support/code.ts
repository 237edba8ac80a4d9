// Values and fields in reports.
import { toCode } from '../../inspect/format/code.js';

export { toCode };

/** A field's name in a sentence. */
export const named = (path: string): string => (path ? toCode(path) : 'the form');
