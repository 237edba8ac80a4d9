import { build } from 'esbuild';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';

/** The modules of src/core/rules and src/core/text that add bytes to a bundle of these exports. */
async function shipped(names) {
  const root = fileURLToPath(new URL('../..', import.meta.url));
  const { metafile } = await build({
    stdin: { contents: `export { ${names} } from './src/index.ts';`, resolveDir: root },
    absWorkingDir: root,
    bundle: true,
    format: 'esm',
    metafile: true,
    packages: 'external',
    write: false,
  });
  return Object.entries(Object.values(metafile.outputs)[0].inputs)
    .filter(([path, { bytesInOutput }]) => bytesInOutput && /^src\/core\/(rules|text|locales)\//.test(path))
    .map(([path]) => path.slice('src/core/'.length, -'.ts'.length))
    .sort();
}

it('a form of text, required and email ships no other rule and no parser', async () => {
  expect(await shipped('createForm, defineForm, text, required, email')).toEqual([
    'rules/built-in',
    'rules/email',
    'rules/required',
  ]);
});

it.each([
  ['number', /date|time|calendar|months/],
  ['date', /number|digits|time/],
  ['time', /number|digits|date|months/],
  ['range', /text\//],
])('%s ships no parser of another kind', async (name, others) => {
  const modules = await shipped(name);
  expect(modules).not.toEqual([]);
  expect(modules.filter((path) => others.test(path))).toEqual([]);
});
