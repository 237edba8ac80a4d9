// One change in the making: a context that may still be written, the work that is left, and the effects so far.
import { mistake } from '../../definition/mistake.js';
import type { Task } from '../../definition/shape.js';
import type { Context, Environment, Notification, Submission, SubmitResult } from '../tree/context.js';
import { isPending, type Mutable, type Node, type Run } from '../tree/node.js';
import { nodeAt, pathOf, placeAtPath, type Place } from '../tree/place.js';
import { mapSavedTrees, type TreeOrigin } from '../tree/saved-trees.js';
import type { Reader } from '../tree/view.js';

/** One task for one field. */
export interface Job {
  readonly id: string;
  readonly task: Task;
  readonly place: Place;
}

/** A callback that was called during the transition and gave a promise. */
export interface EarlyCall {
  readonly answer: PromiseLike<unknown>;
  readonly reader: Reader;
  readonly controller: AbortController;
}

/** A check that the chart is to spawn. */
export interface CheckStart {
  readonly ticket: number;
  readonly job: Job;
  readonly debounce: number;
  readonly call: EarlyCall | undefined;
}

/** What the chart is to do besides taking the new context. */
export interface Effects {
  readonly notifications: Notification[];
  /** For `onError`. */
  readonly faults: unknown[];
  starts: CheckStart[];
  /** The tickets of the checks to stop. */
  readonly stops: number[];
  /** For those who await `validate`, `submit` or `save`. */
  readonly replies: { readonly caller: number; readonly result: unknown }[];
  /** The submits and saves that have ended, for `onSuccess` and the parent. */
  readonly ended: (Pick<Submission, 'kind' | 'intent'> & { readonly result: SubmitResult })[];
}

/** A context in the making. */
export interface Transaction extends Effects {
  readonly env: Environment;
  readonly before: Context;
  readonly context: Mutable<Context>;
  /** The nodes that it has copied, and so may change in place, each with its original. */
  readonly copies: Map<Node, Node>;

  // The work that is left, in the order in which it is done.
  /** The leaves and lists that were written, and whose hooks have yet to run. */
  written: Place[];
  /** The leaves and lists that read differently now, and whose readers have yet to be marked as stale. */
  changed: Place[];
  /** The jobs that must run again. */
  readonly stale: Map<string, Job>;
  /** The fields whose issues and checks must be brought up to date. */
  readonly outdated: Map<string, Place>;
  /** By job, what has triggered an async rule beside a change. */
  readonly triggers: Map<string, 'blurred' | 'requested'>;
  /** The dictionaries must be brought up to date, since issues have changed, moved or been revealed. */
  issuesChanged: boolean;
  /** More changes of a batch are to come, and one step is recorded after the last. */
  isShared?: boolean;
}

/** Starts work on a context. */
export const begin = (context: Context, env: Environment): Transaction => ({
  env,
  before: context,
  context: { ...context },
  copies: new Map(),
  written: [],
  changed: [],
  stale: new Map(),
  outdated: new Map(),
  triggers: new Map(),
  issuesChanged: false,
  notifications: [],
  faults: [],
  starts: [],
  stops: [],
  replies: [],
  ended: [],
});

/** The node that is at a place now. */
export const currentNode = (tx: Transaction, place: Place): Node => nodeAt(tx.context.tree, place)!;

/** The place at an event's path. It throws if there is none. */
export const placeFor = (tx: Transaction, path: string): Place => placeAtPath(tx.context.tree, tx.env.root, path);

/** A programmer's mistake about a field. */
export const mistakeAt = (tx: Transaction, place: Place, cause: string, ...details: unknown[]): Error =>
  mistake(place.shape.form, pathOf(tx.context.tree, place), cause, ...details);

/** Replaces the saved versions of the tree. */
export const updateSavedTrees = ({ context }: Transaction, convert: (tree: Node, origin: TreeOrigin) => Node): void =>
  void Object.assign(context, mapSavedTrees(context, convert));

/** Has a field's issues and checks brought up to date before the transaction ends. */
export const queueIssueUpdate = (tx: Transaction, place: Place): void => void tx.outdated.set(place.id, place);

/** A task's job for one field. */
export const jobOf = (task: Task, place: Place): Job => ({ id: task.index + place.id, task, place });

/** Has a job run again. */
export function markStale(tx: Transaction, job: Job): void {
  tx.stale.set(job.id, job);
  queueIssueUpdate(tx, job.place);
}

/** Has those of a field's tasks run again that pass a test. Hooks never do: they answer to writes. */
export function rerun(tx: Transaction, place: Place, test: (task: Task) => unknown = () => true): void {
  for (const task of place.shape.tasks)
    if (task.traits.stage !== 'hook' && test(task)) markStale(tx, jobOf(task, place));
}

/** Stops a check, if it is under way. */
export function stopCheck(tx: Transaction, run: Run | undefined): void {
  if (!isPending(run)) return;
  // Tickets rise, so only one from this transaction can be among its starts.
  const start = run!.ticket! >= tx.before.nextTicket && tx.starts.find(({ ticket }) => ticket === run!.ticket);
  if (!start) return void tx.stops.push(run!.ticket!);
  start.call?.controller.abort();
  tx.starts = tx.starts.filter((other) => other !== start);
}
