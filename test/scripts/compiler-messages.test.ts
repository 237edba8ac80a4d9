// What the compiler says first about the mistakes that people make most.
import { resolve } from 'node:path';
import ts from 'typescript';
import { beforeAll, expect, test } from 'vitest';

const MISTAKES = [
  [
    "form.field('emial');",
    /^Argument of type '"emial"' is not assignable to parameter of type '"" \| "email" \| "age"/,
  ],
  ['text({ rules: [required] });', /Call the rule, as in required\(\)/],
  ['list(text(), { rules: [required] });', /Call the rule, as in required\(\)/],
  ['text({ rules: [required(), z.string()] });', /Wrap a schema in schema\(\)/],
  [
    "text({ rules: [async (name) => (name.length ? undefined : 'Taken.')] });",
    /Add an async rule with \.asyncRule\(\)/,
  ],
  ['number({ rules: [minLength] });', /is not assignable to type/],
  ['number({ rules: [email()] });', /^Type 'BuiltInRule<OrBlank<string>/],
  ['choice<string>([], { rules: [async () => undefined] });', /is not assignable to type/],
];
const HEAD = [
  "import { choice, createForm, defineForm, email, list, minLength, number, required, text } from 'formchart';",
  "import { z } from 'zod';",
  "const form = createForm(defineForm('f', { email: text({ rules: [required('Needed')] }), age: number() }));",
];

let firstLines;

beforeAll(() => {
  const file = resolve('test/types/mistakes.ts').replaceAll('\\', '/');
  const source = [...HEAD, ...MISTAKES.map(([code]) => code)].join('\n');
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const options = { ...ts.parseJsonConfigFileContent(config, ts.sys, process.cwd()).options, types: [] };
  const host = ts.createCompilerHost(options);
  const program = ts.createProgram([file], options, {
    ...host,
    getSourceFile: (name, version) =>
      name === file ? ts.createSourceFile(name, source, version) : host.getSourceFile(name, version),
  });
  firstLines = program.getSemanticDiagnostics(program.getSourceFile(file)).map((error) => ({
    code: source.split('\n')[error.file.getLineAndCharacterOfPosition(error.start).line],
    message: ts.flattenDiagnosticMessageText(error.messageText, '\n').split('\n')[0],
  }));
});

test('each mistake has one error, and nothing else has any', () => {
  expect(firstLines.map(({ code }) => code)).toEqual(MISTAKES.map(([code]) => code));
});

test.each(MISTAKES)('the first line names the mistake in %s', (code, named) => {
  const { message } = firstLines.find((one) => one.code === code);
  expect(message).toMatch(named);
  expect(message.length).toBeLessThan(400);
});
