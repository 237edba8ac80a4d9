// Replay must not call a callback that would start a request, and cannot call one that needs a secret. So a trace
// holds what these gave.
import type { Snapshot } from '../../../core/internal/connector.js';
import { taskName, type Task } from '../../../core/internal/definition.js';
import {
  isPending,
  nodeAt,
  pathOf,
  placeWithId,
  type Node,
  type Place,
  type Setup,
} from '../../../core/internal/tree.js';
import type { Censor } from '../secrets/censor.js';
import { maskOptions, maskProblem } from './mask.js';
import type { CallbackResult } from '../format/trace-types.js';
import { tasksIn, visitAllVersions, visitChanged } from '../tree/visit.js';

/** Whether a callback is called in a transition. The others are only ever called by a check's actor. */
export const isInline = ({ kind, callback }: Task): boolean =>
  kind !== 'async' && !(kind === 'options' && Symbol.toStringTag in callback);

/** The callbacks that saw a secret or gave a promise in some snapshots. */
export function tasksToRecord({ env }: Setup, censor: Censor, snapshots: readonly Snapshot[]): Set<Task> {
  const promised = new Set<Task>();
  visitAllVersions(env.root, snapshots, ({ shape }, { runs }) =>
    runs.forEach((run, slot) => run?.status && promised.add(shape.tasks[slot]!)),
  );
  return new Set(
    tasksIn(env.root, snapshots).filter(
      (task) => isInline(task) && (promised.has(task) || censor.secrets.hasSeenSecret(task)),
    ),
  );
}

/** What the taped callbacks gave between two trees, or for a whole tree. */
export function callbackResults(
  root: Place,
  censor: Censor,
  taped: ReadonlySet<Task>,
  tree: Node,
  old?: Node,
): CallbackResult[] {
  function resultOf(task: Task, place: Place, node: Node): Omit<CallbackResult, 'field' | 'task'> {
    const run = node.runs[task.position];
    const reads = run?.reads.length ? { reads: run.reads } : {};
    if (isPending(run)) return { ...reads, pending: true };
    const sawSecret = censor.secrets.hasSeenSecret(task);
    const own = pathOf(tree, place);
    const problems = Object.entries(run?.findings ?? {}).flatMap(([id, findings]) => {
      const target = placeWithId(root, id)!;
      const path = nodeAt(tree, target) ? pathOf(tree, target).slice(own.length + (own ? 1 : 0)) : '';
      return findings.map(({ source, ...one }) => maskProblem(censor, { ...one, ...(path && { path }) }, sawSecret));
    });
    if (problems.length) return { ...reads, problems: censor.encode(problems) };
    let result = run?.result;
    if (task.kind === 'compute') result = censor.value(task.shape, node.value);
    if (task.kind === 'options') result = maskOptions(censor, task.shape, result);
    if (task.kind === 'schema' && sawSecret) result = undefined;
    return { ...reads, ...(result !== undefined && { result: censor.encode(result) }) };
  }

  const outcomes: CallbackResult[] = [];
  if (!taped.size) return outcomes;
  visitChanged(root, tree, old, (place, node, before) => {
    for (const task of place.shape.tasks) {
      const run = node.runs[task.position];
      const isNew = run !== before?.runs[task.position] || (task.kind === 'compute' && node.value !== before?.value);
      // A row that comes back must not find what it gave before it left.
      const isBack = old && !before;
      // An answer comes as an event of its own.
      const isAnswer = run?.status && !isPending(run);
      if (!taped.has(task) || !(isNew || isBack) || isAnswer) continue;
      outcomes.push({ field: place.id, task: taskName(task), ...resultOf(task, place, node) });
    }
  });
  return outcomes;
}
