import { transformSync } from 'esbuild';
import { createForm } from 'formchart';
import { expect, vi } from 'vitest';

/** The seeds on which each slip and each twin is tried. `SEEDS=20 npx vitest run test/testing` tries more. */
export const seeds = Array.from({ length: Number(process.env.SEEDS ?? 1) }, (_, index) => index + 1);

/** Runs a generated test, and gives the form that it made. */
export async function runTest(source, definition, globals = {}) {
  let body, form;
  const spied = { createForm: (...args) => (form = createForm(...args)) };
  const modules = { formchart: spied, vitest: { expect, vi, test: (_, given) => (body = given) } };
  const { code } = transformSync(source, { loader: 'ts', format: 'cjs' });
  new Function('require', ...Object.keys(globals), code)(
    (name) => modules[name] ?? { [definition.name]: definition },
    ...Object.values(globals),
  );
  await body();
  return form;
}
