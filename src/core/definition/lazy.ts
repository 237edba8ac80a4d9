// A field that is declared later, which is how a definition contains itself.
import { recursion } from './recursion.js';
import { toField, type Spec } from './spec.js';
import type { LazySpec } from './types.js';

/** How deep lists and records may be nested. Deeper data, or data that contains itself, would overflow the stack. */
export const MAX_LIST_DEPTH = 200;

/** Stands for a field or a definition that is declared later, such as the one it is in. A cycle must pass through a list or a record. */
export function lazy<Get extends () => void>(get: Get): LazySpec<Get> {
  if (typeof get !== 'function')
    throw new Error('lazy() takes a function that gives a field, as lazy(() => node) does.');
  let spec: unknown;
  return toField(undefined, { kind: 'lazy', resolve: () => (spec ??= get()) as Spec, recursion });
}
