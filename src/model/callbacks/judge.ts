// Running the tasks that only look: rules, schemas, conditions and options.
import { detach } from '../../definition/detach.js';
import { equalLeaves, type Spec, isLeaf } from '../../definition/spec.js';
import { isThenable, type Parsed } from '../../definition/standard-schema.js';
import { askedValue, donorRun, recall, stands, startCheck } from './answers.js';
import { assign, invokeCallback, failure, mistakeIn, track } from './call.js';
import { keepRun, runOf } from '../transaction/dependencies.js';
import { derive } from './derive.js';
import { leafNode, NONE, type Node, type Run } from '../tree/node.js';
import { isActive, nodeAt, walk, type Place } from '../tree/place.js';
import { current, update, type Job, type Transaction } from '../transaction/transaction.js';
import { NO_VERDICT, problemsIn } from '../tree/verdict.js';
import { read, unwrap, type Reader } from '../tree/view.js';
import { write } from '../transaction/write.js';

/** What a callback's answer means. It throws if the answer is none that its kind may give. */
export function interpret(tx: Transaction, job: Job, answer: unknown, reader?: Reader): Partial<Run> {
  const refuse = (advice: string) => mistakeIn(tx.context.tree, job, advice);
  const { kind } = job.task;
  if (kind === 'readonly' || kind === 'required') return { result: !!answer };
  if (kind === 'options') {
    if (!Array.isArray(answer)) throw refuse('.options() must give an array.');
    return { result: detach(answer) };
  }
  if (kind === 'schema' && !('problems' in (answer as Parsed))) return { result: answer };
  const problems = problemsIn(kind === 'schema' ? (answer as { problems: unknown }).problems : answer);
  if (!problems) throw refuse(NO_VERDICT);
  return { findings: assign(tx, job, problems, reader) };
}

/** A choice's value, or those of its values, that pass a test. The test can ask whether some options offer each. */
export function chosenWhere(
  spec: Spec,
  value: unknown,
  test: (isAmong: (options: unknown) => boolean) => boolean,
): unknown {
  const many = spec.kind === 'choices';
  const passes = (one: unknown) =>
    test((options) =>
      (options as unknown[]).some((option) => equalLeaves(spec, many ? [one] : one, many ? [option] : option)),
    );
  return many ? (value as unknown[]).filter(passes) : passes(value) ? value : null;
}

/** Keeps what a job gave, and acts on it. */
export function conclude(tx: Transaction, job: Job, run: Run): void {
  const { task, place } = job;
  const old = runOf(tx, job);
  const empty = !run.status && !run.reads.length && !run.findings && !run.result;
  keepRun(tx, job, empty && task.kind !== 'options' ? undefined : { ...run, clears: undefined });
  const { runs, value } = current(tx, place);
  if (task.kind === 'readonly') {
    const locked = place.shape.tasks.some(({ kind, position }) => kind === 'readonly' && runs[position]?.result);
    update(tx, place, { locked });
    // Nobody could mend half-typed text there.
    const dropText = (inner: Place, node: Node) =>
      node.unreadable && update(tx, inner, { text: undefined, unreadable: false });
    if (locked) walk(current(tx, place), place, dropText);
  } else if (run.clears && run.result) {
    // What was not offered before either has not been taken away.
    const kept = chosenWhere(
      place.shape.spec,
      value,
      (isAmong) => isAmong(run.result) || (!!old?.result && !isAmong(old.result)),
    );
    if (!equalLeaves(place.shape.spec, kept, value)) write(tx, place, leafNode(kept));
  }
}

/** Whether a choice that the new options lack is to be cleared, and not reported. */
function clearsChoice(tx: Transaction, job: Job, old: Run | undefined): boolean {
  if (tx.cause === 'edit') return !!old && !tx.pinned?.has(job.place.id);
  return !!(tx.cause === 'restore' ? donorRun(tx, job) : old)?.clears;
}

function judge(tx: Transaction, job: Job): void {
  const { task, place } = job;
  const { tree } = tx.context;
  tx.stale.delete(job.id);
  if (!nodeAt(tree, place)) return;
  const old = runOf(tx, job);
  const offers = task.kind === 'options';
  const mayWait = offers || task.kind === 'schema';
  if (task.kind !== 'readonly' && !isActive(tree, place)) {
    // The last options are kept, to tell later whether a change has taken one away.
    return keepRun(tx, job, old && offers ? { reads: NONE, result: old.result } : undefined);
  }
  const recalled = mayWait && (recall(tx, job) ?? (tx.cause && stands(tx, job, old) && old));
  if (recalled) return keepRun(tx, job, recalled);

  const clears = offers && clearsChoice(tx, job, old);
  const waiting = { clears, result: offers ? old?.result : undefined };
  // An async function is left to its actor, so that the transition itself starts no request.
  if (offers && Symbol.toStringTag in task.callback) return keepRun(tx, job, { ...startCheck(tx, job, 0), ...waiting });

  const reader = track(tx, job);
  const controller = mayWait ? new AbortController() : undefined;
  let outcome: Partial<Run>;
  try {
    const value =
      task.kind !== 'rule'
        ? askedValue(tree, job)
        : isLeaf(place.shape.spec)
          ? current(tx, place).value
          : read(reader, place);
    const answer = invokeCallback(
      tx.env,
      tx.context,
      job,
      reader,
      offers ? { signal: controller!.signal } : undefined,
      value,
    );
    if (controller && isThenable(answer)) {
      // Its actor may be stopped before it has begun to listen.
      answer.then(undefined, () => {});
      const started = startCheck(tx, job, 0, { answer, reader, controller });
      return keepRun(tx, job, { ...started, ...waiting, reads: reader.close() });
    }
    outcome = interpret(tx, job, task.kind === 'schema' ? answer : unwrap(answer), reader);
  } catch (error) {
    outcome = { findings: failure(tx, job, error) };
  }
  conclude(tx, job, { reads: reader.close(), clears, ...outcome });
}

/** Settles the values: computed fields, activity, and the choices that new options clear, down the whole cascade. */
export function settleValues(tx: Transaction): void {
  derive(tx);
  for (const { task } of tx.stale.values()) {
    if (task.kind !== 'options') continue;
    // All rows at once, so that what reads them all is worked out once.
    for (const job of [...tx.stale.values()]) if (job.task === task) judge(tx, job);
    if (tx.changes.length) derive(tx);
  }
}

const depthOf = ({ shape }: Place): number => shape.depth;

/** Runs the stale rules, conditions and schemas. */
export function runRules(tx: Transaction): void {
  const schemas: Job[] = [];
  for (const job of tx.stale.values()) {
    if (job.task.kind === 'schema') schemas.push(job);
    else if (job.task.kind !== 'async') judge(tx, job);
  }
  // The deepest first, because a schema is given what those beneath it made.
  for (const job of schemas.sort((a, b) => depthOf(b.place) - depthOf(a.place))) judge(tx, job);
}
