import { restartCheck } from '../callbacks/triggers.js';
import { jobOf, type Transaction } from '../transaction/transaction.js';
import { isPending, NONE } from '../tree/node.js';
import { walk } from '../tree/place.js';
import { configure } from './configure.js';
import { answer } from './submissions.js';

/** Takes up a form that comes out of a snapshot. Its checks start again, and what was being sent is cancelled. */
export function resume(tx: Transaction, event: { locale?: string | undefined }): void {
  const { context, env } = tx;
  // Those who waited did so in another actor.
  for (const one of [context.request, ...context.queue])
    if (one) answer(tx, { ...one, callers: NONE }, { status: 'cancelled' });
  context.request = undefined;
  context.queue = context.validations = NONE;
  if (event.locale !== undefined && event.locale !== context.locale) configure(tx, event);
  walk(context.tree, env.root, (place, { runs }) => {
    for (const task of place.shape.tasks) {
      const run = runs[task.position];
      // A schema's output and a choice's options need not have survived JSON.
      if (isPending(run) || (run?.status && task.traits.stage !== 'async')) restartCheck(tx, jobOf(task, place));
    }
  });
}
