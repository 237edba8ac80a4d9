// Catches mistakes in a definition where they are written, for callers that the compiler does not check. Production
// leaves this out: what no form could run with is then caught as the definition is compiled.
import { isLeaf, type Callback } from './spec.js';
import { isObject } from './equal.js';
import { adviceOnUnknown, mistake, advise } from './mistake.js';
import { escapeName, isBadName, joinPath, splitPath } from './path.js';
import type { Attachment, Spec } from './spec.js';
import { forCompiled, type Shape } from './shape.js';
import type { TaskKind } from './tasks.js';
import { isStandardSchema } from './standard-schema.js';

// An ArkType schema is a function too, and the valid value that it returns would be taken for a message.
const isCallback = (value: unknown): boolean => typeof value === 'function' && !('~standard' in value);

/** Throws if a declared field, or one beneath it, cannot be part of a form. */
function auditField(form: string, path: string, spec: Spec): void {
  const refuse = (advice: string, ...details: unknown[]) => {
    throw mistake(form, path, advice, ...details);
  };
  if (!isObject(spec) || typeof spec.kind !== 'string') refuse('not a field');
  if (spec.rules && !(Array.isArray(spec.rules) && spec.rules.every(isCallback))) {
    refuse('`rules` must be an array of functions, such as [required()]. Wrap a Zod schema in schema().');
  }
  if (typeof (spec.label ?? '') !== 'string') refuse('`label` must be text.');
  if (isLeaf(spec) && spec.initial != null && !spec.options && spec.admit!(spec.initial, false) === undefined) {
    refuse(`\`initial\` is no value for a ${spec.kind} field. Change it, or the kind.`);
  }
  if (spec.kind === 'list') auditField(form, joinPath(path, '*'), spec.item!);
  if (!/^(drop|keep|refuse)$/.test(spec.unknownKeys ?? 'drop'))
    refuse("`unknownKeys` must be 'drop', 'keep' or 'refuse'.");
  if (!/^(blur|change|submit|always)$/.test(spec.showErrors ?? 'blur')) refuse('bad showErrors');
  const keyField = spec.item?.resolve ? spec.item : (spec.item ?? spec).fields?.[spec.key!];
  if (spec.key !== undefined && !keyField?.resolve && !keyField?.admit) {
    refuse(`the key "${spec.key}" is not a field of the ${spec.item ? 'rows' : 'group'}. Declare it there.`);
  }
  if (!spec.fields) return;
  // In an object literal, `__proto__: text()` sets the prototype instead of naming a field.
  if (Object.getPrototypeOf(spec.fields)?.kind) refuse('bad name', '__proto__');
  for (const [name, field] of Object.entries(spec.fields)) {
    if (isBadName(name)) refuse('bad name', name);
    auditField(form, joinPath(path, escapeName(name)), field);
  }
}

/** Throws if a callback cannot be attached at its pattern. What is behind a `lazy` is checked only with `resolve`. */
function auditAttachment(
  root: Spec,
  { kind, pattern, callback, options }: Attachment,
  resolve = (spec: Spec) => spec,
): void {
  const refuse = (advice: string) => {
    throw mistake(root.name!, String(pattern), advice);
  };
  if (typeof pattern !== 'string') refuse('give the pattern of a field first, as a string.');
  let spec = root;
  for (const step of splitPath(pattern)) {
    if (spec.resolve) break;
    const { item, fields = {} } = spec;
    if (item && step !== '*') refuse(`write * in place of "${step}", for every row of the list.`);
    if (!item && !Object.hasOwn(fields, step)) refuse(adviceOnUnknown(step, Object.keys(fields)));
    spec = resolve(item ?? fields[step]!);
  }
  if (!isCallback(callback)) refuse('give a function after the pattern. Wrap a Zod schema in schema().');
  if (kind === 'options' && !spec.resolve && !Array.isArray(spec.options))
    refuse('only choice() and choices() have options. Use one of them.');
  const { on = 'change', unavailable = 'error', debounce = 0, timeout = 1 } = options ?? {};
  if (!/^(change|blur|submit)$/.test(on)) refuse("`on` must be 'change', 'blur' or 'submit'.");
  if (!/^(error|warning)$/.test(unavailable)) refuse("`unavailable` must be 'error' or 'warning'.");
  if (!(debounce >= 0 && timeout > 0)) refuse('`debounce` and `timeout` must be milliseconds.');
  if (kind === 'compute' && !pattern) refuse('the whole form cannot be computed. Name a field.');
}

/** Throws if a callback does not go with the fields around it, or with those that its field has already. */
function auditTask(shape: Shape, kind: TaskKind, { sibling }: Callback): void {
  const refuse = (cause: string, ...details: unknown[]) => {
    throw mistake(shape.form, shape.pattern, cause, ...details);
  };
  const siblings = shape.parent?.fields;
  if (kind === 'rule' && sibling !== undefined && !siblings?.has(sibling))
    refuse('no such sibling', sibling, siblings?.keys());
  if (kind === 'options' && shape.dynamicOptions) refuse('options twice');
  if (kind === 'compute') forCompiled(shape, ({ computed }) => computed && refuse('computed twice'));
}

/** Throws unless the last argument of a built-in rule is as it must be. */
function auditRule(code: string, options: unknown): void {
  const isSound =
    isObject(options) &&
    /^(error|warning)$/.test(String(options.severity ?? 'error')) &&
    /^(string|function)$/.test(typeof (options.message ?? '')) &&
    Number.isFinite(options.priority ?? 0) &&
    (options.when == null || typeof options.when === 'function');
  if (!isSound) throw new Error(advise('bad rule options', code));
}

/** Throws unless fields can be added to a definition. */
function auditExtension(spec: Spec, fields: Spec['fields']): void {
  const name = spec.name!;
  if (typeof name !== 'string') throw new Error(advise('no name'));
  if (!isObject(fields)) throw mistake(name, '', 'no fields');
  auditField(name, '', { ...spec, fields });
  const taken = Object.keys(fields).find((field) => Object.hasOwn(spec.fields!, field));
  if (taken) throw mistake(name, taken, 'name taken');
}

/** Throws unless the arguments of `.schema()` are as they must be. */
function auditSchema(name: string, schema: unknown, options?: { readonly blank?: unknown }): void {
  if (!isStandardSchema(schema)) throw mistake(name, '', 'not a schema');
  if ((options?.blank ?? 'absent') !== 'absent') throw mistake(name, '', 'bad blank');
}

declare const process: { env: { NODE_ENV?: string } };

const AUDITS = {
  field: auditField,
  attachment: auditAttachment,
  task: auditTask,
  rule: auditRule,
  extension: auditExtension,
  schema: auditSchema,
};

/** The audits, unless this is production. A bundler then empties the function, and drops what it named. */
export function audits(): typeof AUDITS | undefined {
  try {
    if (process.env.NODE_ENV !== 'production') return AUDITS;
  } catch {
    // A browser with no bundler has no `process`.
    return AUDITS;
  }
}
