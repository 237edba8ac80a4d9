import { isObject, isPlain } from './equal.js';

const isCollection = (value: unknown) => value instanceof Map || value instanceof Set;

function copy(value: unknown, copies: Map<unknown, unknown>): unknown {
  if (copies.has(value)) return copies.get(value);
  const inner = (item: unknown) => copy(item, copies);
  if (isCollection(value)) {
    const made = value instanceof Map ? new Map() : new Set();
    copies.set(value, made);
    value.forEach((item, key) => (made instanceof Map ? made.set(inner(key), inner(item)) : made.add(inner(item))));
    return made;
  }
  if (!isPlain(value)) return value;
  const made = Array.isArray(value) ? [] : {};
  copies.set(value, made);
  for (const [key, item] of Object.entries(value)) {
    // Not an assignment, which would take the key `__proto__` for the prototype.
    Object.defineProperty(made, key, { value: inner(item), enumerable: true, writable: true, configurable: true });
  }
  return made;
}

function canBeCloned(value: unknown): boolean {
  try {
    structuredClone(value);
    return true;
  } catch {
    return false;
  }
}

/** Nothing gives a proxy away but that it cannot be cloned, although all that is in it can. */
function holdsProxy(value: unknown, seen: Set<unknown>): boolean {
  if (!(isPlain(value) || isCollection(value)) || canBeCloned(value)) return false;
  seen.add(value);
  const items = isCollection(value) ? [...value.values()] : Object.values(value);
  const suspects = items.filter((item) => !seen.has(item) && !canBeCloned(item));
  return !suspects.length || suspects.some((item) => holdsProxy(item, seen));
}

/** A value that will not change behind the form's back: a copy if it holds a framework's live proxy, else itself. */
export const detach = <Value>(value: Value): Value =>
  isObject(value) && 'structuredClone' in globalThis && holdsProxy(value, new Set())
    ? (copy(value, new Map()) as Value)
    : value;
