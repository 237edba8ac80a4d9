// XState's machine, with the few methods that a form must have its own way. Each says why.
import { StateMachine, type AnyActorRef, type AnyActorScope } from 'xstate';
import type { AnyMachineSnapshot, AnyStateMachine, StateValue } from 'xstate';
import { isObject } from '../../../definition/equal.js';
import { openContext, storeContext, type StoredContext } from '../../../model/actions/snapshots.js';
import { emptyContext, type Context } from '../../../model/tree/context.js';
import { setupFor } from '../session.js';
import { setupAt, type Setup } from '../setup.js';

/** A form's persisted snapshot. */
export interface StoredSnapshot {
  readonly status: 'active';
  readonly value: StateValue;
  readonly context: StoredContext;
}

type Implementations = AnyStateMachine['implementations'];

// Among the implementations, because `provide` copies those and `useMachine` swaps them for the newest.
export const SETUP = Symbol();

/** The definition and options of a machine, unless it is no form. */
export const setupIn = (machine: AnyStateMachine | undefined) =>
  (machine?.implementations?.actors as { [SETUP]?: Setup } | undefined)?.[SETUP];

/** The definition and options behind an actor, unless it runs no form. */
export function setupOf(actor: AnyActorRef): Setup | undefined {
  const setup = setupIn((actor as { logic?: AnyStateMachine } | undefined)?.logic);
  return (
    setup && setupAt(setupFor(actor, setup), (actor.getSnapshot() as { context?: Context }).context ?? emptyContext)
  );
}

/** The snapshot that was stored, with its checks and its submission as they were, but without actors for them. */
export function openSnapshot(machine: AnyStateMachine, setup: Setup, stored: unknown): AnyMachineSnapshot {
  const { value, context } = (isObject(stored) ? stored : {}) as {
    value: StateValue;
    context?: Context | StoredContext;
  };
  // A live snapshot may be passed in place of a persisted one.
  const data = context && 'watchers' in context ? storeContext(context, setupAt(setup, context).env) : context!;
  return machine.resolveState({ context: openContext(data, setup.env), value });
}

const Base = StateMachine as unknown as new (config: object, implementations: object) => AnyStateMachine;

/** The chart of a form with its implementations. */
export class FormStateMachine extends Base {
  // XState would give back a plain machine, without the methods below.
  override provide(more: Partial<Implementations>): AnyStateMachine {
    const own = Object.entries(this.implementations) as [keyof Implementations, object][];
    return new (this.constructor as typeof Base)(
      this.config,
      Object.fromEntries(own.map(([key, old]) => [key, { ...old, ...more[key] }])),
    );
  }

  // XState would store the context as it is: too large, and tied to this version of the library.
  override getPersistedSnapshot({ value, context }: AnyMachineSnapshot) {
    const { env } = setupAt(setupIn(this)!, context as Context);
    return {
      status: 'active',
      value,
      context: storeContext(context as Context, env),
    } satisfies StoredSnapshot as never;
  }

  // XState would send a save again and lose a debounce. The chart's `resume` decides what goes on.
  override restoreSnapshot(stored: object, scope: AnyActorScope): AnyMachineSnapshot {
    const setup = setupIn(this)!;

    return this.transition(openSnapshot(this, setup, stored), { type: 'resume', locale: setup.settings.locale }, scope);
  }

  // It is the way to open a stored snapshot for the pure `transition`.
  override resolveState(state: Parameters<AnyStateMachine['resolveState']>[0]): AnyMachineSnapshot {
    return 'version' in (state.context ?? {}) ? openSnapshot(this, setupIn(this)!, state) : super.resolveState(state);
  }
}
