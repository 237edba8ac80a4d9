// Text that a person has typed, while its field's value changes under it.
import { equalLeaves } from '../../definition/spec.js';
import { update, type Transaction } from '../transaction/transaction.js';
import { build } from '../tree/build.js';
import { TEXT, type Node } from '../tree/node.js';
import { walk, type Place } from '../tree/place.js';
import { readText, textAfterBlur } from '../tree/text.js';

/** The readable text of the fields that were typed in and not left since. */
export function textsBeingTyped({ env, context }: Transaction): [Place, string][] {
  const texts: [Place, string][] = [];
  const collect = (place: Place, node: Node) => {
    if (node.text !== textAfterBlur(env, context, place, node)) texts.push([place, node.text!]);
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
    if (!result || !('value' in result)) return;
    const typed = build({ counter: context, as: 'set' }, shape, result.value ?? null);
    if (!equalLeaves(shape.spec, typed.value, node.value)) update(tx, place, { text: undefined });
  };
  walk(context.tree, env.root, drop, TEXT);
}
