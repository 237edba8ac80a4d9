/** Whether properties can be read from a value. */
export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

/** Whether a value is an array or an object literal, as opposed to an instance of a class. */
export const isPlain = (value: unknown): value is Record<string, unknown> =>
  Array.isArray(value) || (isObject(value) && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value));

/** Whether a value is a Date, of this frame or another. */
export const isDate = (value: unknown): value is Date => Object.prototype.toString.call(value) === '[object Date]';

/** Whether two arrays hold the very same items in the same order. */
export const sameItems = (a: readonly unknown[], b: readonly unknown[]): boolean =>
  a === b || (a.length === b.length && a.every((item, index) => item === b[index]));

/** Compares plain data by content, Dates by instant and other instances by identity. `NaN` equals `NaN`. */
export function equal(a: unknown, b: unknown, comparing?: Map<unknown, unknown>): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (!isPlain(a) || !isPlain(b)) return isObject(a) && isDate(a) && isDate(b) && Object.is(+a, +b);
  if (Array.isArray(a) !== Array.isArray(b)) return false;
  // A custom value may refer to itself.
  if (comparing?.get(a) === b) return true;
  const pairs = (comparing ?? new Map<unknown, unknown>()).set(a, b);
  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length && keys.every((key) => Object.hasOwn(b, key) && equal(a[key], b[key], pairs))
  );
}

/** A property of loaded values. Getters of a class count; what every object inherits does not. */
export const readProperty = (source: unknown, name: string): unknown =>
  isObject(source) && (Object.hasOwn(source, name) || !(name in Object.prototype)) ? source[name] : undefined;
