import { mistake } from '../../definition/mistake.js';
import { escapeName, joinPath } from '../../definition/path.js';
import type { Shape } from '../../definition/shape.js';

/** The path that a selector such as `(f) => f.lines.at(0).price` stands for. */
export function selectedPath(shape: Shape, select: (fields: never) => unknown): string {
  const paths = new Map<unknown, string>();
  function standIn(at: Shape | undefined, path: string): object {
    const proxy = new Proxy(
      {},
      {
        get: (_, name) =>
          at?.item && name === 'at'
            ? (index: number) => standIn(at.item, joinPath(path, index))
            : standIn(at?.item ?? at?.fields?.get(String(name)), joinPath(path, escapeName(String(name)))),
      },
    );
    paths.set(proxy, path);
    return proxy;
  }
  const path = paths.get(select(standIn(shape, '') as never));
  if (path === undefined) throw mistake(shape.form, shape.pattern, 'bad selector');
  return path;
}
