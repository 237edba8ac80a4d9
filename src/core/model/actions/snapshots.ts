// The context as a snapshot stores it, and opening one.
import { isObject } from '../../definition/equal.js';
import { mistake } from '../../definition/mistake.js';
import { transact } from './transact.js';
import type { Transaction } from '../transaction/transaction.js';
import { emptyContext, withoutAnswerTrees, type Context, type Environment } from '../tree/context.js';
import type { Node } from '../tree/node.js';
import { placeWithId } from '../tree/place.js';
import { mapSavedTrees, type SavedTrees } from '../tree/saved-trees.js';
import { openNode, storeNode, type StoredNode } from '../tree/stored-node.js';
import { installTree } from './load.js';

const VERSION = 1;
const KEPT = [
  'locale',
  'revision',
  'serviceChanges',
  'nextKey',
  'nextTicket',
  'typing',
  'conflicts',
  'validations',
  'queue',
  'submitCount',
  'submitStatus',
  'submitFailed',
  'rejectedSaves',
] as const;

/** A stored context. */
export interface StoredContext
  extends
    SavedTrees<StoredNode>,
    Pick<Context, (typeof KEPT)[number] | 'values' | 'committed' | 'errors' | 'warnings' | 'submitError'> {
  readonly version: number;
  readonly tree: StoredNode;
  /** The context's `endsWithParts`. */
  readonly provisional: boolean;
}

const pick = (context: Pick<Context, (typeof KEPT)[number]>) =>
  Object.fromEntries(KEPT.map((key) => [key, context[key] ?? emptyContext[key]])) as typeof context;

/** Converts the saved trees, each against its neighbour, from the one next to the present tree on. */
function convertSaved<From, To>(
  saved: SavedTrees<From>,
  present: Node,
  convert: (tree: From, like: Node) => [To, Node],
) {
  const neighbours = new Map<string, Node>();
  return mapSavedTrees(saved, (tree, { part }) => {
    const [converted, node] = convert(tree, neighbours.get(part) ?? present);
    neighbours.set(part, node);
    return converted;
  });
}

/** A snapshot has no clock: its times are counted back from `nextTicket`. Only their order matters. */
function withStoredTimes({ edits, past, future, request, clock, nextTicket }: Context) {
  const shift = <Timed extends { readonly at?: number | undefined }>(one: Timed): Timed =>
    one.at === undefined ? one : { ...one, at: one.at - clock + nextTicket };
  return {
    edits: edits.map(shift),
    past: past.map(shift),
    future: future.map(({ tree, at }) => shift({ tree, at })),
    request: request && shift(request),
  };
}

/** A context in its stored form. */
export function storeContext(context: Context, { root: { shape } }: Environment): StoredContext {
  const { values, committed, errors, warnings, tree, base, submitError } = withoutAnswerTrees(context);
  return {
    version: VERSION,
    values,
    committed,
    errors,
    warnings,
    ...pick(context),
    provisional: context.endsWithParts,
    tree: storeNode(shape, tree),
    ...convertSaved({ base, ...withStoredTimes(context) }, tree, (node, like) => [storeNode(shape, node, like), node]),
    // JSON would keep nothing of an Error.
    submitError: submitError instanceof Error ? { name: submitError.name, message: submitError.message } : submitError,
  };
}

function reopen(tx: Transaction, stored: StoredContext): void {
  const { context, env } = tx;
  const open = (node: StoredNode, like?: Node) => openNode(context, env.root.shape, node, like);
  const isDeclared = (id: string) => placeWithId(env.root, id);
  const tree = open(stored.tree);
  const saved = convertSaved(stored, tree, (node, like) => {
    const opened = open(node, like);
    return [opened, opened];
  });
  Object.assign(context, saved, {
    edits: saved.edits.filter(({ id }) => isDeclared(id)),
    conflicts: stored.conflicts.filter(isDeclared),
    clock: context.nextTicket,
    endsWithParts: !!stored.provisional,
    submitError: stored.submitError,
  });
  installTree(tx, tree, { reason: 'reopen', restoredTree: tree });
  context.revision = stored.revision;
}

/** The context that was stored, with its checks and its submission as they were. It throws if it cannot be opened. */
export function openContext(stored: StoredContext, env: Environment): Context {
  const refuse = (cause = 'snapshot damaged') => mistake(env.root.shape.form, '', cause, stored?.version);
  if (stored?.version > VERSION) throw refuse('snapshot too new');
  const isWhole = (key: (typeof KEPT)[number]) =>
    key === 'typing' || typeof (stored[key] ?? emptyContext[key]) === typeof emptyContext[key];
  if (stored?.version !== VERSION || !isObject(stored.tree) || !KEPT.every(isWhole)) throw refuse();

  const { context, faults } = transact({ ...emptyContext, ...pick(stored) }, env, (tx) => reopen(tx, stored));
  if (!context.values) throw Object.assign(refuse(), { cause: faults[0] });
  return context;
}
