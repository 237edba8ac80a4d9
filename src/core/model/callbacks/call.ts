// Calling a definition's callback, and tracking what it reads.
import { mistake } from '../../definition/mistake.js';
import { SUBJECT } from '../../definition/subject.js';
import { isLeaf } from '../../definition/spec.js';
import { isThenable } from '../../definition/standard-schema.js';
import { runOf, watch } from '../transaction/dependencies.js';
import type { Job, Transaction } from '../transaction/transaction.js';
import type { Context, Environment } from '../tree/context.js';
import { NONE, type Node } from '../tree/node.js';
import { inputOf } from '../tree/output.js';
import { nodeAt, pathOf, placeAtDepth, type Place } from '../tree/place.js';
import { subjectAt } from '../tree/verdict.js';
import { read, READER, visibleValue, type Reader } from '../tree/view.js';

const FIND_PATH = Symbol();

// One getter for all calls. An object with a getter of its own costs more than most rules do.
const PATH = {
  enumerable: true,
  get(this: { [FIND_PATH]: () => string }) {
    return this[FIND_PATH]();
  },
};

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
  const { stage, takes, mayWait } = task.traits;
  function findPath(): string {
    // A sync callback that looked at its position runs again when it moves. An async rule goes with its row.
    if (stage !== 'async') for (let at = place; at.parent; at = at.parent) if (at.key) reader.note(at.parent);
    return pathOf(nodeAt(reader.tree(), place) ? reader.tree() : context.tree, place);
  }
  const given = {
    values: read(reader, placeAtDepth(place, task.scope.depth)),
    parent: place.parent && read(reader, place.parent),
    services: env.services,
    [FIND_PATH]: findPath,
    [SUBJECT]: subjectAt(env, context, place),
    [READER]: reader,
  };
  Object.assign(Object.defineProperty(given, 'path', PATH), extras);
  if (env.usesServices) {
    const { usesServices, services } = env;
    usesServices[task.index] ??= false;
    Object.defineProperty(given, 'services', { get: () => (usesServices[task.index] = true) && services });
  }
  const callback = task.callback as (...args: unknown[]) => unknown;
  const result = takes ? callback(value, given) : callback(given);
  if (mayWait || !isThenable(result)) return result;
  result.then(undefined, () => {});
  throw mistake(place.shape.form, pathOf(reader.tree(), place), 'async callback', takes);
}

/** A reader for a job in a transaction. */
export interface Tracker extends Reader {
  /** Ends the tracking, and gives the ids of what was read. */
  close(): readonly string[];
}

let calls = 0;

/** Tracks what a job reads. `prepare` is called before the first read of each leaf or list. */
export function track(tx: Transaction, job: Job, prepare?: (place: Place) => void): Tracker {
  const call = ++calls;
  // Most calls read what the last one did, in the same order. For as long as this one does, it only counts:
  // those reads are watched already.
  const last = runOf(tx, job)?.reads ?? NONE;
  let count = 0;
  let reads: Set<string> | undefined;
  let closed = false;
  return {
    place: job.place,
    tree: () => tx.context.tree,
    note(place) {
      if (closed || place.lastRead === call) return;
      place.lastRead = call;
      if (!reads && last[count] === place.id) {
        count++;
      } else {
        if ((reads ??= new Set(last.slice(0, count))).has(place.id)) return;
        reads.add(place.id);
        watch(tx, job, place);
      }
      prepare?.(place);
    },
    close() {
      closed = true;
      return reads ? [...reads] : count === last.length ? last : last.slice(0, count);
    },
  };
}
