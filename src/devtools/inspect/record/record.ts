import type { AnyStateMachine } from 'xstate';
import { copyOf, type Node } from '../../../core/internal/tree.js';
import type { AnyDefinition } from '../../../index.js';
import type { FormArgument } from '../../../core/internal/connector.js';
import { taskName, type Shape, type Task, equal } from '../../../core/internal/definition.js';
import type { StoredSnapshot } from '../../../core/internal/tree.js';
import { effectOf, issuesBetween } from './effect.js';
import { Journal } from './journal.js';
import { maskEvent, maskStored } from './mask.js';
import { callbackResults, tasksToRecord, isInline } from './callback-results.js';
import type { Trace, TraceEvent } from '../format/trace-types.js';
import { connectionOf, tasksIn } from '../tree/visit.js';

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

/** What a field would have to be given, to load as it is. */
function asLoaded(shape: Shape, node: Node): unknown {
  const { spec, fields, item } = shape;
  if (typeof node.mistyped === 'object' && typeof node.mistyped.received !== 'symbol') return node.mistyped.received;
  if (spec.mapper) return copyOf(shape, node);
  if (item) return node.children.map((row) => asLoaded(item, row));
  if (!fields) return node.value;
  return {
    ...node.rest,
    ...Object.fromEntries(shape.children.map((field) => [field.name, asLoaded(field, node.children[field.position]!)])),
  };
}

/** The trace of the events that a journal holds. */
export function traceOf(journal: Journal): Trace {
  const { entries, start, connection, setup, labelsAtStart: labels } = journal;
  const { root, showErrors, history, coerce, conflicts } = setup.env;
  const censor = journal.censor();
  const snapshots = [start, ...entries.map(({ after }) => after)];
  const needed = tasksToRecord(setup, censor, snapshots);
  const given = (['services', 'messages'] as const).filter((name) => setup.settings[name] !== undefined);
  const mayDiffer = given.length > 0 || entries.some(({ event }) => event.type === 'configure');
  const served = mayDiffer
    ? tasksIn(root, snapshots).filter((task) => isInline(task) && task.traits.stage !== 'hook' && !needed.has(task))
    : [];
  const taped = new Set([...needed, ...served]);
  const nameOf = (task: Task) => ({ pattern: task.shape.pattern, task: taskName(task) });
  const machine = (connection.actor as unknown as { logic: AnyStateMachine }).logic;
  const stored = machine.getPersistedSnapshot(start as never) as unknown as StoredSnapshot;
  const { tree } = start.context;
  const loaded = asLoaded(root.shape, tree);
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
      given,
      ...(coerce && { coerce }),
      ...(conflicts && { conflicts }),
      ...(labels && { labels: JSON.parse(JSON.stringify(labels)) as Record<string, string> }),
    },
    hidden: [...censor.secrets.hidden],
    taped: Array.from(needed, nameOf),
    ...(served.length > 0 && { served: served.map(nameOf) }),
    start: {
      snapshot: censor.encode({ ...stored, context: maskStored(setup, censor, stored.context) }),
      values: censor.encode(censor.value(root.shape, tree.value)),
      ...(!equal(loaded, tree.value) && { loaded: censor.encode(censor.value(root.shape, loaded)) }),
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
