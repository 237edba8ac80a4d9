// What a user would write, as the text of files in an app that has installed the package.
import assert from 'node:assert/strict';
import { run, type App } from './app.js';

const NAMES = '{ createForm, defineForm, formMachine, integer, required, text }';
const DEFINITION = "defineForm('person', { name: text({ rules: [required()] }), age: integer() })";

const FILL_IN = `
  const person = ${DEFINITION};
  let saved;
  const form = createForm(person, { onSubmit: (output) => void (saved = output) });
  const empty = await form.submit();
  form.field('name').set('Ada');
  form.field('age').set(36);
  const filled = await form.submit();
  const sharesXState = formMachine(person) instanceof StateMachine;
  console.log(JSON.stringify({ empty: empty.status, filled: filled.status, saved, sharesXState }));
`;

const SEARCH = `
  import * as fc from 'fast-check';
  import ${NAMES} from 'formchart';
  import { arbitraryEvents, arbitraryValues, checkForm, checkRule } from 'formchart/testing';
  const person = ${DEFINITION};
  const outcome = (check) => check.then(() => 'passes', (error) => error.message.includes('seed 1') && 'fails');
  const [values] = await fc.sample(arbitraryValues(person, { valid: true }), 1);
  const [events] = await fc.sample(arbitraryEvents(person), 1);
  console.log(JSON.stringify([
    await outcome(checkForm(person, { seed: 1, runs: 5 })),
    await outcome(checkForm(person, { seed: 1, invariant: ({ dirty }) => !dirty })),
    await outcome(checkRule(required(), { field: text(), seed: 1 })),
    await outcome(checkRule((age) => void age.toFixed(), { field: integer(), seed: 1 })),
    createForm(person, { values }).get().valid && Array.isArray(events),
  ]));
`;

/** Has the testing kit pass a sound form and rule, and fail a broken one of each. */
export function runSearch(app: App, node: string) {
  app.write('search.mjs', SEARCH);
  assert.deepEqual(JSON.parse(run(app.folder, node, 'search.mjs')), ['passes', 'fails', 'passes', 'fails', true]);
}

/** Fills in and submits a form, once under `import` and once under `require`. */
export function runForm(app: App) {
  app.write('form.mjs', `import ${NAMES} from 'formchart'; import { StateMachine } from 'xstate'; ${FILL_IN}`);
  app.write(
    'form.cjs',
    `const ${NAMES} = require('formchart');
    (async () => { const { StateMachine } = await import('xstate'); ${FILL_IN} })();`,
  );
  const expected = { empty: 'invalid', filled: 'succeeded', saved: { name: 'Ada', age: 36 }, sharesXState: true };
  for (const file of ['form.mjs', 'form.cjs']) assert.deepEqual(JSON.parse(app.node(file)), expected);
}

/** Loads each module under `require` and `import`, which must give the same exports, and some. */
export function load(app: App, specifiers: string[]) {
  app.write(
    'load.cjs',
    `const assert = require('node:assert/strict');
    (async () => {
      for (const specifier of process.argv.slice(2)) {
        const required = require(specifier);
        const imported = Object.entries(await import(specifier));
        assert.ok(imported.length, specifier + ' exports nothing.');
        for (const [name, value] of imported) assert.equal(required[name], value);
      }
    })();`,
  );
  app.node('load.cjs', ...specifiers);
}

// The expected errors show that the types have not decayed to `any`. The exports must be nameable in declarations.
const TYPED = `
  import ${NAMES} from 'formchart';
  import { email, group, list, type Field, type Output } from 'formchart';

  export const person = ${DEFINITION};
  export const machine = formMachine(person);
  export const form = createForm(person, { onSubmit: (output) => void output.name.toUpperCase() });
  export const name: Field<string> = form.field('name');
  export const age = form.field('age');
  export const output: Output<typeof person> = { name: 'Ada', age: null };
  export const rules = [required(), email()];
  export const team = createForm(defineForm('team', { lead: group(person), members: list(group(person)) }));
  export const lead = team.field('lead');
  export const members = team.field('members');
  // @ts-expect-error There is no such field.
  form.field('nmae');
  // @ts-expect-error An age is a number.
  age.set('36');
`;

/** Compiles a typed form and imports of the modules. The package's own declarations are checked too. */
export function compile(app: App, compiler: string, resolution: 'nodenext' | 'bundler', specifiers: string[]) {
  const source = TYPED + specifiers.map((name, index) => `export * as module${index} from '${name}';`).join('\n');
  const files = resolution === 'nodenext' ? ['consumer.ts', 'consumer.cts'] : ['consumer.ts'];
  for (const file of files) app.write(file, source);
  const compilerOptions = {
    target: 'esnext',
    module: resolution === 'nodenext' ? 'nodenext' : 'esnext',
    moduleResolution: resolution,
    strict: true,
    skipLibCheck: false,
    types: [],
    declaration: true,
    outDir: 'out',
  };
  app.write('tsconfig.json', JSON.stringify({ compilerOptions, files }));
  app.node(`node_modules/${compiler}/bin/tsc`);
}
