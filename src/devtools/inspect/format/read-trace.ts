// A trace comes from a file or a bug report, so its whole layout is checked.
import { isObject } from '../../../core/internal/definition.js';
import { escapeControls } from './show.js';
import type { Trace } from './trace-types.js';

/** A `typeof`, a list of one thing, or an object of several, whose key ends in `?` if it may be missing. */
type Layout = string | readonly [Layout] | { readonly [key: string]: Layout };

const state = { edit: 'any', validity: 'string', submit: 'string' };
const issue = { code: 'string', message: 'string', severity: 'string', source: 'string' };
const issues: Layout = [{ path: 'string', issues: [issue], previous: [issue] }];
const outcomes: Layout = [{ field: 'string', task: 'string', 'reads?': ['string'] }];

const TRACE: Layout = {
  form: 'string',
  startedAt: 'string',
  dropped: 'number',
  options: { showErrors: 'string', given: ['string'], 'labels?': {} },
  hidden: ['string'],
  taped: [{ pattern: 'string', task: 'string' }],
  'served?': [{ pattern: 'string', task: 'string' }],
  start: { snapshot: {}, values: {}, issues, outcomes },
  events: [
    {
      at: 'number',
      event: { type: 'string' },
      'path?': 'string',
      from: state,
      to: state,
      changes: [{ path: 'string' }],
      issues,
      'refused?': { path: 'string', message: 'string' },
      'outcomes?': outcomes,
    },
  ],
};

/** The error for a trace that cannot be what `record` wrote. */
export const damaged = (cause: string): Error => new Error(`The trace is damaged: ${escapeControls(cause)}`);

function check(value: unknown, layout: Layout, where: string): void {
  const refuse = (what: string) => damaged(`${where} is ${value === undefined ? 'missing' : `not ${what}`}.`);
  if (typeof layout === 'string') {
    if (layout === 'any' ? value == null : typeof value !== layout)
      throw refuse(layout === 'any' ? 'set' : `a ${layout}`);
  } else if (Array.isArray(layout)) {
    if (!Array.isArray(value)) throw refuse('a list');
    value.forEach((item, index) => check(item, layout[0], `${where}[${index}]`));
  } else {
    if (!isObject(value) || Array.isArray(value)) throw refuse('an object');
    for (const [key, inner] of Object.entries(layout)) {
      const name = key.replace('?', '');
      if (name === key || value[name] !== undefined) check(value[name], inner, where ? `${where}.${name}` : name);
    }
  }
}

/** A trace, or its JSON text, once it is known to be whole. It throws, and says what is wrong, if it is not. */
export function readTrace(given: unknown): Trace {
  let data = given;
  try {
    // Some editors on Windows put a byte-order mark first.
    if (typeof given === 'string') data = JSON.parse(given.replace(/^\uFEFF/, ''));
  } catch (cause) {
    throw new Error('The trace is not valid JSON. It may have been cut off, or be some other file.', { cause });
  }
  if (!isObject(data) || data.format !== 'formchart-trace') {
    throw new Error('This is not a formchart trace. Use one from record(form).trace(), or one that the panel saved.');
  }
  if (typeof data.version === 'number' && data.version > 1) {
    throw new Error(`The trace has version ${data.version}. Update formchart to open it.`);
  }
  if (data.version !== 1) throw damaged('its version is not 1.');
  check(data, TRACE, '');
  return data as unknown as Trace;
}
