// npm run conformance -- DIR: checks the product against the tables and the real forms in a folder.
import { stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { checkForms } from './forms.js';
import { checkTables } from './tables.js';

const MOST_SHOWN = 20;

const [given, ...rest] = process.argv.slice(2);
// npm runs a script in the package's root, but the path is meant from where it was typed.
const dir = resolve(process.env.INIT_CWD ?? '.', given ?? '');
const isFolder = await stat(dir).then(
  (found) => found.isDirectory(),
  () => false,
);

if (given === undefined || rest.length || !isFolder) {
  if (given !== undefined && !isFolder) console.error(`${dir} is not a folder.`);
  console.error('Usage: npm run conformance -- DIR');
  console.error(
    'DIR holds typed-input.json, rule-verdicts.json and forms/NAME.schema.json, with any NAME.example.json.',
  );
  process.exit(2);
}

for (const { name, passed, failures } of [...(await checkTables(dir)), ...(await checkForms(join(dir, 'forms')))]) {
  console.log(`${failures.length ? 'FAIL' : 'ok  '} ${name}: ${passed} of ${passed + failures.length}`);
  for (const failure of failures.slice(0, MOST_SHOWN)) console.log(`       ${failure}`);
  if (failures.length > MOST_SHOWN) console.log(`       and ${failures.length - MOST_SHOWN} more`);
  if (failures.length) process.exitCode = 1;
}
