// Carries the options that a component gives on each render over to its living form.
import { equal, isPlain } from '../../core/internal/definition.js';
import { isFunctionCancelled } from './action.js';

type Callable = (...args: unknown[]) => unknown;

/** The newest function behind each stand-in. */
const behind = new WeakMap<object, Callable>();

function standIn(first: Callable): Callable {
  const proxy: Callable = new Proxy(first, { apply: (_, self, args) => behind.get(proxy)!.apply(self, args) });
  behind.set(proxy, first);
  return proxy;
}

/**
 * `next`, or `old` if that can serve for it. Services that are written inline are new on every render, and new services
 * start the checks again, which renders again. So equal data counts as the same, and a function that keeps changing
 * gets a stand-in that calls the newest.
 */
function steady(old: unknown, next: unknown, depth = 4): unknown {
  if (old === next || !depth) return next;
  if (typeof old === 'function' && typeof next === 'function') {
    if (!behind.has(old)) return standIn(next as Callable);
    behind.set(old, next as Callable);
    return old;
  }
  if (!isPlain(old) || !isPlain(next) || Array.isArray(next)) return equal(old, next) ? old : next;
  const entries = Object.entries(next).map(([key, value]) => [key, steady(old[key], value, depth - 1)] as const);
  const same = entries.length === Object.keys(old).length && entries.every(([key, value]) => old[key] === value);
  return same ? old : Object.fromEntries(entries);
}

/** The options that only replace a function, and so never change a form's state. */
export const HANDLERS = ['onSubmit', 'onSave'] as const;

const CHANGEABLE = ['locale', 'messages', 'labels', 'services', 'lastResult', ...HANDLERS] as const;

/** A copy of some options. A framework follows what is read, so this makes it follow their members, and each label. */
export function readOptions(options: { readonly labels?: object | undefined } | undefined): object {
  return { ...options, ...(options?.labels && { labels: { ...options.labels } }) };
}

/** Gives a function that configures a form with those options that have changed. `values` are only ever the first. */
export function followOptions(form: { readonly configure: (changes: never) => void }, first: object = {}) {
  const last: Record<string, unknown> = { ...first };
  return (options: object = {}, names: readonly string[] = CHANGEABLE): void => {
    const changes: Record<string, unknown> = {};
    for (const name of names) {
      const given = (options as Record<string, unknown>)[name];
      // Labels that are written inline are new on every render, too.
      const next = name === 'services' || name === 'labels' ? steady(last[name], given) : given;
      if (next !== last[name]) last[name] = changes[name] = next;
    }
    // A function cannot be aborted, and its refusal would bring back the text that was discarded.
    if (isFunctionCancelled(form)) delete changes.lastResult;
    if (Object.keys(changes).length) form.configure(changes as never);
  };
}
