// Loading the first values, and starting afresh.
import { settle } from '../callbacks/settle.js';
import { LOAD, type Cause } from '../transaction/cause.js';
import { updateNode } from '../transaction/copy-on-write.js';
import { copyDictionary } from '../transaction/dictionaries.js';
import { currentNode, placeFor, type Transaction } from '../transaction/transaction.js';
import { initialise, stopChecksIn, write } from '../transaction/write.js';
import { build } from '../tree/build.js';
import { NO_ANSWER_TREES } from '../tree/context.js';
import { NONE, withState, type Node } from '../tree/node.js';
import { nodeAt, walk, type Place } from '../tree/place.js';
import { setLocale } from './configure.js';
import { closeEdits, saveAsBase } from './edits.js';
import { clearHistory, recordStep } from './history.js';
import { takeLastResult, type Refused } from './last-result.js';

/** Makes a tree the form's first, and works out all that follows from it. */
export function installTree(tx: Transaction, tree: Node, cause: Cause): void {
  const { context, env } = tx;
  context.tree = tree;
  context.errors = copyDictionary(env.root.shape);
  context.warnings = copyDictionary(env.root.shape);
  initialise(tx, env.root);
  settle(tx, cause);
}

interface FirstValues {
  readonly values: unknown;
  /** They are a whole record, in which a missing key is blank. */
  readonly whole?: boolean;
  readonly locale: string;
  readonly refused: Refused | undefined;
}

/** Loads the first values, and the refusal of a post if the page comes back with one. */
export function load(tx: Transaction, first: FirstValues): void {
  const { context, env } = tx;
  const options = { counter: context, mode: 'load', coerce: env.coerce, whole: first.whole } as const;
  let tree: Node;
  try {
    tree = build(
      options,
      env.root.shape,
      env.root.shape.spec.mapper?.readsNull ? first.values : (first.values ?? undefined),
    );
  } catch (error) {
    // There is no earlier state to stay in. The error keeps a blank form from being sent in place of the record.
    tx.faults.push(error);
    tree = withState(build(options, env.root.shape, null), { mistyped: true });
  }
  setLocale(tx, first.locale);
  installTree(tx, tree, LOAD);
  saveAsBase(tx);
  if (first.refused) takeLastResult(tx, first.refused);
}

const UNUSED = { touched: false, edited: false, revealed: false, text: undefined, unreadable: false, server: NONE };

/** Gives a scope the values of `target`, and forgets all that a person did there. */
function startAfresh(tx: Transaction, scope: Place, target: Node): void {
  write(tx, scope, target, LOAD);
  closeEdits(tx, scope);
  walk(currentNode(tx, scope), scope, (place) => updateNode(tx, place, UNUSED));
  stopChecksIn(tx, scope, currentNode(tx, scope));
  initialise(tx, scope);
}

interface ResetEvent {
  readonly values?: unknown;
  readonly whole?: boolean | undefined;
  readonly newRecord?: boolean | undefined;
}

/** Starts afresh from new values, or from the committed ones. A new record has none of the old one's rows. */
export function reset(tx: Transaction, { values, whole, newRecord }: ResetEvent): void {
  const { context, env } = tx;
  const options = { counter: context, mode: 'load', coerce: env.coerce, whole } as const;
  const hints = newRecord ? {} : { previous: context.tree };
  const isGiven = newRecord || values !== undefined;
  startAfresh(tx, env.root, isGiven ? build(options, env.root.shape, values, hints) : context.base);
  clearHistory(tx);
  Object.assign(context, NO_ANSWER_TREES, { submitCount: 0 });
  if (newRecord) context.recordChanges++;
  settle(tx, { reason: 'load', startsOver: true });
  saveAsBase(tx);
}

/** Takes one field back to its committed value, or in a new row to its initial one, as a step of history. */
export function resetField(tx: Transaction, { path }: { path: string }): void {
  const { context } = tx;
  const place = placeFor(tx, path);
  // From the row down, since the groups between may give it an initial value.
  const initial = ({ shape, parent, key }: Place): Node =>
    key ? build({ counter: context, mode: 'load' }, shape) : initial(parent!).children[shape.position]!;
  startAfresh(tx, place, nodeAt(context.base, place) ?? initial(place));
  recordStep(tx, LOAD);
}
