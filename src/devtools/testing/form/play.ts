// Plays a run and checks the laws after each step.
import { toCode, named } from '../support/code.js';
import { sameContent } from '../support/data.js';
import { laws } from '../laws/index.js';
import { perform } from '../simulation/perform.js';
import { observe, type ObservedField } from '../simulation/observe.js';
import { Simulation, type Breach, type Law, type FormUnderTest } from '../simulation/simulation.js';
import type { Run, Step } from '../simulation/steps.js';

/** How a run went. */
export interface RunResult {
  /** The steps that were taken, up to the breach. */
  readonly run: Run;
  readonly breach: Breach | undefined;
  /** What the form held after each step, and at the end. */
  readonly trace: readonly unknown[];
}

/** Far more answers than any form needs to come to rest. */
const ROUNDS = 2000;

async function rest(simulation: Simulation): Promise<void> {
  for (let last; last !== simulation.form.actor.getSnapshot();) {
    last = simulation.form.actor.getSnapshot();
    await simulation.scheduler.rest();
  }
  simulation.review();
  for (const hooks of simulation.hooks) if (hooks.rested && !simulation.breach) await hooks.rested();
}

/** Answers every call and fires every timer. With `handlers`, submits and saves succeed too. */
async function settle(simulation: Simulation, handlers: boolean): Promise<void> {
  const { scheduler, handlerCalls } = simulation;
  for (let round = 0; !simulation.breach; round++) {
    await rest(simulation);
    if (round > ROUNDS) return simulation.fail('Settled', `The form still asks for more after ${ROUNDS} answers.`);
    if (scheduler.answer(0) || scheduler.tick()) continue;
    if (!handlers || !handlerCalls.length) break;
    handlerCalls.shift()!.finish();
  }
  if (!handlerCalls.length) for (const hooks of simulation.hooks) hooks.settled?.();
}

/** The steps one by one. `complete` stands for filling the form in, choosing among options as they come, and submitting. */
function* expandSteps(simulation: Simulation, steps: readonly Step[]): Generator<Step> {
  for (const step of steps) {
    if (step.do !== 'complete') {
      yield step;
      continue;
    }
    const isOpen = ({ place, state }: ObservedField) =>
      place.shape.dynamicOptions && !place.shape.computed && !state.valid && state.options.length;
    yield { do: 'set', path: '', value: step.value };
    for (const tried = new Set<string>(); ;) {
      yield { do: 'settle' };
      const next = [...observe(simulation.form, simulation.root).fields.values()].find(
        (seen) => isOpen(seen) && !tried.has(seen.path),
      );
      if (!next) break;
      tried.add(next.path);
      yield { do: 'choose', path: next.path, index: step.index ?? 0 };
    }
    yield { do: 'submit' };
  }
}

async function playOnce(subject: FormUnderTest, run: Run, watching: readonly Law[]): Promise<RunResult> {
  const simulation = new Simulation(subject, run);
  const steps: Step[] = [];
  const trace: unknown[] = [];
  simulation.hooks = watching.map((law) => law(simulation));
  simulation.open();
  try {
    simulation.review(true);
    for (const given of expandSteps(simulation, run.steps)) {
      if (simulation.breach) break;
      const was = simulation.now;
      const taken = perform(simulation, given);
      if (!taken) continue;
      steps.push(taken.step);
      simulation.review(true);
      for (const hooks of simulation.hooks) hooks.acted?.(taken.step, was, taken.result);
      if (given.do === 'settle') await settle(simulation, false);
      else if (!given.hurry) await rest(simulation);
      const { value, context } = simulation.form.actor.getSnapshot();
      trace.push({ value, values: context.values, errors: context.errors, warnings: context.warnings });
    }
    await settle(simulation, true);
    trace.push(simulation.form.actor.getPersistedSnapshot());
    for (const hooks of simulation.hooks) hooks.ended?.();
  } finally {
    simulation.form.stop();
  }
  const { breach, form } = simulation;
  const thrownAt =
    breach?.law === 'exception'
      ? form.summary().find(({ code }) => code === 'exception' || code === 'unavailable')
      : undefined;
  return {
    run: { ...run, steps },
    breach: thrownAt ? { ...breach!, detail: `On ${named(thrownAt.path)}: ${breach!.detail}` } : breach,
    trace,
  };
}

/** Plays a run and checks every law. `more` watch it too. Only playing it `twice` shows that it is repeatable. */
export async function play(subject: FormUnderTest, run: Run, more: readonly Law[], twice = true): Promise<RunResult> {
  const first = await playOnce(subject, run, [...laws, ...more]);
  if (first.breach || !twice) return first;
  // Without the laws, which also shows that listeners do not affect the result.
  const { trace } = await playOnce(subject, run, []);
  const at = first.trace.findIndex((one, index) => !sameContent(one, trace[index]));
  if (at < 0) return first;
  const detail = `The same steps gave ${toCode(first.trace[at])} once, and ${toCode(trace[at])} the next time.`;
  return { ...first, breach: { law: 'Pure', detail } };
}
