import { createActor, type AnyStateMachine } from 'xstate';
import { formMachine, type AnyDefinition } from '../../../index.js';
import type { Snapshot } from '../../../core/internal/connector.js';
import { setupOf, type Setup } from '../../../core/internal/tree.js';

/** A form that has loaded values, but is never started. */
export interface Loaded {
  readonly snapshot: Snapshot;
  readonly setup: Setup;
}

/** Gives a function that loads values into a new form. What its callbacks throw shows as issues only. */
export function loader(
  definition: AnyDefinition,
  services: unknown,
  locale: string,
  labels?: Setup['env']['labels'],
): (values: unknown) => Loaded {
  const machine = formMachine(definition, { services, locale, labels, onError() {} }) as AnyStateMachine;
  return (values) => {
    const actor = createActor(machine, { input: { values } });
    return { snapshot: actor.getSnapshot() as unknown as Snapshot, setup: setupOf(actor)! };
  };
}
