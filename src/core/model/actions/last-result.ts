// A server's refusal of a post, with the text that was posted.
import { readProperty } from '../../definition/equal.js';
import { isLeaf } from '../../definition/spec.js';
import { settle } from '../callbacks/settle.js';
import { LOAD } from '../transaction/cause.js';
import { updateNode } from '../transaction/copy-on-write.js';
import { dropServerErrors, landErrors } from '../transaction/server-errors.js';
import type { Transaction } from '../transaction/transaction.js';
import { write } from '../transaction/write.js';
import { build } from '../tree/build.js';
import { EDITED, SERVER, withChildren, withState, type Node } from '../tree/node.js';
import { childPlace, walk, type Place } from '../tree/place.js';
import { readText } from '../tree/text.js';
import { reveal } from './validation.js';

/** What a server answered to a post that it refused. */
export interface Refused {
  readonly errors?: unknown;
  readonly posted?: unknown;
}

function postedLeaf({ env, context }: Transaction, place: Place, node: Node, posted: unknown): Node {
  const { shape } = place;
  const many = shape.spec.kind === 'choices';
  const texts = [posted].flat().map(String);
  const values = texts.map((text) => {
    const option = shape.spec.options?.find((one) => shape.spec.keyOf!(one) === text);
    if (option !== undefined) return option;
    const result = readText(env, context, place, node, text);
    // Options that a callback gives are not there yet, and a key may well be the option itself.
    return 'value' in result ? result.value : shape.dynamicOptions ? text : undefined;
  });
  const text = texts.join(', ');
  if (values.includes(undefined)) return withState(node, { text, unreadable: true });
  const made = build({ counter: context, mode: 'set' }, shape, (many ? values.flat() : values[0]) ?? null);
  const isTyped = !shape.spec.options && shape.spec.kind !== 'boolean';
  return isTyped ? withState(made, { text }) : made;
}

/** A field as it was posted. What the post does not name stays as it is. */
function postedNode(tx: Transaction, place: Place, node: Node, posted: unknown): Node {
  const { shape } = place;
  if (posted == null || shape.computed) return node;
  if (isLeaf(shape.spec)) return postedLeaf(tx, place, node, posted);
  const rows = Array.isArray(posted) && posted.map((_, index) => node.children[index]?.value);
  const sized =
    shape.item && rows ? build({ counter: tx.context, mode: 'load' }, shape, rows, { previous: node }) : node;
  const children = sized.children.map((child, index) => {
    const inner = childPlace(place, sized, index);
    return postedNode(tx, inner, child, readProperty(posted, inner.key ? `${index}` : inner.shape.name));
  });
  return withChildren(shape, sized, children);
}

/** Drops the server errors that the form has found by itself, which would be shown twice and outlast their cause. */
function dropRepeats(tx: Transaction): void {
  const drop = (place: Place, { server, issues }: Node) => {
    const isOwn = (message: string) => issues.some((issue) => issue.source !== 'server' && issue.message === message);
    if (server.length) updateNode(tx, place, { server: server.filter(({ message }) => !isOwn(message)) });
  };
  walk(tx.context.tree, tx.env.root, drop, SERVER);
}

/** Shows a refusal. Its text goes into the fields that nobody has edited, unless this very form sent it. */
export function takeLastResult(tx: Transaction, { errors, posted }: Refused): void {
  const { context, env } = tx;
  const sent = context.request?.sent ?? postedNode(tx, env.root, context.tree, posted);
  if (!context.request?.sent) {
    const edited = new Set<string>();
    walk(context.tree, env.root, ({ id }, node) => node.edited && edited.add(id), EDITED);
    write(tx, env.root, sent, { reason: 'load', protectedIds: edited });
    settle(tx, LOAD);
  }
  dropServerErrors(tx);
  landErrors(tx, errors ?? {}, sent);
  reveal(tx, env.root);
  settle(tx);
  dropRepeats(tx);
  context.submitCount ||= 1;
}
