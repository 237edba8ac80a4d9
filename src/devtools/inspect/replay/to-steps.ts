// A trace as calls of connectors. Whatever came from a user stays inside a literal.
import { isObject, isWithin, splitPath } from '../../../core/internal/definition.js';
import { toCode } from '../format/code.js';
import { decoder, type Json } from '../format/json.js';
import type { Trace, TraceEvent } from '../format/trace-types.js';
import { SENT } from '../tree/capture.js';

const THREW = 'xstate.error.actor.send';

/** Stands in for `onSubmit` and `onSave`, so that the test says when and how each call ends. */
const HANDLER = [
  'let call: any;',
  'const handler = (_: unknown, context: object) =>',
  '  new Promise((finish, fail) => (call = { ...context, finish, fail }));',
];
const FLUSH = 'await new Promise((resolve) => setTimeout(resolve));';

/** The options of a call that are set, as its last argument. */
const optional = (options: object): object[] => {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return given.length ? [Object.fromEntries(given)] : [];
};

const call = (target: string, method: string, ...args: unknown[]): string =>
  `${target}.${method}(${args.map((one) => toCode(one)).join(', ')});`;

const fieldCode = (path: unknown): string => `form.field(${toCode(path ?? '')})`;

const draftCode = (path: unknown): string =>
  splitPath(String(path)).reduce(
    (code, step) =>
      code + (/^[a-z_$][\w$]*$/i.test(step) ? `.${step}` : `[${/^(0|[1-9]\d*)$/.test(step) ? step : toCode(step)}]`),
    'draft',
  );

function updateCode(patches: readonly { path: unknown; value: unknown }[], options: object[]): string[] {
  const lines = patches.map(({ path, value }) =>
    path ? `  ${draftCode(path)} = ${toCode(value)};` : `  Object.assign(draft, ${toCode(value)});`,
  );
  return ['form.update((draft) => {', ...lines, `}${options.map((one) => `, ${toCode(one)}`).join('')});`];
}

/** The statements for one event. `awaited` is for a submit or a save that simply succeeds. */
function statementsFor(step: TraceEvent, decode: (json: Json) => unknown, awaited: boolean): string[] {
  const event = decode(step.event) as Record<string, never>;
  const { path, value, index, skipHooks, reveal, intent, output } = event;
  const field = fieldCode(path);
  const part = path ? field : 'form';
  const wait = awaited ? 'await ' : 'void ';
  if (event.ignored) return [];
  // A row that was passed back as it was is not in the event, but the change that it made is.
  if (/^(field\.set|update)$/.test(step.event.type) && JSON.stringify(step.event).includes('"$":"row"')) {
    const outermost = step.changes.filter(
      (one) => !step.changes.some((other) => other !== one && isWithin(one.path, other.path)),
    );
    const written = ((event.patches ?? [event]) as unknown as { path: string }[]).map((one) => one.path);
    const patches = outermost.filter((one) => written.some((given) => isWithin(one.path, given)));
    return updateCode(
      patches.map((one) => ({ path: one.path, value: decode(one.value) })),
      optional({ skipHooks }),
    );
  }
  const statements: Record<string, () => string | string[]> = {
    'field.set': () => call(field, 'set', value, ...optional({ skipHooks })),
    'field.input': () => call(field, 'input', event.text),
    'field.blur': () => call(field, 'blur'),
    'field.reset': () => call(field, 'reset'),
    update: () =>
      event.conflicts ? call('form.actor', 'send', event) : updateCode(event.patches!, optional({ skipHooks })),
    batch: () => [
      'form.batch(() => {',
      ...(step.event.events as TraceEvent['event'][]).flatMap((one) =>
        statementsFor({ ...step, event: one }, decode, false).map((line) => `  ${line}`),
      ),
      '});',
    ],
    settle: () => 'form.get();',
    'submit.confirm': () => call('form', 'configure', { lastResult: { valid: true } }),
    'list.insert': () =>
      event.copyOf !== undefined
        ? call('form.actor', 'send', event)
        : call(field, 'insert', index, ...(event.edit ? [value, { edit: true }] : value === undefined ? [] : [value])),
    'list.remove': () => call(field, 'remove', index),
    'list.move': () => call(field, 'move', event.from, event.to),
    'edit.begin': () => call(part, 'beginEdit'),
    'edit.end': () => call(part, 'endEdit'),
    'edit.cancel': () => call(part, 'cancelEdit'),
    undo: () => call('form', 'undo'),
    redo: () => call('form', 'redo'),
    validate: () =>
      `void ${call(event.paths ? call('form', 'section', ...(event.paths as [])).slice(0, -1) : part, 'validate', ...optional({ reveal }))}`,
    'errors.set': () => call('form', 'setErrors', event.errors),
    'errors.clear': () => call('form', 'clearErrors'),
    submit: () => wait + call('form', 'submit', ...optional({ intent, reveal })),
    save: () => wait + call('form', 'save', ...optional({ path, intent })),
    'submit.cancel': () => call('form', 'cancelSubmit'),
    reset: () =>
      event.newRecord
        ? call('form.actor', 'send', event)
        : call('form', 'reset', ...(event.values === undefined ? [] : [event.values])),
    refresh: () => call('form', 'refresh', event.values, ...optional({ whole: event.whole })),
    'conflict.resolve': () =>
      event.id ? call('form.actor', 'send', event) : call('form', 'resolve', path, event.side),
    lastResult: () =>
      call('form', 'configure', { lastResult: { valid: false, errors: event.errors, posted: event.posted } }),
    configure: () =>
      event.locale || event.labels
        ? call('form', 'configure', ...optional({ locale: event.locale, labels: event.labels }))
        : '// The form was configured anew.',
    resume: () => [],
    'check.running': () => [],
    'check.answered': () => `await vi.waitFor(() => expect(${fieldCode(step.path)}.get().pending).toBe(false));`,
    'check.unavailable': () => [
      `// The check of ${toCode(step.path ?? '')} failed here.`,
      ...[statements['check.answered']!()].flat(),
    ],
    [SENT]: () => {
      const { accepted, rejected } = (output ?? {}) as Record<string, unknown>;
      const answers = [
        rejected !== undefined && call('call', 'reject', rejected),
        accepted !== undefined && call('call', 'accept', accepted),
      ];
      return awaited ? [] : [...answers.filter((one) => one !== false), call('call', 'finish'), FLUSH];
    },
    [THREW]: () => [call('call', 'fail', event.error), FLUSH],
  };
  const { type } = step.event;
  return Object.hasOwn(statements, type) ? [statements[type]!()].flat() : [`// The event ${toCode(type)} came here.`];
}

