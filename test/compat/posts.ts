// Gives the same generated bodies to a release's `validate` and to the working tree's.
import { isDeepStrictEqual } from 'node:util';
import * as fc from 'fast-check';
import * as core from 'formchart';
import * as server from 'formchart/server';
import { join, valueFor } from '../laws/blueprint.js';
import { define } from '../laws/define.js';
import { blueprints } from '../laws/generate.js';
import { Random } from '../laws/random.js';
import { show } from '../laws/steps.js';
import { loadRelease } from './release.js';

const TEXTS = ['', ' ', 'x', 'z', 'on', '2', '1.5', '1,234', '2025-02-30', '2024-02-29'];

const entriesOf = (value: unknown, path: string): [string, string][] =>
  typeof value === 'object' && value
    ? Object.entries(value).flatMap(([step, inner]) => entriesOf(inner, join(path, step)))
    : [[path, String(value ?? '')]];

/** Values as JSON, as a clean post, and as a post with some entries missing or changed. */
function bodiesFor(fields: object, random: Random): unknown[] {
  const values = valueFor({ kind: 'group', fields } as never, random.below(1000));
  const entries = entriesOf(values, '');
  const spoilt = entries
    .filter(() => !random.oneIn(5))
    .map(([name, text]) => [name, random.oneIn(4) ? random.pick(TEXTS) : text]);
  return [values, new URLSearchParams(entries), new URLSearchParams(spoilt)];
}

/** A result without its messages, whose examples have been corrected. */
const verdictOf = (result: object) =>
  JSON.parse(JSON.stringify(result, (key, value) => (key === 'message' || key === 'params' ? undefined : value)));

/** Compares the forms of some seeds. It prints each difference, and gives the totals. */
export async function comparePosts(commit: string, firstSeed: number, forms: number) {
  const libraries = [await loadRelease(commit, ['server']), { ...core, ...server }] as (typeof core & typeof server)[];
  const total = { posts: 0, valid: 0, differences: 0 };
  for (let seed = firstSeed; seed < firstSeed + forms; seed++) {
    const [blueprint] = await fc.sample(blueprints(undefined, { released: true }), { seed, numRuns: 1 });
    const definitions = libraries.map((formchart) => define(blueprint!, { formchart, answer: (work) => work() }));
    for (const body of bodiesFor(blueprint!.fields, new Random(seed))) {
      const options = { locale: 'en', services: {} };
      const results = await Promise.all(libraries.map(({ validate }, at) => validate(definitions[at], body, options)));
      const [release, workingTree] = results.map(verdictOf);
      total.posts++;
      total.valid += release.valid;
      if (isDeepStrictEqual(release, workingTree)) continue;
      total.differences++;
      console.error(
        `Seed ${seed}: ${show(body)}\n  release:      ${show(release)}\n  working tree: ${show(workingTree)}`,
      );
    }
  }
  return total;
}
