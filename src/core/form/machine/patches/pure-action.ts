// An action of the kind that `assign` and `enqueueActions` make, through the private `resolve` that XState looks for.
// `enqueueActions` would make a new `assign` on each event, and XState warns of each that is made while one of the
// app's own actions runs. It would also work out the state value again and copy the context.
import type { AnyActorRef, AnyEventObject, AnyMachineSnapshot } from 'xstate';

/** What XState gives an action. */
export interface ActionArguments {
  readonly event: AnyEventObject;
  readonly self: AnyActorRef;
}

/** Gives the next snapshot, and in third place the actions to take on it. */
type Resolve<Params> = (
  scope: unknown,
  snapshot: AnyMachineSnapshot,
  given: ActionArguments,
  params: Params,
) => [AnyMachineSnapshot, undefined?, unknown[]?];

/** An action that also runs in the pure `transition`. */
export const pureAction = <Params>(resolve: Resolve<Params>) => Object.assign(() => {}, { resolve });
