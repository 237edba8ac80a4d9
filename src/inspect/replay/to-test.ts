import { readTrace } from '../format/read-trace.js';
import { count, escapeControls } from '../format/show.js';
import type { Trace } from '../format/trace-types.js';

/** Where the generated test finds the definition. */
export interface TestOptions {
  /** The module to import. Default `./<form name>.js`. */
  readonly from?: string | undefined;
  /** The name of its export, or `'default'`. By default the form's name in camel case. */
  readonly name?: string | undefined;
}

/** Data as code. Whatever came from a user stays inside a string. */
const literal = (data: unknown): string => escapeControls(JSON.stringify(data));

/** The source of a Vitest test that replays a trace, or its JSON text, and checks where it ends. */
export function toTest(given: Trace | string, options: TestOptions = {}): string {
  const { events, ...head } = readTrace(given);
  const {
    from = `./${head.form}.js`,
    name = head.form.replace(/[-_ ]+(.)/g, (_, next: string) => next.toUpperCase()),
  } = options;
  const exported = /^[a-z_$][\w$]*$/i.test(name) ? name : literal(name);

  const issues = new Map([head.start, ...events].flatMap((one) => one.issues).map((one) => [one.path, one.issues]));
  const errors = [...issues].filter(([, all]) => all.some(({ severity }) => severity === 'error'));
  const needs = (['services', 'messages'] as const).filter((one) => head.options.given.includes(one));
  const last = events.at(-1);
  return [
    "import { replay, type Trace } from 'formchart/inspect';",
    "import { expect, test } from 'vitest';",
    `import { ${exported} as definition } from ${literal(from)};`,
    '',
    `test(${literal(`${head.form} takes ${count(events.length, 'event')} as it did on ${head.startedAt}`)}, () => {`,
    ...(needs.length
      ? [`  // If sync callbacks need the form's ${needs.join(' or ')}, pass them as a third argument.`]
      : []),
    '  const { start, snapshots, divergence } = replay(definition, trace);',
    '  expect(divergence?.message).toBeUndefined();',
    '',
    '  const last = snapshots.at(-1) ?? start;',
    ...(last ? [`  expect(last.value).toEqual(${literal(last.to)});`] : []),
    `  expect(Object.keys(last.context.errors).sort()).toEqual(${literal(errors.map(([path]) => path).sort())});`,
    '});',
    '',
    'const trace: Trace = {',
    ...Object.entries(head).map(([key, value]) => `  ${literal(key)}: ${literal(value)},`),
    '  "events": [',
    ...events.map((event) => `    ${literal(event)},`),
    '  ],',
    '};',
    '',
  ].join('\n');
}
