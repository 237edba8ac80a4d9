// A server's refusal of a post, with the text that was posted.
import { withComputed } from '../callbacks/derive.js';
import { settle } from '../callbacks/settle.js';
import { reviewOnlyIfDirty } from '../callbacks/triggers.js';
import { LOAD } from '../transaction/cause.js';
import { updateNode } from '../transaction/copy-on-write.js';
import { dropServerErrors, landErrors } from '../transaction/server-errors.js';
import type { Transaction } from '../transaction/transaction.js';
import { write } from '../transaction/write.js';
import { differs } from '../tree/compare.js';
import type { Context } from '../tree/context.js';
import { merge } from '../tree/merge.js';
import { EDITED, SERVER, type Node } from '../tree/node.js';
import { walk, type Place } from '../tree/place.js';
import { postedNode } from '../tree/posted.js';
import { landRefusal, reveal } from './validation.js';

/** What a server answered to a post that it refused. */
export interface Refused {
  readonly errors?: unknown;
  readonly posted?: unknown;
}

/** Drops the server errors that the form has found by itself, which would be shown twice and outlast their cause. */
function dropRepeats(tx: Transaction): void {
  const drop = (place: Place, { server, issues }: Node) => {
    const isOwn = (message: string) => issues.some((issue) => issue.source !== 'server' && issue.message === message);
    if (server.length) updateNode(tx, place, { server: server.filter(({ message }) => !isOwn(message)) });
  };
  walk(tx.context.tree, tx.env.root, drop, SERVER);
}

/** Whether a refusal that came now would be that of a submit which has succeeded already. */
export const mayTakeBack = ({ lastSubmit, request }: Context): boolean => !!lastSubmit && request?.kind !== 'submit';

/** Makes what the last submit committed unsaved again, and gives the tree that it sent. */
function takeBack(tx: Transaction): Node {
  const { context } = tx;
  const { root } = tx.env;
  const { base, tree } = context;
  const { before, after } = context.lastSubmit!;
  context.base = before;
  if (differs(root.shape, base, after)) {
    // A loader has run since. What it brought stays committed, and what it took back was never saved.
    context.base = withComputed(tx, merge(root, base, after, before));
    write(tx, root, merge(root, tree, base, merge(root, after, before, context.base)), LOAD);
  }
  reviewOnlyIfDirty(tx);
  settle(tx, LOAD);
  return after;
}

/** Puts posted text into the fields that nobody has edited, and gives the tree that was posted. */
function takePosted(tx: Transaction, posted: unknown): Node {
  const { context, env } = tx;
  const edited = new Set<string>();
  walk(context.tree, env.root, ({ id }, node) => node.edited && edited.add(id), EDITED);
  write(tx, env.root, postedNode(tx, env.root, context.tree, posted), { reason: 'load', protectedIds: edited });
  settle(tx, LOAD);
  // Computed values and options have followed by now.
  return edited.size ? postedNode(tx, env.root, context.tree, posted) : context.tree;
}

/** Shows a refusal, with its text unless this very form sent that. */
export function takeLastResult(tx: Transaction, { errors, posted }: Refused): void {
  const { context, env } = tx;
  const endsSubmit = context.lastSubmit ?? context.request?.kind === 'submit';
  const sent = mayTakeBack(context) ? takeBack(tx) : (context.request?.sent ?? takePosted(tx, posted));
  dropServerErrors(tx);
  (endsSubmit ? landRefusal : landErrors)(tx, errors ?? {}, sent);
  reveal(tx, env.root);
  settle(tx);
  dropRepeats(tx);
  context.submitCount ||= 1;
  if (context.submitStatus !== 'submitting') context.submitStatus = 'invalid';
}
