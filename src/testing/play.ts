// Playing a run under the eyes of the laws.
import { toCode } from './code.js';
import { alike } from './data.js';
import { laws } from './laws/index.js';
import { perform } from './perform.js';
import { look, type Seen } from './sight.js';
import { Stage, type Breach, type Law, type Subject } from './stage.js';
import type { Run, Step } from './steps.js';

/** How a run went. */
export interface Played {
  /** The steps that were taken, up to the breach. */
  readonly run: Run;
  readonly breach: Breach | undefined;
  /** What the form held after each step, and at the end. */
  readonly trace: readonly unknown[];
}

/** Far more answers than any form needs to come to rest. */
const ROUNDS = 2000;

async function rest(stage: Stage): Promise<void> {
  for (let last; last !== stage.form.actor.getSnapshot();) {
    last = stage.form.actor.getSnapshot();
    await stage.world.rest();
  }
  stage.review();
  for (const watch of stage.watches) if (watch.rested && !stage.breach) await watch.rested();
}

/** Answers every call and fires every timer. With `handlers`, submits and saves succeed too. */
async function settle(stage: Stage, handlers: boolean): Promise<void> {
  const { world, sendings } = stage;
  for (let round = 0; !stage.breach; round++) {
    await rest(stage);
    if (round > ROUNDS) return stage.fail('Settled', `The form still asks for more after ${ROUNDS} answers.`);
    if (world.answer(0) || world.tick()) continue;
    if (!handlers || !sendings.length) break;
    sendings.shift()!.finish();
  }
  if (!sendings.length) for (const watch of stage.watches) watch.settled?.();
}

/** The steps one by one. `complete` stands for filling the form in, choosing among options as they come, and submitting. */
function* spelledOut(stage: Stage, steps: readonly Step[]): Generator<Step> {
  for (const step of steps) {
    if (step.do !== 'complete') {
      yield step;
      continue;
    }
    const isOpen = ({ place, state }: Seen) =>
      place.shape.dynamicOptions && !place.shape.computed && !state.valid && state.options.length;
    yield { do: 'set', path: '', value: step.value };
    for (const tried = new Set<string>(); ;) {
      yield { do: 'settle' };
      const next = [...look(stage.form, stage.root).fields.values()].find(
        (seen) => isOpen(seen) && !tried.has(seen.path),
      );
      if (!next) break;
      tried.add(next.path);
      yield { do: 'choose', path: next.path, index: step.index ?? 0 };
    }
    yield { do: 'submit' };
  }
}

async function playOnce(subject: Subject, run: Run, watching: readonly Law[]): Promise<Played> {
  const stage = new Stage(subject, run);
  const steps: Step[] = [];
  const trace: unknown[] = [];
  stage.watches = watching.map((law) => law(stage));
  stage.open();
  try {
    stage.review(true);
    for (const given of spelledOut(stage, run.steps)) {
      if (stage.breach) break;
      const was = stage.now;
      const taken = perform(stage, given);
      if (!taken) continue;
      steps.push(taken.step);
      stage.review(true);
      for (const watch of stage.watches) watch.acted?.(taken.step, was, taken.result);
      if (given.do === 'settle') await settle(stage, false);
      else if (!given.hurry) await rest(stage);
      const { value, context } = stage.form.actor.getSnapshot();
      trace.push({ value, values: context.values, errors: context.errors, warnings: context.warnings });
    }
    await settle(stage, true);
    trace.push(stage.form.actor.getPersistedSnapshot());
    for (const watch of stage.watches) watch.ended?.();
  } finally {
    stage.form.stop();
  }
  return { run: { ...run, steps }, breach: stage.breach, trace };
}

/** Plays a run and checks every law. `more` watch it too. Only playing it `twice` shows that it is repeatable. */
export async function play(subject: Subject, run: Run, more: readonly Law[], twice = true): Promise<Played> {
  const first = await playOnce(subject, run, [...laws, ...more]);
  if (first.breach || !twice) return first;
  // Unwatched, which also shows that listeners have no say in what happens.
  const { trace } = await playOnce(subject, run, []);
  const at = first.trace.findIndex((one, index) => !alike(one, trace[index]));
  if (at < 0) return first;
  const detail = `The same steps gave ${toCode(first.trace[at])} once, and ${toCode(trace[at])} the next time.`;
  return { ...first, breach: { law: 'Pure', detail } };
}
