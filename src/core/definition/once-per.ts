/** A function that works out its result once for each object, and keeps it for as long as that lives. */
export function oncePer<Key extends object, Result>(compute: (key: Key) => Result): (key: Key) => Result;
/** The same, for keys that are kept in `results`. */
export function oncePer<Key, Result>(compute: (key: Key) => Result, results: Map<Key, Result>): (key: Key) => Result;
export function oncePer(compute: (key: object) => unknown, results = new WeakMap<object, unknown>()) {
  return (key: object) => results.get(key) ?? (results.has(key) ? results : results.set(key, compute(key))).get(key);
}

/** The same, for an object and a value of which there are few, such as the name of one of its keys. */
export function oncePerPair<Key extends object, Detail, Result>(
  compute: (key: Key, detail: Detail) => Result,
): (key: Key, detail: Detail) => Result {
  const forKey = oncePer((key: Key) => oncePer((detail: Detail) => compute(key, detail), new Map()));
  return (key, detail) => forKey(key)(detail);
}
