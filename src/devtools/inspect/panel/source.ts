// What the panel shows: the living form, or a trace that was opened.
import type { Snapshot } from '../../../core/internal/connector.js';
import type { Setup } from '../../../core/internal/tree.js';
import { Censor } from '../secrets/censor.js';
import { effectOf } from '../record/effect.js';
import type { Journal } from '../record/journal.js';
import { readTrace } from '../format/read-trace.js';
import { traceOf } from '../record/record.js';
import { runTrace, type Divergence } from '../replay/replay.js';
import type { Effect, Trace } from '../format/trace-types.js';

/** One event on the timeline. */
export interface Step extends Effect {
  readonly type: string;
  /** Milliseconds since the first event. */
  readonly at: number;
}

/** A run of events. A position is a number of events: 0 is before the first that ever came. */
export interface Source {
  readonly setup: Setup;
  readonly first: number;
  readonly last: number;
  /** The form at a position, unless a replay did not get that far. */
  snapshotAt(position: number): Snapshot | undefined;
  /** A censor that is fit for these positions. */
  censor(positions: readonly number[]): Censor;
  /** The event that led to a position after the first. */
  step(position: number, censor: Censor): Step;
  trace(): Trace;
}

/** The events of a living form. */
export function liveSource(journal: Journal): Source {
  const entry = (position: number) => journal.entries[position - journal.dropped - 1];
  let began: number | undefined;
  return {
    get setup() {
      return journal.setup;
    },
    get first() {
      return journal.dropped;
    },
    get last() {
      return journal.dropped + journal.entries.length;
    },
    snapshotAt: (position) => entry(position)?.after ?? journal.start,
    censor: (positions) =>
      journal.censor(positions.flatMap((position) => entry(position) ?? entry(position + 1) ?? [])),
    step(position, censor) {
      const one = entry(position)!;
      began ??= journal.entries[0]!.time;
      return { ...effectOf(journal.setup, censor, one), type: one.event.type, at: one.time - began };
    },
    trace: () => traceOf(journal),
  };
}

/** The events of a trace's text, replayed with a living form's definition. It throws if they cannot be. */
export function openedSource(
  { definition, settings }: Setup,
  text: string,
): Source & { readonly divergence: Divergence | undefined } {
  const trace = readTrace(text);
  const { setup, snapshots, divergence } = runTrace(definition, trace, {
    services: settings.services as never,
    messages: settings.messages,
    asRecorded: true,
  });
  const censor = new Censor(setup, snapshots);
  const { dropped, events } = trace;
  return {
    setup,
    divergence,
    first: dropped,
    last: dropped + events.length,
    snapshotAt: (position) => snapshots[position - dropped],
    censor: () => censor,
    step(position) {
      const one = events[position - dropped - 1]!;
      return { ...one, type: one.event.type };
    },
    trace: () => trace,
  };
}
