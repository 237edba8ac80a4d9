/** The ten fields of a row. */
export const COLUMNS = ['code', 'name', 'maker', 'colour', 'size', 'unit', 'aisle', 'shelf', 'batch', 'buyer'] as const;

/** The name of a row's field. */
export type Column = (typeof COLUMNS)[number];

/** The values of the page. */
export interface Stock {
  items: Record<Column, string>[];
}

/** A column's heading. */
export const titleOf = (column: Column): string => column[0]!.toUpperCase() + column.slice(1);

/** A row made from the name of each of its fields. */
export const byColumn = <Cell>(make: (column: Column) => Cell) =>
  Object.fromEntries(COLUMNS.map((column) => [column, make(column)])) as Record<Column, Cell>;

/** A hundred rows. */
export const stock: Stock = {
  items: Array.from({ length: 100 }, (_, row) => byColumn((column) => `${titleOf(column)} ${row + 1}`)),
};