/** Whether each handler returned with no answer, and before anything else was done. */
const handlersAreSimple = (events: readonly TraceEvent[]): boolean =>
  events.every(({ event, to }, at) => {
    if (event.type === THREW || (event.type === SENT && Object.keys(event.output ?? {}).length)) return false;
    const next = events[at + 1]?.event.type ?? '';
    return to.submit === 'waiting' ? next.startsWith('check.') : to.submit !== 'submitting' || next === SENT;
  });

/** What the form held at the end: the values that the events changed, and the paths with errors. */
function recordedEnd({ start, events }: Trace, decode: (json: Json) => unknown): string[] {
  const changed = new Map<string, Json>();
  for (const { path, value } of events.flatMap(({ changes }) => changes)) {
    for (const earlier of changed.keys()) if (isWithin(earlier, path)) changed.delete(earlier);
    // What was known about a list does not hold once a field in it has changed.
    for (const earlier of changed.keys()) if (isWithin(path, earlier)) changed.delete(earlier);
    changed.set(path, value);
  }
  return [
    '// This is what was recorded. Change it to what should have happened.',
    ...Array.from(
      changed,
      ([path, value]) => `expect(${fieldCode(path)}.get().value).toEqual(${toCode(decode(value))});`,
    ).slice(-8),
    `expect(Object.keys(form.get().errors).sort()).toEqual(${toCode(errorPaths(start, events))});`,
  ];
}

/** The paths that have an error after some events, in order. */
export function errorPaths(start: Trace['start'], events: readonly TraceEvent[]): string[] {
  const issues = new Map([start, ...events].flatMap((one) => one.issues).map((one) => [one.path, one.issues]));
  return [...issues].flatMap(([path, all]) => (all.some(({ severity }) => severity === 'error') ? path : [])).sort();
}

/** The body of a test that does what a trace did, and then checks `invariant`, which is source code. */
export function stepsOf(trace: Trace, invariant: string | undefined): string[] {
  const { start, events, options, hidden } = trace;
  const decode = decoder();
  const { value: state, context } = start.snapshot as { value?: { edit?: Json }; context?: { locale?: Json } };
  const isSimple = handlersAreSimple(events);
  const values = decode(start.loaded ?? start.values);
  const settings = [
    `locale: ${toCode(context?.locale)}`,
    options.showErrors !== 'blur' && `showErrors: ${toCode(options.showErrors)}`,
    options.history !== 100 && `history: ${toCode(options.history ?? Infinity)}`,
    !isSimple && 'onSubmit: handler, onSave: handler',
    options.coerce && 'coerce: true',
    options.conflicts && "conflicts: 'block'",
    options.labels && `labels: ${toCode(options.labels)}`,
    options.given.includes('services') && 'services',
    'values',
  ];
  const statements = events.flatMap((step, at) =>
    // While more answers are to come, the field is still pending.
    step.event.type.startsWith('check.') &&
    events[at + 1]?.event.type.startsWith('check.') &&
    events[at + 1]!.path === step.path
      ? []
      : statementsFor(step, decode, isSimple),
  );
  return [
    ...(hidden.length ? ['// Secrets were not recorded. Put values of your own in place of their stand-ins.'] : []),
    ...(isObject(state) && state.edit !== 'committed'
      ? ['// The recording began during an edit. Here its values count as loaded.']
      : []),
    ...(options.given.includes('services')
      ? ['// Give the services that the form needs.', 'const services: any = {};']
      : []),
    ...(isSimple ? [] : HANDLER),
    `const values = ${toCode(values)};`,
    `const form = createForm(definition, { ${settings.filter(Boolean).join(', ')} });`,
    '',
    ...statements,
    '',
    ...(invariant === undefined
      ? recordedEnd(trace, decode)
      : [
          `const invariant: (state: FormState<typeof definition>) => unknown = ${invariant};`,
          'expect(invariant(form.get())).not.toBe(false);',
        ]),
  ];
}
