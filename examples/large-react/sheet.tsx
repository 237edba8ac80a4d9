// The markup that both libraries' pages share.
import type { ReactNode } from 'react';
import { COLUMNS, stock, titleOf, type Column } from './stock.js';

/** What a cell is told. */
export interface CellProps {
  readonly path: `items.${number}.${Column}`;
  readonly label: string;
}

/** The table, with each input drawn by `cell`. */
export function Sheet({ cell }: { cell: (props: CellProps) => ReactNode }) {
  return (
    <div className="sheet">
      <table aria-label="Stock">
        <thead>
          <tr>
            <th>Row</th>
            {COLUMNS.map((column) => (
              <th key={column}>{titleOf(column)}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {stock.items.map((_, row) => (
            <tr key={row}>
              <th scope="row">{row + 1}</th>
              {COLUMNS.map((column) => (
                <td key={column}>
                  {cell({ path: `items.${row}.${column}`, label: `${titleOf(column)}, row ${row + 1}` })}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** The buttons, and how many cells have an error. */
export function Actions({ errors, submitted }: { errors: number; submitted: boolean }) {
  return (
    <div className="actions">
      <button className="primary">Submit</button>
      <span className={errors ? 'badge bad' : 'badge good'} role="status">
        {errors ? `${errors} to fill in` : submitted ? 'Submitted' : 'Complete'}
      </span>
    </div>
  );
}
