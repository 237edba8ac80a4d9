// What becomes of typed text when the form is sent, committed or given another locale.
import { equalLeaves } from '../../definition/spec.js';
import { settle } from '../callbacks/settle.js';
import { updateNode } from '../transaction/copy-on-write.js';
import type { Transaction } from '../transaction/transaction.js';
import { build } from '../tree/build.js';
import { TEXT, UNREADABLE, type Node } from '../tree/node.js';
import { isActive, nodeAt, pathOf, walk, type Place } from '../tree/place.js';
import { readText, textAfterBlur } from '../tree/text.js';
import { inputText } from './fields.js';
import { adopt, transact } from './transact.js';

/** The readable text of the fields that were typed in and not left since. */
export function textsBeingTyped({ env, context }: Transaction): [Place, string][] {
  const texts: [Place, string][] = [];
  const collect = (place: Place, node: Node) => {
    if (node.text !== textAfterBlur(context, place, node)) texts.push([place, node.text!]);
  };
  walk(context.tree, env.root, collect, TEXT);
  return texts;
}

/** Drops text that stayed under the caret when a save changed the value, so that what is sent is what is shown. */
export function dropOutdatedText(tx: Transaction): void {
  const { env, context } = tx;
  if (context.acceptedRevision === undefined) return;
  const drop = (place: Place, node: Node) => {
    const { shape } = place;
    const result = node.text !== undefined && !node.unreadable && readText(env, context, place, node, node.text);
    if (!result || 'unreadable' in result) return;
    const typed = build({ counter: context, mode: 'set' }, shape, result.value ?? null);
    if (!equalLeaves(shape.spec, typed.value, node.value)) updateNode(tx, place, { text: undefined });
  };
  walk(context.tree, env.root, drop, TEXT);
}

/** Drops half-typed text in inactive fields, which would keep a committed form dirty where nobody can mend it. */
export function dropHiddenText(tx: Transaction, scope: Place): void {
  const { tree } = tx.context;
  const node = nodeAt(tree, scope);
  const drop = (place: Place, { unreadable }: Node) => {
    if (unreadable && !isActive(tree, place)) updateNode(tx, place, { text: undefined, unreadable: false });
  };
  if (node) walk(node, scope, drop, UNREADABLE);
  settle(tx);
}

/** Takes the unreadable text that has gained a meaning since it was typed, as by a new locale. It is no new step. */
export function readAgain(tx: Transaction): void {
  const { context, env } = tx;
  const read = (place: Place, node: Node) => {
    if (node.unreadable !== true || 'unreadable' in readText(env, context, place, node, node.text!)) return;
    const event = { path: pathOf(context.tree, place), text: node.text! };
    // By itself, so that a hook which refuses this text refuses nothing else.
    adopt(
      tx,
      transact({ ...context }, { ...env, history: 0 }, (inner) => inputText(inner, event)),
    );
  };
  settle(tx);
  walk(context.tree, env.root, read, UNREADABLE);
}
