/** A function that works out its result once for each object, and keeps it for as long as that lives. */
export function oncePer<Key extends object, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const results = new WeakMap<Key, Result>();
  return (key) => (results.has(key) ? results : results.set(key, compute(key))).get(key) as Result;
}
