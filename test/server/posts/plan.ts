// A form as plain data, so that the browser and the server can each declare it.
import * as f from 'formchart';

export const OPTIONS = ['a', 'b,c', ' d ', 'e\nf', 'é&=+%"', 0, 12];

const FORMATS = {
  money: { style: 'currency', currency: 'EUR' },
  percent: { style: 'percent', maximumFractionDigits: 2 },
  long: { dateStyle: 'long' },
};

/** The spec of a planned field. */
export function specOf({ kind, format, fields, item }) {
  if (kind === 'group') return f.group(Object.fromEntries(fields.map(([name, field]) => [name, specOf(field)])));
  if (kind === 'list') return f.list(specOf(item));
  if (kind === 'choice' || kind === 'choices') return f[kind](OPTIONS);
  return f[kind]({ format: FORMATS[format] });
}

/** The definition of a planned form. */
export const definitionOf = (root) => f.defineForm('planned', specOf(root).fields);
