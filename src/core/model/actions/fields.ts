// What a person does to a field: set it, type in it, leave it.
import { isLeaf } from '../../definition/spec.js';
import { EDIT, type Cause } from '../transaction/cause.js';
import { updateNode } from '../transaction/copy-on-write.js';
import { currentNode, mistakeAt, placeFor, type Transaction } from '../transaction/transaction.js';
import { revealOn, write } from '../transaction/write.js';
import { build } from '../tree/build.js';
import { withState } from '../tree/node.js';
import type { Patch } from '../tree/patches.js';
import { followPath, type Place, isLocked, upFrom } from '../tree/place.js';
import { readText, textAfterBlur } from '../tree/text.js';
import { applyPatches, runHooks } from './hooks.js';
import { Refusal } from './transact.js';
import type { Runner } from '../callbacks/runners/runner.js';
import { recordStep } from './history.js';
import { triggerOn } from '../callbacks/triggers.js';

/** The place at an event's path. It throws if there is none, or if it is computed. */
export function writablePlace(tx: Transaction, path: string): Place {
  const place = placeFor(tx, path);
  if (place.shape.computed) throw mistakeAt(tx, place, 'is computed');
  return place;
}

/** The cause of what follows from an edit: neither hooks nor options may take away what the event has written. */
function protectWritten(tx: Transaction): Cause {
  for (const place of tx.written)
    if (place.shape.dynamicOptions) (place.shape.spec.offering as Runner).protect!(tx, place);
  return { reason: 'edit', protectedIds: new Set(tx.written.map(({ id }) => id)) };
}

interface UpdateEvent {
  readonly patches: readonly Patch[];
  readonly skipHooks?: boolean | undefined;
  readonly conflicts?: readonly { path: string; committed?: boolean | undefined }[] | undefined;
}

/** Sets several fields as one step. */
export function updateFields(tx: Transaction, { patches, skipHooks, conflicts = [] }: UpdateEvent): void {
  const { context } = tx;
  applyPatches(tx, patches, EDIT);
  const cause = protectWritten(tx);
  if (!skipHooks) runHooks(tx, cause);
  recordStep(tx, cause);
  for (const { path, committed } of conflicts) {
    const { place, missing } = followPath(committed ? context.base : context.tree, tx.env.root, path);
    if (!missing && !context.conflicts.includes(place.id)) context.conflicts = [...context.conflicts, place.id];
  }
}

/** Sets one field. */
export function setField(tx: Transaction, event: { path: string; value: unknown; skipHooks?: boolean | undefined }) {
  writablePlace(tx, event.path);
  updateFields(tx, { patches: [event], skipHooks: event.skipHooks });
}

/** Keeps text that stands for no value. `why` is the message of the hook that refused it, if one did. */
function keepUnreadable(tx: Transaction, place: Place, text: string, why: string | true = true): void {
  write(tx, place, withState(currentNode(tx, place), { text, unreadable: why }), EDIT);
  recordStep(tx, EDIT, place);
}

/** Takes typed text, and the value that it stands for if it has one. */
export function inputText(
  tx: Transaction,
  { path, text }: { path: string; text: string },
  place = placeFor(tx, path),
): void {
  const { shape } = place;
  if (!isLeaf(shape.spec)) throw mistakeAt(tx, place, 'takes no text');
  if (typeof text !== 'string') throw mistakeAt(tx, place, 'not text');
  if (shape.computed || isLocked(tx.context.tree, place)) return;

  const result = readText(tx.env, tx.context, place, currentNode(tx, place), text);
  if ('unreadable' in result) return keepUnreadable(tx, place, text);
  const target = build({ counter: tx.context, mode: 'set' }, shape, result.value ?? null);
  write(tx, place, withState(target, { text }), EDIT);
  const cause = protectWritten(tx);
  try {
    runHooks(tx, cause);
  } catch (error) {
    if (error instanceof Refusal) error.instead = (again) => keepUnreadable(again, place, text, error.message);
    throw error;
  }
  recordStep(tx, cause, place);
}

/** Notes that a field was left. */
export function blurField(tx: Transaction, { path }: { path: string }): void {
  const { context } = tx;
  const place = placeFor(tx, path);
  const { unreadable, text } = currentNode(tx, place);
  // Since it was typed, a new locale or new options may have given the text a meaning.
  if (unreadable === true) inputText(tx, { path, text: text! });
  updateNode(tx, place, { touched: true, text: textAfterBlur(context, place, currentNode(tx, place)) });
  revealOn(tx, place, 'blur');
  if (context.typing === place.id) context.typing = undefined;
  for (const at of upFrom(place)) triggerOn(tx, at, 'blur');
}
