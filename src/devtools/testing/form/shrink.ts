// Making a failed run small. It works on the steps as they were really taken, with their paths and indexes settled, so
// it needs far fewer plays than fast-check, which knows only the steps as they were drawn.
import { isPlain, planOf, type Shape } from '../../../core/internal/definition.js';
import { shapeAt } from '../support/data.js';
import { play, type RunResult } from './play.js';
import type { Law, FormUnderTest } from '../simulation/simulation.js';
import type { Run, Step } from '../simulation/steps.js';

const without = <T extends object>(record: T, key: string): T =>
  Object.fromEntries(Object.entries(record).filter(([name]) => name !== key)) as T;

/** Values of the same field that are a little simpler. */
function* simplerValues(shape: Shape, value: unknown): Generator<unknown> {
  const { kind } = shape.spec;
  if (kind === 'text' && typeof value === 'string' && value !== 'a' && value) {
    const chars = [...value];
    const half = chars.length >> 1;
    yield* ['a', ...(half ? [chars.slice(0, half), chars.slice(half)].map((part) => part.join('')) : [])];
  }
  if ((kind === 'integer' || kind === 'number') && typeof value === 'number' && value) {
    yield* new Set(
      [0, 1, Math.trunc(value / 2), Math.trunc(value * 0.9)].filter((one) => Math.abs(one) < Math.abs(value)),
    );
  }
  if (Array.isArray(value) && (shape.item || kind === 'choices')) {
    for (const index of value.keys()) yield value.toSpliced(index, 1);
    for (const [index, row] of shape.item ? value.entries() : []) {
      for (const simpler of simplerValues(shape.item!, row)) yield value.with(index, simpler);
    }
  } else if (shape.fields && isPlain(value)) {
    const given = shape.children.filter(({ name }) => Object.hasOwn(value, name));
    for (const { name } of given) yield without(value, name);
    for (const field of given) {
      for (const simpler of simplerValues(field, value[field.name])) yield { ...value, [field.name]: simpler };
    }
  }
}

function* simplerSteps(root: Shape, step: Step): Generator<Step> {
  for (const key of ['hurry', 'skipHooks', 'edit', 'quiet'] as const) if (step[key]) yield without(step, key);
  if (step.do === 'update') {
    for (const path of Object.keys(step.value as object)) yield { ...step, value: without(step.value as object, path) };
  }
  if (!/^(set|trySet|input|insert|reset|refresh|accept)$/.test(step.do)) return;
  const shape = shapeAt(root, step.path ?? '')!;
  for (const value of simplerValues(step.do === 'insert' ? shape.item! : shape, step.value)) yield { ...step, value };
}

function* simplerRuns(root: Shape, run: Run): Generator<Run> {
  const { steps } = run;
  for (let size = steps.length; size > 0; size >>= 1) {
    for (let at = 0; at < steps.length; at += size) yield { ...run, steps: steps.toSpliced(at, size) };
  }
  for (const key of Object.keys(run)) if (key !== 'steps') yield without(run, key);
  for (const [at, step] of steps.entries()) {
    for (const simpler of simplerSteps(root, step)) yield { ...run, steps: steps.with(at, simpler) };
  }
  for (const values of simplerValues(root, run.values)) yield { ...run, values };
}

/** Shrinking ends after this many plays, so that a failure is always reported soon. */
const MOST_PLAYS = 1500;

/** The smallest run that it finds to break the same law. */
export async function shrink(subject: FormUnderTest, failed: RunResult, more: readonly Law[]): Promise<RunResult> {
  const { root } = planOf(subject.definition);
  let plays = 0;
  // After a success the candidates go on from about where they were, and start over only at their end.
  for (let from = 0, shrunk = false; plays < MOST_PLAYS;) {
    const run = [...simplerRuns(root, failed.run)][from];
    if (!run && !shrunk) break;
    if (!run) {
      [from, shrunk] = [0, false];
      continue;
    }
    plays++;
    const next = await play(subject, run, more, failed.breach!.law === 'Pure');
    if (next.breach?.law === failed.breach!.law) [failed, shrunk] = [next, true];
    else from++;
  }
  return failed;
}
