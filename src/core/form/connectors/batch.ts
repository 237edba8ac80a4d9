// `form.batch`. The work is tried on a context of its own, which connectors read meanwhile. Its events are then sent as one.
import type { FormEvent } from '../../../../machines/form-events.js';
import { mistake } from '../../definition/mistake.js';
import { isThenable } from '../../definition/standard-schema.js';
import { fitsBatch, openBatch, trials } from '../../model/actions/batch.js';
import { guards } from '../../model/actions/guards.js';
import { discard } from '../../model/actions/transact.js';
import { begin } from '../../model/transaction/transaction.js';
import { sessionOf } from '../machine/session.js';
import type { ActorConnection, Trial } from '../tracking/actor-connection.js';
import type { MakeEvent } from '../tracking/internals.js';

const SETTLE = { type: 'settle' } as const;

/** Does the work, and gives the makers of its events: first the batch, then the calls that cannot be part of one. */
function attempt(connection: ActorConnection, work: () => unknown): MakeEvent[] {
  const { env } = connection.setup;
  const outer = connection.trial;
  let snapshot = connection.snapshot();
  const tx = begin(snapshot.context, env);
  const changes = openBatch(tx);
  const events: (FormEvent | typeof SETTLE)[] = [];
  const later: MakeEvent[] = [];
  const callers: number[] = [];
  const refuse = (cause: string, detail?: string) => mistake(env.root.shape.form, '', cause, detail);

  const trial: Trial = {
    peek: changes.peek,
    snapshot() {
      // Settling can clear a choice or number rows, so a replay must settle at the same points.
      if (changes.peek() !== snapshot.context) events.push(SETTLE);
      const context = changes.settled();
      if (context === snapshot.context) return snapshot;
      const isDirty = guards.isDirty(context, env);
      const validity = guards.hasErrors(context)
        ? 'invalid'
        : guards.hasPendingChecks(context)
          ? 'pendingAsync'
          : 'valid';
      return (snapshot = {
        context,
        value: { ...snapshot.value, validity, edit: { editing: isDirty ? 'dirty' : 'clean' } },
      });
    },
    send(make) {
      trial.place = undefined;
      const event = make(changes.peek());
      if (!event) return;
      if (fitsBatch(event)) {
        changes.apply(event, trial.place);
        for (const one of event.type === 'batch' ? [...event.events, SETTLE] : [event as FormEvent]) events.push(one);
        return;
      }
      if (/^(undo|redo|reset|edit.cancel)/.test(event.type)) throw refuse('not in a batch', event.type);
      later.push(make);
      callers.push((event as { caller: number }).caller);
    },
  };
  connection.trial = trial;
  try {
    if (isThenable(work())) throw refuse('async batch');
    changes.settled();
  } catch (error) {
    discard(tx);
    for (const caller of callers) sessionOf(connection.actor).callers.get(caller)?.();
    throw error;
  } finally {
    connection.trial = outer;
  }
  trials.set(events, tx);
  return [() => (events.length ? { type: 'batch', events } : undefined), ...later];
}

/** Makes all the changes of `work` one event. From a listener, the work waits for its turn. */
export function batch(connection: ActorConnection, work: () => unknown): void {
  if (connection.stopped) return;
  if (connection.trial || !connection.queues) attempt(connection, work).forEach((make) => connection.send(make));
  else connection.send(() => void connection.writes.unshift(...attempt(connection, work)));
}
