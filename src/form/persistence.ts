// XState would store the context as it is, and on restoring run a save again and lose a debounce.
import type { AnyMachineSnapshot, AnyStateMachine, StateValue } from 'xstate';
import { isObject } from '../definition/equal.js';
import type { Context } from '../model/tree/context.js';
import { openContext, storeContext, type StoredContext } from '../model/actions/stored.js';
import type { Setup } from './session.js';

/** A form's persisted snapshot. */
export interface StoredSnapshot {
  readonly status: 'active';
  readonly value: StateValue;
  readonly context: StoredContext;
}

/** The snapshot that was stored, with its checks and its request as they were, but without actors for them. */
export function openSnapshot(machine: AnyStateMachine, { env }: Setup, stored: unknown): AnyMachineSnapshot {
  const { value, context } = (isObject(stored) ? stored : {}) as {
    value: StateValue;
    context?: Context | StoredContext;
  };
  // A live snapshot may be passed in place of a persisted one.
  const data = context && 'watchers' in context ? storeContext(context, env) : context!;
  return machine.resolveState({ context: openContext(data, env), value });
}

/** Has a machine, and those that are made from it, store and restore its snapshots in the form's own format. */
export function withPersistence(machine: AnyStateMachine, setup: Setup): AnyStateMachine {
  const provide = machine.provide.bind(machine);
  const resolveState = machine.resolveState.bind(machine);
  machine.resolveState = (state) =>
    'version' in (state.context ?? {}) ? openSnapshot(machine, setup, state) : resolveState(state);
  machine.provide = (implementations) => withPersistence(provide(implementations), setup);
  machine.getPersistedSnapshot = ({ value, context }) =>
    ({
      status: 'active',
      value,
      context: storeContext(context as Context, setup.env),
    }) satisfies StoredSnapshot as never;
  machine.restoreSnapshot = (stored, scope) =>
    machine.transition(openSnapshot(machine, setup, stored), { type: 'resume', locale: setup.settings.locale }, scope);
  return machine;
}
