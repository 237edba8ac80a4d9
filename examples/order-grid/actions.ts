// What a person can do to the lines. Rows are named by their keys, since the view may show them in another order.
import { tsvParseRows } from 'd3-dsv';
import type { Form } from 'formchart';
import { focusField } from 'formchart/dom';
import { COLUMNS, type Column, type order } from './definition.js';
import type { View } from './view.js';

const MOST_PASTED_ROWS = 500;

/** The grid's actions. `say` is told what happened, for those who cannot see it. */
export function createActions(form: Form<typeof order>, view: View, say: (message: string) => void) {
  const lines = form.field('lines');
  const indexOf = (key: string) => lines.byKey(key).get().index!;
  const neighbour = (key: string, by: number) => view.get().keys[view.get().keys.indexOf(key) + by];

  /** The lines have no order of their own to change while they are sorted. */
  const canMove = (key: string, by: 1 | -1) => !view.sort.get() && neighbour(key, by) !== undefined;

  return {
    canMove,

    move(key: string, by: 1 | -1) {
      if (!canMove(key, by)) return say(view.sort.get() ? 'Lines cannot be moved while they are sorted.' : '');
      lines.move(indexOf(key), indexOf(neighbour(key, by)!));
      say(`Moved to line ${indexOf(key) + 1}.`);
    },

    add: () => focusField(lines.push({}, { edit: true })),

    duplicate(key: string) {
      const copy = lines.duplicate(indexOf(key));
      copy.beginEdit();
      focusField(copy);
    },

    remove(key: string) {
      const next = neighbour(key, 1) ?? neighbour(key, -1);
      const index = indexOf(key);
      lines.remove(index);
      say(`Removed line ${index + 1}.`);
      if (next) focusField(lines.byKey(next));
    },

    /** Types a spreadsheet's cells into the grid from one cell on, and adds the lines that are missing. */
    paste(key: string, column: Column, text: string) {
      const rows = tsvParseRows(text).filter((cells) => cells.some((cell) => cell.trim()));
      const columns = COLUMNS.slice(COLUMNS.indexOf(column));
      if (rows.length > MOST_PASTED_ROWS) return say(`Nothing was pasted. The most is ${MOST_PASTED_ROWS} lines.`);
      const targets = view.get().keys.slice(view.get().keys.indexOf(key));
      form.batch(() => {
        for (const [at, cells] of rows.entries()) {
          const row = targets[at] ? lines.byKey(targets[at]) : lines.push();
          for (const [across, name] of columns.slice(0, cells.length).entries()) {
            row.field(name).input(cells[across]!);
            row.field(name).blur();
          }
        }
      });
      const isTooWide = rows.some((cells) => cells.slice(columns.length).some((cell) => cell.trim()));
      say(
        `Pasted ${rows.length} ${rows.length === 1 ? 'line' : 'lines'}.${isTooWide ? ' Cells to the right of Price were left out.' : ''}`,
      );
    },
  };
}

/** Those actions. */
export type Actions = ReturnType<typeof createActions>;
