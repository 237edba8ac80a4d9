import * as fc from 'fast-check';
import type { InspectionEvent } from 'xstate';
import { createForm, type AnyDefinition, type FormEvent, type PartialValues, type Services } from '../../../index.js';
import { planOf } from '../../../core/internal/definition.js';
import { perform } from './perform.js';
import { Simulation, type FormUnderTest } from './simulation.js';
import { stepsFor, type Step } from './steps.js';
import { generatorsFor, type Arbitraries } from '../arbitraries/generators.js';

/** The options of `arbitraryEvents`. */
export interface EventsOptions<D extends AnyDefinition> {
  /** The values that the form will have loaded. */
  readonly values?: PartialValues<D> | undefined;
  /** For the hooks and conditions that use them. */
  readonly services?: Services<D> | undefined;
  /** More values for some fields. */
  readonly arbitraries?: Arbitraries<D> | undefined;
  /** The most events in one sequence. Default 40. */
  readonly maxLength?: number | undefined;
}

/** The steps that are no event, or whose event only a form's own parts may send. */
const NO_EVENT = /^(answer|fail|tick|settle|complete|succeed|accept|reject|throw|restore|redefine|configure)$/;

/**
 * A fast-check arbitrary of sequences of a form's events, as plain data. Each path and index exists when its turn
 * comes, if the events are sent in order to a form that has loaded `values`.
 */
export function arbitraryEvents<D extends AnyDefinition>(
  definition: D,
  { values, services, arbitraries, maxLength = 40 }: EventsOptions<NoInfer<D>> = {},
): fc.Arbitrary<FormEvent[]> {
  const { root } = planOf(definition);
  let events: FormEvent[] = [];
  function inspect(seen: InspectionEvent): void {
    if (seen.type !== '@xstate.event' || /^(xstate|check)\./.test(seen.event.type)) return;
    const { caller, ...event } = seen.event as FormEvent & { caller?: number };
    events.push(event as FormEvent);
  }
  const subject: FormUnderTest = {
    definition,
    services,
    onError() {},
    create: (gated, options) => createForm(gated, { ...options, inspect }),
  };

  // Only a form knows which rows there are after hooks, undo and cancel, so one takes the steps and its events are kept.
  function eventsOf(steps: Step[]): FormEvent[] {
    const simulation = new Simulation(subject, { values });
    events = [];
    simulation.open();
    for (const step of steps) perform(simulation, step);
    const sent = events.slice(0, maxLength);
    simulation.form.stop();
    return sent;
  }
  const steps = stepsFor(root, generatorsFor(root, arbitraries)).filter((step) => !NO_EVENT.test(step.do));
  return fc.array(steps, { maxLength, size: 'max' }).map(eventsOf);
}
