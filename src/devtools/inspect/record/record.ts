import type { AnyStateMachine } from 'xstate';
import type { AnyDefinition } from '../../../index.js';
import type { FormArgument } from '../../../core/internal/connector.js';
import { taskName } from '../../../core/internal/definition.js';
import type { StoredSnapshot } from '../../../core/internal/tree.js';
import { effectOf, issuesBetween } from './effect.js';
import { Journal } from './journal.js';
import { maskEvent, maskStored } from './mask.js';
import { callbackResults, tasksToRecord } from './callback-results.js';
import type { Trace, TraceEvent } from '../format/trace-types.js';
import { connectionOf } from '../tree/visit.js';

/** The options of `record`. */
export interface RecordOptions {
  /** How many events are kept. Beyond that, the start moves forward. Default 1,000. */
  readonly limit?: number | undefined;
}

/** A recording of a form. */
export interface Recorder {
  /** What has been recorded so far. It also works after `stop`. */
  readonly trace: () => Trace;
  readonly stop: () => void;
}

/** The trace of the events that a journal holds. */
export function traceOf(journal: Journal): Trace {
  const { entries, start, connection, setup, labelsAtStart: labels } = journal;
  const { root, showErrors, history } = setup.env;
  const censor = journal.censor();
  const taped = tasksToRecord(setup, censor, [start, ...entries.map(({ after }) => after)]);
  const machine = (connection.actor as unknown as { logic: AnyStateMachine }).logic;
  const stored = machine.getPersistedSnapshot(start as never) as unknown as StoredSnapshot;
  const { tree } = start.context;
  const began = entries[0]?.time ?? Date.now();
  return {
    format: 'formchart-trace',
    version: 1,
    form: root.shape.form,
    startedAt: new Date(began).toISOString(),
    dropped: journal.dropped,
    options: {
      showErrors,
      history: Number.isFinite(history) ? history : null,
      given: (['services', 'messages'] as const).filter((name) => setup.settings[name] !== undefined),
      ...(labels && { labels: JSON.parse(JSON.stringify(labels)) as Record<string, string> }),
    },
    hidden: [...censor.secrets.hidden],
    taped: Array.from(taped, (task) => ({ pattern: task.shape.pattern, task: taskName(task) })),
    start: {
      snapshot: censor.encode({ ...stored, context: maskStored(setup, censor, stored.context) }),
      values: censor.encode(censor.value(root.shape, tree.value)),
      issues: issuesBetween(root, censor, tree),
      outcomes: callbackResults(root, censor, taped, tree),
    },
    events: entries.map((entry) => {
      const outcomes = callbackResults(root, censor, taped, entry.after.context.tree, entry.before.context.tree);
      return {
        at: entry.time - began,
        event: censor.encode(maskEvent(setup, censor, entry)) as TraceEvent['event'],
        ...effectOf(setup, censor, entry),
        ...(outcomes.length > 0 && { outcomes }),
      };
    }),
  };
}

/** Records a form's events from here on, with the answers of its checks and handlers. */
export function record<D extends AnyDefinition>(form: FormArgument<D>, options?: RecordOptions): Recorder {
  const journal = new Journal(connectionOf(form, 'record'), options?.limit);
  return { trace: () => traceOf(journal), stop: journal.stop };
}
