// What a person does to fields and lists.
import { mistake } from '../../definition/mistake.js';
import { build } from '../tree/build.js';
import { demandOnBlur } from '../callbacks/checks.js';
import { keepRun, runOf } from '../transaction/dependencies.js';
import { recordStep, versionOf } from './history.js';
import { applyPatches, runHooks } from './hooks.js';
import { indexOfKey, withState, type Node } from '../tree/node.js';
import type { Patch } from '../tree/patches.js';
import { adviceOnRow, followPath, placeAtPath, pathOf, rowPlace, nodesAlong, type Place } from '../tree/place.js';
import { Refusal } from '../callbacks/settle.js';
import { readText, textAfterBlur } from '../tree/text.js';
import { current, jobOf, update, type Transaction } from '../transaction/transaction.js';
import { revealUpwards, write, writeRows } from '../transaction/write.js';

/** The place at an event's path. It throws if there is none. */
export const placeFor = (tx: Transaction, path: string): Place => placeAtPath(tx.context.tree, tx.env.root, path);

const mistakeAt = (tx: Transaction, place: Place, advice: string): Error =>
  mistake(place.shape.form, pathOf(tx.context.tree, place), advice);

function writable(tx: Transaction, path: string): Place {
  const place = placeFor(tx, path);
  if (place.shape.computed) throw mistakeAt(tx, place, 'it is computed. Change the fields that it reads.');
  tx.cause = 'edit';
  return place;
}

/** Keeps hooks and options from taking away what the event has set. */
function pin(tx: Transaction): void {
  tx.pinned = new Set(tx.written.map(({ id }) => id));
  for (const place of tx.written) {
    const task = place.shape.dynamicOptions && place.shape.tasks.find(({ kind }) => kind === 'options');
    const run = task && runOf(tx, jobOf(task, place));
    if (run && run.clears) keepRun(tx, jobOf(task, place), { ...run, clears: false });
  }
}

/** Sets several fields as one step. */
export function updateFields(
  tx: Transaction,
  event: {
    patches: readonly Patch[];
    skipHooks?: boolean | undefined;
    conflicts?: readonly { path: string; committed?: boolean | undefined }[] | undefined;
  },
) {
  const { context } = tx;
  tx.cause = 'edit';
  applyPatches(tx, event.patches);
  pin(tx);
  if (!event.skipHooks) runHooks(tx);
  recordStep(tx);
  for (const { path, committed } of event.conflicts ?? []) {
    const { place, missing } = followPath(committed ? context.base : context.tree, tx.env.root, path);
    if (!missing && !context.conflicts.includes(place.id)) context.conflicts = [...context.conflicts, place.id];
  }
}

/** Sets one field. */
export function setField(tx: Transaction, event: { path: string; value: unknown; skipHooks?: boolean | undefined }) {
  writable(tx, event.path);
  updateFields(tx, { patches: [event], skipHooks: event.skipHooks });
}

/** Takes typed text, and the value that it stands for if it has one. */
export function inputText(tx: Transaction, { path, text }: { path: string; text: string }): void {
  const place = placeFor(tx, path);
  const { shape } = place;
  if (!shape.spec.admit) throw mistakeAt(tx, place, 'a group or a list takes no text. Name a field in it.');
  if (typeof text !== 'string') throw mistakeAt(tx, place, 'input takes text. Use set for a value.');
  if (shape.computed || nodesAlong(tx.context.tree, place)!.some(({ locked }) => locked)) return;

  const node = current(tx, place);
  const keepUnreadable = (work: Transaction, unreadable: true | string) => {
    work.cause = 'edit';
    write(work, place, { ...node, text, unreadable });
    recordStep(work, place);
  };
  const reading = readText(tx.env, tx.context, place, node, text);
  if ('unreadable' in reading) return keepUnreadable(tx, true);

  tx.cause = 'edit';
  const target = build({ counter: tx.context, as: 'set' }, shape, reading.value ?? null);
  write(tx, place, withState(target, { text }));
  pin(tx);
  try {
    runHooks(tx);
  } catch (error) {
    if (error instanceof Refusal) error.instead = (again) => keepUnreadable(again, error.message);
    throw error;
  }
  recordStep(tx, place);
}

/** Notes that a field was left. */
export function blurField(tx: Transaction, { path }: { path: string }): void {
  const place = placeFor(tx, path);
  const node = current(tx, place);
  // Since it was typed, a new locale or new options may have given the text a meaning.
  if (node.unreadable === true) inputText(tx, { path, text: node.text! });
  update(tx, place, { touched: true, text: textAfterBlur(tx.env, tx.context, place, current(tx, place)) });
  if (tx.env.showErrors === 'blur') revealUpwards(tx, place);
  if (tx.context.typing === place.id) tx.context.typing = undefined;
  demandOnBlur(tx, place);
}

/** The list at a path with its node. It throws unless each index is below its length plus `room`. */
function listFor(tx: Transaction, path: string, indexes: number[], room = 0): [Place, Node] {
  const place = writable(tx, path);
  if (!place.shape.item) throw mistakeAt(tx, place, 'this is no list. Name one.');
  const node = current(tx, place);
  const count = node.keys.length + room;
  for (const index of indexes) {
    if (!Number.isInteger(index) || index < 0 || index >= count) throw mistakeAt(tx, place, adviceOnRow(index, count));
  }
  return [place, node];
}

function changeRows(tx: Transaction, place: Place, keys: readonly string[], row?: Node): void {
  writeRows(tx, place, keys, () => row!);
  runHooks(tx);
  recordStep(tx);
}

/** Adds a row. With `edit`, an edit of it begins from before it was there. */
export function insertRow(
  tx: Transaction,
  event: { path: string; index: number; value?: unknown; edit?: boolean | undefined; key?: string | undefined },
): void {
  const { context } = tx;
  const [place, list] = listFor(tx, event.path, [event.index], 1);
  const own = String(context.nextKey++);
  // A key from outside has a dash, so that it is never one that the counter gives later.
  const key = event.key && /^\d+-\d+$/.test(event.key) && indexOfKey(list, event.key) < 0 ? event.key : own;
  if (event.edit) context.edits = [...context.edits, { ...versionOf(tx, context.tree), id: rowPlace(place, key).id }];
  const row = build({ counter: context, as: 'set' }, place.shape.item!, event.value);
  changeRows(tx, place, list.keys.toSpliced(event.index, 0, key), row);
}

/** Removes a row. */
export function removeRow(tx: Transaction, { path, index }: { path: string; index: number }): void {
  const [place, { keys }] = listFor(tx, path, [index]);
  changeRows(tx, place, keys.toSpliced(index, 1));
}

/** Moves a row, so that it ends up at the index `to`. */
export function moveRow(tx: Transaction, { path, from, to }: { path: string; from: number; to: number }): void {
  const [place, { keys }] = listFor(tx, path, [from, to]);
  if (from !== to) changeRows(tx, place, keys.toSpliced(from, 1).toSpliced(to, 0, keys[from]!));
}
