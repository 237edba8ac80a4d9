import type { RunsFunction } from '../form/hand-over.js';

/**
 * A prop that React has given an element. No public API tells it, and the markup of a server function's `<form>` is like
 * that of a URL's. If React ever hid it, a submit would end when its function begins, not when it ends.
 */
function propOf(element: Element | null, name: string): unknown {
  const key = element && Object.keys(element).find((one) => one.startsWith('__reactProps$'));
  return key ? (element as unknown as Record<string, Record<string, unknown>>)[key]![name] : undefined;
}

/** Whether React 19 will call a function for a submit. */
export const runsFunction: RunsFunction = (element, button) =>
  typeof (propOf(button, 'formAction') ?? button?.getAttribute('formaction') ?? propOf(element, 'action')) ===
  'function';
