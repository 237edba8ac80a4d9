// The form that every library is given, and what each must be able to do with it.

/** The names of a row's ten text fields. */
export const COLUMNS = Array.from({ length: 10 }, (_, index) => `f${index}`);

/** Text by field name. */
export type Row = Record<string, string>;

/** The values of either layout. */
export type Values = Row | { rows: Row[] };

/** A form to build. Every field has one sync rule and one subscriber. */
export interface Scenario {
  readonly layout: 'rows' | 'flat';
  readonly fields: number;
  /** Every field starts blank, and so invalid. */
  readonly blank?: boolean;
  /**
   * `row`: the rule of each row's first field reads the whole row. `unique`: the list has `uniqueBy`. `total`: a computed
   * field adds up a column. `async`: every field has an async rule too.
   */
  readonly extra?: 'row' | 'unique' | 'total' | 'async';
  /** The keystroke goes to the first row. */
  readonly firstRow?: boolean;
}

/** The rules and the subscriber that a library is handed. They count their calls, to show that work was done. */
export class Probe {
  rules = 0;
  rowRules = 0;
  asyncRules = 0;
  notices = 0;
  readonly rule = (value: string | undefined) => (this.rules++, value ? undefined : 'Required.');
  readonly rowRule = (row: Readonly<Row>) => (this.rowRules++, COLUMNS.every((name) => row[name]) ? undefined : 'Gap.');
  readonly total = (rows: readonly Readonly<Row>[]) => (
    this.rowRules++,
    rows.reduce((sum, row) => sum + row.f5!.length, 0)
  );
  readonly asyncRule = async () => void this.asyncRules++;
  readonly notice = () => void this.notices++;
}

/** A living form of some library. Paths are dotted. A method that returns a promise is awaited. */
export interface Driver {
  /** The handler of a field's input element. */
  typist(path: string): (text: string) => unknown;
  values(): Values;
  hasError(path: string): boolean;
  insert(row: Row): unknown;
  remove(): unknown;
  /** Swaps the first two rows. */
  move(): unknown;
  validate(): unknown;
  /** Goes back to the first values. */
  cancel(): unknown;
  /** Takes new values from outside, and keeps what the user has changed. */
  refresh?(values: Values): unknown;
}

/** Defines a form, creates it, and subscribes to each field. */
export type Library = (scenario: Scenario, values: Values, probe: Probe) => Driver;

const times = <Item>(length: number, make: (index: number) => Item) => Array.from({ length }, (_, at) => make(at));

/** The path of each field. */
export const pathsOf = ({ layout, fields }: Scenario): string[] =>
  times(fields, (at) => (layout === 'flat' ? `f${at}` : `rows.${Math.floor(at / 10)}.f${at % 10}`));

/** A row with the same text in each field. */
export const rowOf = (text: string): Row => Object.fromEntries(COLUMNS.map((name) => [name, text]));

/** Values for a scenario, different in each row. */
export function valuesOf(scenario: Scenario, prefix = 'text'): Values {
  const textAt = (index: number) => (scenario.blank ? '' : `${prefix} ${index}`);
  return scenario.layout === 'flat'
    ? Object.fromEntries(pathsOf(scenario).map((name, index) => [name, textAt(index)]))
    : { rows: times(scenario.fields / 10, (index) => rowOf(textAt(index))) };
}

/** What is at a path. */
export const valueAt = (values: unknown, path: string): unknown =>
  path.split('.').reduce((value, step) => (value as Record<string, unknown> | undefined)?.[step], values);

/** The rows among some values. */
export const rowsIn = (values: unknown): Row[] => (values as { rows: Row[] }).rows;

/** For a field that a row's rule reads, the path of the field that has the rule. */
export const rowHeadOf = ({ extra }: Scenario, path: string): string | undefined =>
  extra === 'row' ? path.replace(/\d$/, '0') : undefined;

/** The path of the row that a field is in. */
export const rowPathOf = (path: string): string => path.slice(0, path.lastIndexOf('.'));
