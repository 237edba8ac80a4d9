// npm run conformance -- DIR: checks the product against the tables, the real forms and the stored documents in a folder.
import { stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { checkForms } from './forms.js';
import { checkStore } from './store.js';
import { checkSuite } from './suite.js';
import { checkTables, type TableResult } from './tables.js';

const MOST_SHOWN = 20;

const [given, ...rest] = process.argv.slice(2);
// npm runs a script in the package's root, but the path is meant from where it was typed.
const dir = resolve(process.env.INIT_CWD ?? '.', given ?? '');
const isFolder = (path: string) =>
  stat(path).then(
    (found) => found.isDirectory(),
    () => false,
  );

if (given === undefined || rest.length || !(await isFolder(dir))) {
  if (given !== undefined && !rest.length) console.error(`${dir} is not a folder.`);
  console.error('Usage: npm run conformance -- DIR');
  console.error(
    'DIR holds typed-input.json, rule-verdicts.json and forms/NAME.schema.json, with any NAME.example.json.',
  );
  console.error('It may also hold store/ and suite/, as docs/json-schema.md describes.');
  process.exit(2);
}

function report({ name, passed, failures, least = 1 }: TableResult & { least?: number }): void {
  const count = passed + failures.length;
  const isEnough = passed >= least * count;
  const target = least > 0 && least < 1 ? ` (${Math.round(least * 100)}% must)` : '';
  console.log(`${isEnough ? 'ok  ' : 'FAIL'} ${name}: ${passed} of ${count}${target}`);
  // A figure with no target is only for information.
  const shown = least ? failures : [];
  for (const failure of shown.slice(0, MOST_SHOWN)) console.log(`       ${failure}`);
  if (shown.length > MOST_SHOWN) console.log(`       and ${shown.length - MOST_SHOWN} more`);
  if (!isEnough) process.exitCode = 1;
}

(await checkTables(dir)).forEach(report);
(await checkForms(join(dir, 'forms'))).forEach(report);
if (await isFolder(join(dir, 'store'))) (await checkStore(join(dir, 'store'))).forEach(report);
if (await isFolder(join(dir, 'suite'))) (await checkSuite(join(dir, 'suite'))).forEach(report);
