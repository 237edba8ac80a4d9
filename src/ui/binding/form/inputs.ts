// Carries the definition and the options that a component gives on each render over to its living form.
import type { AnyDefinition } from '../../../index.js';
import { CHANGEABLE } from '../../../core/internal/connector.js';
import { unwrap, equal, isPlain } from '../../../core/internal/definition.js';
import { valueOf } from '../field/source.js';
import { boundFormOf } from './bound-form.js';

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

/** What a component makes its form from. */
export interface FormInputs {
  readonly definition: AnyDefinition;
  readonly options: Readonly<Record<string, unknown>>;
}

/** Reads a definition and its options, either of which may be a getter, so that a framework follows them. */
export function readInputs(definition: unknown, given: unknown): FormInputs {
  const options = { ...(valueOf(given) as Record<string, unknown>) };
  // A store changes its data in place, and a framework follows only what is read.
  for (const name of ['labels', 'data', 'dataKey']) if (options[name]) options[name] = unwrap(options[name], true);
  return { definition: valueOf(definition) as AnyDefinition, options };
}

interface Followed {
  readonly configure: (changes: never) => void;
  readonly redefine: (definition: never) => unknown;
}

/** Gives a function that configures a form with those of some options that have changed. */
export function followOptions(form: Followed, first: object = {}) {
  const last: Record<string, unknown> = { ...first };
  return (given: object = {}, names: readonly string[] = CHANGEABLE): void => {
    const options = given as Record<string, unknown>;
    const changes: Record<string, unknown> = {};
    for (const name of names) {
      // Labels that are written inline are new on every render, too.
      const next = name === 'services' || name === 'labels' ? steady(last[name], options[name]) : options[name];
      if (next !== last[name]) last[name] = changes[name] = next;
    }
    if ('dataKey' in changes) Object.assign(changes, { data: options.data, values: options.values });
    // A function cannot be aborted, and its refusal would bring back the text that was discarded.
    if (boundFormOf(form).handOver?.isFunctionCancelled) delete changes.lastResult;
    if (Object.keys(changes).length) form.configure(changes as never);
  };
}

/** Gives a function that brings a form up to date with its inputs. A new definition is taken with `redefine: true`. */
export function followInputs(form: Followed, first: FormInputs): (next: FormInputs) => void {
  const follow = followOptions(form, first.options);
  let last = first.definition;
  return ({ definition, options }) => {
    if (last !== (last = definition) && options.redefine) form.redefine(definition as never);
    follow(options);
  };
}
