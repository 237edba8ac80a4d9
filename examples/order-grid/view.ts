// Which lines are shown, and in what order. Sorting and filtering never change the order itself.
import { createAtom } from '@xstate/store';
import type { List, Source } from 'formchart';
import type { Column, order } from './definition.js';

/** The order's lines. */
export type Lines = List<typeof order.fields.lines>;

/** A sorted and filtered view of the lines, which `bindList` takes as it takes a list. */
export function createView(lines: Lines, locale: string) {
  const sort = createAtom<{ by: Column | 'amount'; direction: 1 | -1 } | undefined>(undefined);
  const filter = createAtom('');
  const collator = new Intl.Collator(locale, { numeric: true });
  const compare = (a: unknown, b: unknown) =>
    typeof a === 'string' ? collator.compare(a, b as string) : Number(a) - Number(b);
  let last: readonly string[] = [];

  const shown = createAtom(() => {
    const { keys, editingKeys } = lines.get();
    const [sorting, wanted] = [sort.get(), filter.get().trim().toLocaleLowerCase(locale)];
    const rows = keys.map((key) => ({ key, ...lines.byKey(key).get() }));
    // A line that stops the order from being saved is never out of sight.
    const visible = rows.filter(
      ({ value, editing, valid }) => editing || !valid || value.product.toLocaleLowerCase(locale).includes(wanted),
    );
    if (!sorting) return { keys: (last = visible.map(({ key }) => key)) };

    const arranged = visible
      .filter(({ editing }) => !editing)
      .sort((a, b) => sorting.direction * compare(a.value[sorting.by], b.value[sorting.by]))
      .map(({ key }) => key);
    // A line that is being edited stays where it is. A new one goes under the line before it in the order.
    for (const [at, key] of last.entries()) if (editingKeys.includes(key)) arranged.splice(at, 0, key);
    for (const key of editingKeys.filter((key) => !last.includes(key))) {
      const above = key === keys.at(-1) ? -1 : arranged.indexOf(keys[keys.indexOf(key) - 1]!);
      arranged.splice(above < 0 ? arranged.length : above + 1, 0, key);
    }
    return { keys: (last = arranged) };
  });

  const { get, subscribe } = shown as Source<{ readonly keys: readonly string[] }>;
  return { sort, filter, get, subscribe, byKey: lines.byKey };
}

/** That view. */
export type View = ReturnType<typeof createView>;
