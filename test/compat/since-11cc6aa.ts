// Where the working tree differs from the second release on purpose.
import type { Addition, Correction } from './play.js';

const isNew =
  (pattern: RegExp): Addition['covers'] =>
  ({ at, release }) =>
    pattern.test(at) && release === undefined;

export const additions: Addition[] = [
  { reason: 'The form has a submitStatus.', covers: isNew(/^form\.submitStatus$/) },
  {
    reason: 'A row has its index, a list its editingKeys, and a field its conflict.',
    covers: isNew(/^(fields|removed|results)\..*\.(index|editingKeys|conflict)$/),
  },
  {
    reason: 'An error says what was loaded, and which path a server named.',
    covers: isNew(/\.params\.(received|path)$/),
  },
  {
    reason: 'A whole number is not told how to write its decimal mark, with an example that it would refuse.',
    covers: ({ release, workingTree }) =>
      /as its decimal mark/.test(`${release}`) && /whole number/.test(`${workingTree}`),
  },
];

/** Whether there is a list in a value of which two rows share an id, or one of several has none. */
function hasUnsureRows(value): boolean {
  if (typeof value !== 'object' || !value) return false;
  const ids =
    Array.isArray(value) && value.some((row) => row?.constructor === Object) ? value.map((row) => row?.id) : [];
  const isUnsure = ids.length > 1 && (new Set(ids).size < ids.length || ids.some((id) => id == null));
  return isUnsure || Object.values(value).some(hasUnsureRows);
}

export const corrections: Correction[] = [
  {
    reason: 'A row whose key is blank or repeated continues the row that it is most like.',
    explains: ({ run, steps, previous }, differences) =>
      JSON.stringify(run.blueprint).includes('"keyed":true') &&
      hasUnsureRows({ ...steps, before: previous.form.values, committed: previous.form.committed }) &&
      differences.some(({ at }) => /\.keys\b/.test(at)),
  },
];
