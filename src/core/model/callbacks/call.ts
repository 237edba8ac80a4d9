// Calling a definition's callback, and tracking what it reads.
import { mistake } from '../../definition/mistake.js';
import { SUBJECT } from '../../definition/subject.js';
import { subjectAt } from '../tree/verdict.js';
import { isLeaf } from '../../definition/spec.js';
import { isThenable } from '../../definition/standard-schema.js';
import { watch } from '../transaction/dependencies.js';
import type { Job, Transaction } from '../transaction/transaction.js';
import type { Context, Environment } from '../tree/context.js';
import { type Node } from '../tree/node.js';
import { inputOf } from '../tree/output.js';
import { nodeAt, pathOf, placeAtDepth, type Place, upFrom } from '../tree/place.js';
import { read, READER, visibleValue, type Reader } from '../tree/view.js';

/** The plain value that an async rule or a schema is asked about. */
export function askedValue(tree: Node, { task: { traits }, place }: Job): unknown {
  if (traits.takes === 'output') return inputOf(place.shape, nodeAt(tree, place)!);
  return traits.takes === 'value' ? visibleValue(tree, place) : null;
}

function firstArgument(tree: Node, job: Job, reader: Reader): unknown {
  const { task, place } = job;
  if (task.traits.takes !== 'view') return askedValue(tree, job);
  return isLeaf(place.shape.spec) ? nodeAt(tree, place)!.value : read(reader, place);
}

/** The key under which a callback's context holds what its getters call. */
const GET = Symbol();

type Getting = { [GET]: Record<'services' | 'path', () => unknown> };

// All calls share these. V8 puts each new getter among its old objects, where it keeps a whole tree from being freed.
const GETTERS = Object.getOwnPropertyDescriptors({
  get services(): unknown {
    return (this as unknown as Getting)[GET].services();
  },
  get path(): unknown {
    return (this as unknown as Getting)[GET].path();
  },
});

/** Calls a job's callback. `extras` join its context; a rule or a schema gets `value` before that. */
export function invokeCallback(
  env: Environment,
  context: Context,
  job: Job,
  reader: Reader,
  extras?: object,
  value = firstArgument(context.tree, job, reader),
): unknown {
  const { task, place } = job;
  const callback = task.callback as (...args: unknown[]) => unknown;
  const { stage, takes, mayWait } = task.traits;
  const given = Object.defineProperties(
    {
      values: read(reader, placeAtDepth(place, task.scope.depth)),
      parent: place.parent && read(reader, place.parent),
      [SUBJECT]: subjectAt(env, context, place),
      [READER]: reader,
      [GET]: {
        services() {
          if (env.usesServices) env.usesServices[task.index] = true;
          return env.services;
        },
        path() {
          // A sync callback that looked at its position runs again when it moves. An async rule goes with its row.
          if (stage !== 'async') for (const at of upFrom(place)) if (at.key) reader.note(at.parent!);
          return pathOf(nodeAt(reader.tree(), place) ? reader.tree() : context.tree, place);
        },
      },
      ...extras,
    },
    GETTERS,
  );
  if (env.usesServices) env.usesServices[task.index] ??= false;
  const args = takes ? [value, given] : [given];
  const result: unknown = env.govern ? env.govern(task, args) : callback(...args);
  if (mayWait || !isThenable(result)) return result;
  result.then(undefined, () => {});
  throw mistake(place.shape.form, pathOf(reader.tree(), place), 'async callback', takes);
}

/** A reader for a job in a transaction. */
export interface Tracker extends Reader {
  /** Ends the tracking, and gives the ids of what was read. */
  close(): readonly string[];
}

/** Tracks what a job reads. `prepare` is called before the first read of each leaf or list. */
export function track(tx: Transaction, job: Job, prepare?: (place: Place) => void): Tracker {
  const reads = new Set<string>();
  let closed = false;
  return {
    place: job.place,
    tree: () => tx.context.tree,
    note(place) {
      if (closed || reads.has(place.id)) return;
      reads.add(place.id);
      watch(tx, job, place);
      prepare?.(place);
    },
    close() {
      closed = true;
      return [...reads];
    },
  };
}
