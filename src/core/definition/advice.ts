// What programmers are told of their mistakes, by cause. A production bundle leaves this out, and names only the cause.

/** The advice for a step that a field does not have. `names` are the steps that it has. */
export function adviceOnUnknown(step: string, names: Iterable<string> = []): string {
  const all = [...names];
  const alike = all.filter((name) => name.slice(0, 2).toLowerCase() === step.slice(0, 2).toLowerCase());
  const offered = [...new Set([...alike, ...all])];
  return offered.length
    ? `there is no field "${step}". Use one of: ${offered.slice(0, 12).join(', ')}${offered.length > 12 ? ', …' : '.'}`
    : `there are no fields at this level. End the path before "${step}".`;
}

export const ADVICE: Readonly<Record<string, string | ((...details: never[]) => string)>> = {
  // Definitions.
  'no name': 'defineForm takes a name first, then the fields.',
  'no fields': 'give the fields as an object.',
  'not a definition': 'A form is made from a definition. Pass the result of defineForm().',
  'not a field': 'this is not a field. Call a kind, such as text() or group({ … }).',
  'bad name': (name: string) => `a field cannot be named "${name}". Rename it.`,
  'name taken': 'this field exists already. Rename the new one, or add to it with .rule().',
  'not a schema': 'give .schema() a Standard Schema, such as a Zod object.',
  'bad blank': "`blank` can only be 'absent'.",
  'no such sibling': (name: string, names?: Iterable<string>) =>
    `a rule names a sibling, but ${adviceOnUnknown(name, names)}`,
  'bad callback': 'give a function. Only choice() and choices() take .options().',
  'options twice': 'it has .options() twice. Remove one.',
  'computed twice': 'it is computed twice, or inside a computed field. Remove one .compute().',
  'bad rule options': (code: string) =>
    `${code}() takes a message or options last: { message: text or function, severity: 'error' or 'warning', priority: number, when: function }.`,

  // The options of a form.
  'bad showErrors': 'showErrors must be one of: blur, change, submit, always.',
  'bad messages': 'messages must be an object, as in formchart/locales/de.',
  'bad labels': "labels must be an object, such as { 'lines.*.price': 'Price' }.",
  'bad history': 'history must be a number of steps, 0 or more.',
  'bad conflicts': "conflicts can only be 'block'.",
  'bad follow': 'follow takes an array of things that have subscribe(), such as atoms, stores or actors.',
  'bad locale': (locale: unknown) => `"${locale}" is no locale. Use a tag such as "en-GB".`,
  'locale missing': (locale: string) =>
    `this runtime lacks the locale "${locale}", so it reads numbers and dates as in another. Load an Intl polyfill, or use a locale that it has.`,
  'snapshot too new': (version: number) => `the snapshot has version ${version}. Update formchart to open it.`,
  'snapshot damaged': 'the snapshot is damaged, or is not from getPersistedSnapshot() of a form. Start without it.',

  // Calls.
  'not a form actor': 'connect() takes an actor of a machine from formMachine().',
  'not a path': 'a path is a string, such as "lines.0.price".',
  'no such field': adviceOnUnknown,
  'no such row': (index: unknown, count: number) =>
    `there is no row "${String(index)}". ${count ? `Use an index from 0 to ${count - 1}.` : 'Add a row first.'}`,
  'no such key': (key: string) => `no row has the key "${key}". Use one of the list's keys.`,
  'not a list': 'this is no list. Name one.',
  'bad selector': 'a selector must return a field, as (f) => f.name does.',
  'bad listener': 'A listener must be a function.',
  'bad on()': 'on() takes a type of notification, then a function.',
  'bad side': "resolve for 'mine' or 'theirs'.",
  'not a conflict': 'give resolve() a path, or an entry of the form’s conflicts.',
  'is computed': 'it is computed. Change the fields that it reads.',
  'takes no text': 'a group or a list takes no text. Name a field in it.',
  'not text': 'input takes text. Use set for a value.',
  'async batch': 'the work of a batch gave a promise. Await first, then begin the batch.',
  'not in a batch': (type: string) => `${type} cannot be part of a batch, which is one step. Call it before the batch.`,
  'async recipe': 'a recipe gave a promise. Await first, then update.',
  'nested too deep': (most: number) => `rows are nested more than ${most} deep, or the values contain themselves.`,
  'refused with no errors':
    'reject() was given no errors to show, or lastResult has none. Give a message for the path "".',
  'answered too late': 'accept() or reject() was called after the handler had ended. Await or return its work.',
  deadlock: (isSure: boolean) =>
    `${isSure ? '' : 'a call has waited ten seconds for the handler before it. It never ends if '}a handler waits for a submit or a save, which waits for that handler. Call it without await.`,

  // Callbacks.
  'not a verdict': 'this is no verdict. Give undefined, a message, { message, … } or an array of these.',
  'async callback': (isRule: unknown) =>
    `a callback gave a promise. ${isRule ? 'Add it with .asyncRule().' : 'It must answer at once.'}`,
  cycle: (message: string) => `${message} Let one of them stand alone.`,
  'depends on itself': 'it depends on itself.',
  'bad .options()': '.options() must give an array.',
  'bad .compute()': (kind: string, answer: unknown) =>
    `.compute() gave no ${kind} value${typeof answer === 'number' ? `, but ${answer}` : ''}.`,
  'values are read-only':
    'The values that a callback gets are read-only. Copy them first, or write to the draft of a hook.',
};
