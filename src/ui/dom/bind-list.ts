import { allOf, isElement, type Unbind } from '../binding/index.js';
import type { Source } from '../../index.js';
import { arrange } from './arrange.js';
import { expectElement } from './attributes.js';
import { watch } from './one-way.js';

/**
 * Keeps one element for each row of a list at the end of a container, and moves it with its row. `render` makes it, and
 * hands the row's own bindings to `keep`, which ends them when the row goes.
 */
export function bindList<Row>(
  container: Element,
  list: Source<{ readonly keys: readonly string[] }> & { readonly byKey: (key: string) => Row },
  render: (row: Row, keep: (...bindings: Unbind[]) => void) => Element,
): Unbind {
  expectElement(container, 'bindList');
  if (typeof list?.byKey !== 'function') throw new TypeError("bindList needs a list, such as form.field('lines').");
  let rows = new Map<string, { readonly element: Element; readonly unbind: Unbind }>();
  function create(key: string) {
    const steps: Unbind[] = [];
    const element = render(list.byKey(key), (...bindings) => void steps.push(...bindings));
    if (!isElement(element)) throw new TypeError(`A row must be one element, not ${element}.`);
    return { element, unbind: allOf(steps) };
  }
  const elementsOf = (all: typeof rows) => [...all.values()].map(({ element }) => element);
  function show(keys: readonly string[]): void {
    const old = rows;
    rows = new Map(keys.map((key) => [key, old.get(key) ?? create(key)]));
    for (const [key, { unbind }] of old) if (!rows.has(key)) unbind();
    arrange(container, elementsOf(old), elementsOf(rows));
  }
  return allOf([() => show([]), watch(list, ({ keys }) => keys, show)]);
}
