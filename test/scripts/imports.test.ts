import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';

/** The files of each circle, types included. */
function circlesIn(imports) {
  const circles = [];
  const done = new Set();
  function visit(file, trail) {
    if (trail.includes(file)) return circles.push(trail.slice(trail.indexOf(file)));
    if (done.has(file)) return;
    for (const next of imports.get(file) ?? []) visit(next, [...trail, file]);
    done.add(file);
  }
  for (const file of imports.keys()) visit(file, []);
  return circles;
}

const importsOf = (file) =>
  ts
    .preProcessFile(readFileSync(file, 'utf8'))
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => join(dirname(file), fileName.replace(/\.js$/, '.ts')));

test('no files import each other in a circle', () => {
  const files = ['src', 'machines']
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
    .filter((file) => file.endsWith('.ts'));
  const imports = new Map(files.map((file) => [file, importsOf(file)]));
  expect(circlesIn(imports)).toEqual([]);

  imports.get(join('src', 'core', 'definition', 'path.ts')).push(join('src', 'index.ts'));
  expect(circlesIn(imports)).not.toEqual([]);
});
