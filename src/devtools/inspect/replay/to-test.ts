import { toCode } from '../format/code.js';
import { readTrace } from '../format/read-trace.js';
import { count, escapeControls } from '../format/show.js';
import { INVARIANT, type Trace } from '../format/trace-types.js';
import { errorPaths, stepsOf } from './to-steps.js';

/** What the generated test is like, and where it finds the definition. */
export interface TestOptions {
  /** The module to import. Default `./<form name>.js`. */
  readonly from?: string | undefined;
  /** The name of its export, or `'default'`. By default the form's name in camel case. */
  readonly name?: string | undefined;
  /** `'replay'`, the default, holds the whole trace. `'steps'` gives calls of connectors that you can read and edit. */
  readonly as?: 'replay' | 'steps' | undefined;
  /** With `'steps'`, what must hold at the end. Its source is copied. By default the one that `shrinkTrace` was given. */
  readonly invariant?: ((state: never) => unknown) | undefined;
}

/** Data as code. Whatever came from a user stays inside a string. */
const literal = (data: unknown): string => escapeControls(JSON.stringify(data));

function replayTest({ events, ...head }: Trace, exported: string, from: string): string[] {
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
    `  expect(Object.keys(last.context.errors).sort()).toEqual(${literal(errorPaths(head.start, events))});`,
    '});',
    '',
    'const trace: Trace = {',
    ...Object.entries(head).map(([key, value]) => `  ${literal(key)}: ${literal(value)},`),
    '  "events": [',
    ...events.map((event) => `    ${literal(event)},`),
    '  ],',
    '};',
  ];
}

/** A function as an expression. A method's source lacks the word `function`. */
function sourceOf(invariant: object): string {
  const source = String(invariant);
  return /^(?!function\b|async\b)[\w$]+\s*\(/.test(source) ? `function ${source}` : source;
}

function stepsTest(trace: Trace, exported: string, from: string, invariant: object | undefined): string[] {
  const body = stepsOf(trace, invariant && sourceOf(invariant));
  const waits = body.some((line) => line.startsWith('await vi.'));
  const title = `${trace.form} ${invariant ? 'keeps its invariant' : 'ends as it should'}`;
  return [
    `import { createForm${invariant ? ', type FormState' : ''} } from 'formchart';`,
    `import { expect, test${waits ? ', vi' : ''} } from 'vitest';`,
    `import { ${exported} as definition } from ${toCode(from)};`,
    '',
    `test(${toCode(title)}, ${body.some((line) => line.startsWith('await ')) ? 'async ' : ''}() => {`,
    ...body.map((line) => line && `  ${line}`),
    '});',
  ];
}

/** The source of a Vitest test that does again what a trace, or its JSON text, has recorded, and checks where it ends. */
export function toTest(given: Trace | string, options: TestOptions = {}): string {
  const trace = readTrace(given);
  const {
    from = `./${trace.form}.js`,
    name = trace.form.replace(/[-_ ]+(.)/g, (_, next: string) => next.toUpperCase()),
    as = 'replay',
    invariant = (trace as { [INVARIANT]?: object })[INVARIANT],
  } = options;
  if (as !== 'replay' && as !== 'steps')
    throw new Error(`toTest() writes as 'replay' or as 'steps', not as ${toCode(as)}.`);
  if (options.invariant !== undefined && (as !== 'steps' || typeof invariant !== 'function'))
    throw new Error("toTest() takes a function as its invariant, together with as: 'steps'.");
  const exported = /^[a-z_$][\w$]*$/i.test(name) ? name : literal(name);
  const lines = as === 'steps' ? stepsTest(trace, exported, from, invariant) : replayTest(trace, exported, from);
  return `${lines.join('\n')}\n`;
}
