// The options of a choice, which may come later, and may take the chosen one away.
import { equal } from '../definition/equal.js';
import { equalLeaves, type Spec } from '../definition/spec.js';
import type { Cause } from '../model/transaction/cause.js';
import { updateNode } from '../model/transaction/copy-on-write.js';
import { keepRun, runOf } from '../model/transaction/dependencies.js';
import { currentNode, mistakeAt, type Job, type Transaction, jobOf } from '../model/transaction/transaction.js';
import { noteChange, write } from '../model/transaction/write.js';
import { leafNode, NONE, isPending, type Run } from '../model/tree/node.js';
import { isActive, type Place, isLocked } from '../model/tree/place.js';
import { unwrap } from '../model/tree/view.js';
import { savedRun } from '../model/callbacks/answers.js';
import { startCheck } from '../model/callbacks/check-life.js';
import { reuseAnswer, runCallback, type Runner } from '../model/callbacks/runners/runner.js';
import { toFinding, subjectAt, coreProblem } from '../model/tree/verdict.js';
import { type Offering, specAt, optionsAt } from '../model/tree/text.js';
import { tasksOf } from '../definition/shape.js';

/** A choice's value, or those of its values, that pass a test. The test can ask whether some options offer each. */
function chosenWhere(spec: Spec, value: unknown, test: (isAmong: (options: unknown) => boolean) => boolean): unknown {
  const many = spec.kind === 'choices';
  const passes = (one: unknown) =>
    test((options) =>
      (options as unknown[]).some((option) => equalLeaves(spec, many ? [one] : one, many ? [option] : option)),
    );
  return many ? (value as unknown[]).filter(passes) : passes(value) ? value : null;
}

/** Whether some options offer all that is chosen. */
function isOffered(spec: Spec, value: unknown, options: unknown): boolean {
  const offered = chosenWhere(spec, value, (isAmong) => isAmong(options));
  return equalLeaves(spec, offered, value);
}

/** Whether a choice that the new options lack is to be cleared, and not reported. */
function clearsChoice(job: Job, last: Run | undefined, cause: Cause): boolean {
  if (cause.reason === 'edit') return !!last && !cause.protectedIds?.has(job.place.id);
  return !!(cause.reason === 'restore' ? savedRun(cause, job) : last)?.clears;
}

/** Replaces the keys that a refused post has left in a choice by the options that they stand for. */
function findPosted(tx: Transaction, place: Place, options: readonly unknown[]): void {
  const { spec } = place.shape;
  const { value, text, edited } = currentNode(tx, place);
  if (text === undefined || edited) return;
  const find = (key: unknown) => options.find((option) => spec.keyOf!(option) === key) ?? key;
  const found = spec.kind === 'choices' ? (value as unknown[]).map(find) : find(value);
  if (equal(found, value)) return;
  // It is the same choice, so the server's errors stay.
  updateNode(tx, place, { value: found, text: undefined });
  noteChange(tx, place);
}

/** Asks for a choice's options while it is active. */
export const optionsRunner: Runner & Offering = {
  // There are none while they are on their way, but for what a search has picked.
  optionsAt(shape, node) {
    const { runs, value } = node;
    const spec = specAt(shape, node);
    const task = tasksOf(shape, 'options')[0]!;
    const run = runs[task.position];
    const found = (!isPending(run) && run?.status !== 'unavailable' && (run?.result as unknown[] | undefined)) || NONE;
    if (!task.options?.search || value == null) return found;
    const isMissing = (picked: unknown) => !found.some((option) => spec.keyOf!(option) === spec.keyOf!(picked));
    return [...(spec.kind === 'choices' ? (value as unknown[]) : [value]).filter(isMissing), ...found];
  },

  readPosted(place, node, texts, read) {
    const { spec, dynamicOptions } = place.shape;
    let isFound = true;
    const values = texts.map((text) => {
      const option = optionsAt(place, node).find((one) => specAt(place.shape, node).keyOf?.(one) === text);
      const result = option === undefined ? read(text) : { value: option };
      // Options that a callback gives may not be there yet. The key stands in, and the text marks it as one.
      return 'value' in result ? result.value : ((isFound = false), text);
    });
    if (!isFound && !dynamicOptions) return { unreadable: '' };
    return { value: spec.kind === 'choices' ? values.flat() : values[0], ...(isFound && { isKey: true as const }) };
  },

  judge({ env, context }, { task, place }, { value }, run) {
    if (task.options?.search || isPending(run) || !run.result || isOffered(place.shape.spec, value, run.result))
      return undefined;
    const problem = coreProblem(
      subjectAt(env, context, place),
      'option',
      '{label} is not available. Choose another option.',
    );
    return toFinding(problem, 'rule');
  },

  protect(tx, place) {
    const job = jobOf(tasksOf(place.shape, 'options')[0]!, place);
    const run = runOf(tx, job);
    if (run?.clears) keepRun(tx, job, { ...run, clears: false });
  },

  run(tx, job, cause) {
    const last = runOf(tx, job);
    // The last options are kept, to tell later whether a change has taken one away.
    if (!isActive(tx.context.tree, job.place)) return keepRun(tx, job, last && { reads: NONE, result: last.result });
    if (reuseAnswer(tx, job, cause)) return;
    const carried = { clears: clearsChoice(job, last, cause), result: last?.result };
    // An async function is left to its actor, so that the transition itself starts no request.
    if (Symbol.toStringTag in job.task.callback) return keepRun(tx, job, { ...startCheck(tx, job, 0), ...carried });
    const controller = new AbortController();
    runCallback(tx, job, cause, optionsRunner, { controller, carried, extras: { signal: controller.signal } });
  },
  interpret(tx, job, answer) {
    if (!Array.isArray(answer)) throw mistakeAt(tx, job.place, 'bad .options()');
    return { result: job.place.shape.spec.detach!(unwrap(answer)) };
  },
  keep(tx, job, { clears, ...run }, cause) {
    const { place } = job;
    const { spec } = place.shape;
    const before = runOf(tx, job)?.result;
    keepRun(tx, job, run);
    if (!run.result) return;
    findPosted(tx, place, run.result as unknown[]);
    // A search finds other options without taking any away, and nobody's change may clear what is read-only.
    if (!clears || job.task.options?.search || isLocked(tx.context.tree, place)) return;
    const { value } = currentNode(tx, place);
    // What was not offered before either has not been taken away.
    const kept = chosenWhere(spec, value, (isAmong) => isAmong(run.result) || (!!before && !isAmong(before)));
    if (!equalLeaves(spec, kept, value)) write(tx, place, leafNode(kept), cause);
  },
};
