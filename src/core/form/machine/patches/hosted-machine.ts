// What a form's machine needs when someone else runs it, such as `useMachine`.
import type { AnyActorScope, AnyEventObject, AnyMachineSnapshot } from 'xstate';
import { isObject } from '../../../definition/equal.js';
import { setupIn, FormStateMachine } from './state-machine.js';
import { sessionOf } from '../session.js';

/** The name of the form that `useMachine` has taken a snapshot of, to hand it to another machine. */
const handedOver = /* @__PURE__ */ new WeakMap<object, string>();

const nameOf = (machine: HostedMachine) => setupIn(machine)!.env.root.shape.form;

/** The machine of `formMachine`. */
export class HostedMachine extends FormStateMachine {
  // @xstate/react stops an actor without telling its observers, and may start it again. A chart hears of no stop.
  override transition(snapshot: AnyMachineSnapshot, event: AnyEventObject, scope: AnyActorScope): AnyMachineSnapshot {
    if (event.type === 'xstate.stop') sessionOf(scope.self).stopListeners?.forEach((listener) => listener());
    return super.transition(snapshot, event, scope);
  }

  override getPersistedSnapshot(snapshot: AnyMachineSnapshot, options?: unknown) {
    const stored = super.getPersistedSnapshot(snapshot);
    if (isObject(options) && options.__unsafeAllowInlineActors) handedOver.set(stored, nameOf(this));
    return stored;
  }

  // A component that is given another form's machine starts afresh.
  override restoreSnapshot(stored: object, scope: AnyActorScope): AnyMachineSnapshot {
    return (handedOver.get(stored) ?? nameOf(this)) === nameOf(this)
      ? super.restoreSnapshot(stored, scope)
      : this.getInitialSnapshot(scope, (scope.self as { options?: { input?: unknown } }).options?.input);
  }
}
