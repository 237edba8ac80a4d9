// What a form of 1,000 fields costs the compiler, when each field is used once. Fails when it is over its budget.
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const BUDGET = 300_000;
const root = fileURLToPath(new URL('..', import.meta.url)).replaceAll('\\', '/');
const FILE = `${root}scripts/thousand-fields.ts`;

const KINDS = [
  { declaration: 'text({ rules: [required(), maxLength(40)] })', value: "'a'", zod: 'z.string().max(40)' },
  { declaration: 'number({ rules: [required(), range(1, 9)] })', value: '1', zod: 'z.number().optional()' },
  { declaration: 'boolean()', value: 'true', zod: 'z.boolean()' },
  { declaration: 'date({ rules: [required()] })', value: "'2030-01-31'", zod: 'z.iso.date()' },
  { declaration: "choice(['a', 'b'])", value: "'b'", zod: "z.enum(['a', 'b'])" },
];

const times = <Item>(count: number, make: (index: number) => Item) => Array.from({ length: count }, (_, i) => make(i));
const kindOf = (index: number) => KINDS[index % KINDS.length]!;
const fields = (count: number, as: 'declaration' | 'zod' = 'declaration') =>
  `{ ${times(count, (i) => `f${i}: ${kindOf(i)[as]}`).join(', ')} }`;
const uses = (prefix: string, count: number) =>
  times(count, (i) => `form.field('${prefix}f${i}').set(${kindOf(i).value});`);

const moduleWith = (imports: string, definition: string, used: string[]) => `
  ${imports}
  import { boolean, choice, createForm, date, defineForm, group, list, maxLength, number, range, required, text } from 'formchart';
  const form = createForm(${definition}, { onSubmit: (output) => void output });
  ${used.join('\n')}
  // @ts-expect-error The types are at work, and have not given way to any.
  form.field('unknown');
`;

const module = (declared: string, used: string[]) => moduleWith('', `defineForm('large', ${declared})`, used);
const zodModule = (shape: string, used: string[], from = 'fromZod') =>
  moduleWith(
    "import { fromSchema } from 'formchart/schema'; import { fromZod } from 'formchart/zod'; import * as z from 'zod';",
    `${from}(z.object(${shape}))`,
    used,
  );
const ZOD_ROWS = `{ ${times(50, (i) => `l${i}: z.array(z.object(${fields(20, 'zod')}))`).join(', ')} }`;
const ROW_USES = times(50, (i) => uses(`l${i}.0.`, 20)).flat();

const FORMS = {
  'One flat group': module(fields(1000), uses('', 1000)),
  '50 groups of 20': module(
    `{ ${times(50, (i) => `g${i}: group(${fields(20)})`).join(', ')} }`,
    times(50, (i) => uses(`g${i}.`, 20)).flat(),
  ),
  '50 lists with rows of 20': module(
    `{ ${times(50, (i) => `l${i}: list(group(${fields(20)}))`).join(', ')} }`,
    ROW_USES,
  ),
  'From Zod, one flat object': zodModule(fields(1000, 'zod'), uses('', 1000)),
  'From Zod, 50 arrays with rows of 20': zodModule(ZOD_ROWS, ROW_USES),
  'The same through fromSchema': zodModule(ZOD_ROWS, ROW_USES, 'fromSchema'),
};

const { config } = ts.readConfigFile(`${root}tsconfig.json`, ts.sys.readFile);
const options = { ...ts.parseJsonConfigFileContent(config, ts.sys, root).options, types: [] };
const host = ts.createCompilerHost(options);
const parsed = new Map<string, ts.SourceFile | undefined>();

/** Checks the one module only, as a user's compiler does, which skips the library's own code. */
function instantiationsIn(source: string): number {
  const program = ts.createProgram([FILE], options, {
    ...host,
    getSourceFile(name, version) {
      if (name === FILE) return ts.createSourceFile(name, source, version);
      if (!parsed.has(name)) parsed.set(name, host.getSourceFile(name, version));
      return parsed.get(name);
    },
  });
  const errors = program.getSemanticDiagnostics(program.getSourceFile(FILE));
  if (errors.length) throw new Error(`The form does not compile:\n${ts.formatDiagnostics(errors.slice(0, 3), host)}`);
  return program.getInstantiationCount();
}

for (const [name, source] of Object.entries(FORMS)) {
  const count = instantiationsIn(source);
  const verdict = count > BUDGET ? 'OVER the' : 'of a';
  console.log(
    `${name}: ${count.toLocaleString('en')} instantiations, ${verdict} budget of ${BUDGET.toLocaleString('en')}`,
  );
  if (count > BUDGET) process.exitCode = 1;
}
