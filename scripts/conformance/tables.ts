// Checks typed text and the built-in rules against two tables, through the public API.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import * as formchart from 'formchart';

type Kind = 'text' | 'number' | 'integer' | 'date' | 'time';

interface TypedInput {
  kind: Kind;
  locale: string;
  format?: object;
  text: string;
  value?: unknown;
  refused?: string;
}

interface RuleVerdict {
  rule: string;
  args: unknown[];
  kind: Kind;
  value: unknown;
  valid: boolean;
}

/** How a table came out. */
export interface TableResult {
  name: string;
  passed: number;
  failures: string[];
}

/** For each cause that the table names, words that convey it. */
const CAUSES: Record<string, RegExp> = {
  'not a number': /must be a number/,
  'not a whole number': /whole number/,
  'two decimal marks': /more than one decimal mark/,
  'the decimal mark here is a point': /a point as its decimal mark/,
  'the decimal mark here is a comma': /a comma as its decimal mark/,
  'grouped wrongly': /grouped wrongly/,
  'too large': /too large/,
  'too many digits to hold exactly': /too many digits/,
  'another currency': /no other currency/,
  'no such day': /day that does not exist/,
  'the month comes first here': /month first/,
  'the year needs four digits': /year of four digits/,
  'the year is missing': /missing the year/,
  'no such hour': /Hours go up to 23/,
};

/** An export that a row names. */
function exported(name: string): (...args: unknown[]) => unknown {
  const found = (formchart as Record<string, unknown>)[name];
  if (typeof found !== 'function') throw new Error(`formchart has no function "${name}"`);
  return found as never;
}

function fieldOf(kind: Kind, options: object, locale: string) {
  const field = exported(kind)(options) as formchart.LeafSpec<unknown>;
  return formchart.createForm(formchart.defineForm('row', { field }), { locale }).field('field');
}

function checkTyping({ kind, locale, format, text, value, refused }: TypedInput): string | undefined {
  const field = fieldOf(kind, { format }, locale);
  field.input(text);
  const { value: read, issues } = field.get();
  const [issue] = issues;
  const got = issue ? `said "${issue.message}"` : `read ${JSON.stringify(read)}`;
  if (refused === undefined) return !issue && Object.is(read, value) ? undefined : got;
  if (!Object.hasOwn(CAUSES, refused)) return `${got}; add this cause to CAUSES in scripts/conformance/tables.ts`;
  return issue?.code === 'unreadable' && CAUSES[refused]!.test(issue.message) ? undefined : got;
}

function checkVerdict({ rule, args, kind, value, valid }: RuleVerdict): string | undefined {
  const field = fieldOf(kind, { rules: [exported(rule)(...args)] }, 'en-US');
  field.set(value);
  const state = field.get();
  if (state.value !== value) return `held ${JSON.stringify(state.value)}`;
  const codes = state.issues.map((issue) => issue.code).join();
  return codes === (valid ? '' : rule) ? undefined : `gave ${codes || 'no issue'}`;
}

async function checkTable<Row>(
  dir: string,
  name: string,
  check: (row: Row) => string | undefined,
): Promise<TableResult> {
  let rows: Row[];
  try {
    rows = JSON.parse(await readFile(join(dir, name), 'utf8')) as Row[];
    if (!Array.isArray(rows) || !rows.length) throw new Error('it holds no array of rows');
  } catch (error) {
    return { name, passed: 0, failures: [`cannot read ${join(dir, name)}: ${(error as Error).message}`] };
  }
  const failures = rows.flatMap((row, index) => {
    let fault: string | undefined;
    try {
      fault = check(row);
    } catch (error) {
      fault = `threw ${String(error)}`;
    }
    return fault ? `row ${index + 1}, ${JSON.stringify(row)}: ${fault}` : [];
  });
  return { name, passed: rows.length - failures.length, failures };
}

/** Checks every row of `typed-input.json` and `rule-verdicts.json` in a folder. */
export const checkTables = (dir: string): Promise<TableResult[]> =>
  Promise.all([checkTable(dir, 'typed-input.json', checkTyping), checkTable(dir, 'rule-verdicts.json', checkVerdict)]);
