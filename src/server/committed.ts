import { equal, equalLeaves, readProperty, splitPath, type Shape } from '../core/internal/definition.js';

/** Whether the value at a path is the stored one. Rows are matched by their list's `key`, or else by index. */
export function isCommitted(root: Shape, path: string, values: unknown, committed: unknown): boolean {
  let [shape, mine, stored] = [root, values, committed];
  for (const step of splitPath(path)) {
    const { key, record } = shape.spec;
    if (record) stored = record.toRows(stored);
    mine = readProperty(mine, step);
    const id = key === undefined ? undefined : readProperty(mine, key);
    stored =
      key !== undefined && Array.isArray(stored)
        ? stored.find((row) => id != null && equal(readProperty(row, key), id))
        : readProperty(stored, step);
    shape = shape.item ?? shape.fields!.get(step)!;
  }
  return stored != null && equalLeaves(shape.spec, mine, stored);
}
