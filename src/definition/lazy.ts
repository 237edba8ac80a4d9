// A field that is declared later, which is how a definition contains itself.
import { toField, type Spec } from './spec.js';
import type { LazySpec } from './types.js';

/** How deep lists and records may be nested. Deeper data, or data that contains itself, would overflow the stack. */
export const MAX_LIST_DEPTH = 200;

/** Stands for a field or a definition that is declared later, such as the one it is in. A cycle must pass through a list or a record. */
export function lazy<Get extends () => void>(get: Get): LazySpec<Get> {
  if (typeof get !== 'function')
    throw new Error('lazy() takes a function that gives a field, as lazy(() => node) does.');
  let spec: unknown;
  return toField(undefined, { kind: 'lazy', resolve: () => (spec ??= get()) as Spec });
}

/** The field that a spec stands for. A `lazy` that only leads back to itself stays as it is. */
export function resolveSpec(spec: Spec): Spec {
  for (let turns = 0; spec?.resolve && turns < 100; turns++) spec = spec.resolve();
  return spec;
}

/** Whether there is a `lazy` anywhere in a field. */
export const holdsLazy = ({ resolve, item, fields }: Spec): boolean =>
  !!resolve || (item ? holdsLazy(item) : !!fields && Object.values(fields).some(holdsLazy));
