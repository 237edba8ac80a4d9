import { transition, type AnyActorLogic, type AnyActorRef, type AnyEventObject, type AnyStateMachine } from 'xstate';
import { formMachine, type AllMessages, type AnyDefinition, type FormSnapshot, type Services } from '../../../index.js';
import type { Snapshot } from '../../../core/internal/connector.js';
import { taskName } from '../../../core/internal/definition.js';
import { isObject } from '../../../core/internal/definition.js';
import { nodeAt, openSnapshot, placeWithId, setupOf, type Context, type Setup } from '../../../core/internal/tree.js';
import { peerTree } from '../tree/capture.js';
import { Censor } from '../secrets/censor.js';
import { differences, issueDifferences, valueDifferences } from './differences.js';
import { effectOf, issuesBetween } from '../record/effect.js';
import { decoder } from '../format/json.js';
import { ReplayDefinition } from './replay-definition.js';
import { damaged, readTrace } from '../format/read-trace.js';
import { quote, showEvent } from '../format/show.js';
import type { Trace, TraceEvent, TraceIssue, Effect } from '../format/trace-types.js';
import { WITHHELD } from '../format/stand-ins.js';

/** The options of `replay`. A trace cannot hold services and messages, which sync callbacks may need. */
export interface ReplayOptions<D extends AnyDefinition> {
  /** Only those that sync callbacks use. */
  readonly services?: Partial<Services<D>> | undefined;
  readonly messages?: Partial<AllMessages> | undefined;
  /** Plays to the end, past a divergence. That shows what a mended definition makes of the same events. */
  readonly keepGoing?: boolean | undefined;
}

/** With `asRecorded`, what came from services and messages is played back, and the words of messages do not count. */
type OwnOptions = ReplayOptions<AnyDefinition> & { readonly asRecorded?: boolean };

/** The first place where a replay differs from its trace. */
export interface Divergence {
  /** The position in the trace's `events`, or -1 for its start. */
  readonly index: number;
  /** `false` if the cause may be something that the trace or the options lack, and not the definition. */
  readonly certain: boolean;
  /** The event, what differs, and what else might explain that. */
  readonly message: string;
}

/** A trace, run again. */
export interface Replay<D extends AnyDefinition> {
  readonly start: FormSnapshot<D>;
  /** The snapshot after each event, up to and including one that diverges. With `keepGoing`, after all. */
  readonly snapshots: readonly FormSnapshot<D>[];
  readonly divergence: Divergence | undefined;
}

/** Gives a check's event the counters of the replayed form, which a change to the definition may have shifted. */
function withCounters({ env }: Setup, { tree, revision }: Context, event: AnyEventObject): AnyEventObject {
  const place =
    event.type.startsWith('check.') && typeof event.field === 'string' && placeWithId(env.root, event.field);
  const task = place && place.shape.tasks.find((one) => taskName(one) === event.task);
  if (!task) return event;
  const ticket = nodeAt(tree, place)?.runs[task.position]?.ticket;
  return { ...event, task: task.index, ticket, revision: event.late ? -1 : revision };
}

/** What, other than the definition, may explain a difference at an event. */
function doubtsAt(trace: Trace, index: number, options: object, guessed: boolean): string[] {
  const events = trace.events.slice(0, index + 1).map(({ event }) => event);
  const lacking = trace.options.given.filter((name) => (options as Record<string, unknown>)[name] === undefined);
  return [
    ...lacking.map((name) => `The recorded form had ${name}, and the replay was given none.`),
    events.some(({ type }) => type === 'configure') && 'The recorded form was configured anew on the way.',
    guessed && 'A callback may have needed a secret, which the trace does not hold.',
    /"\$":"(instance|file)"/.test(JSON.stringify([trace.start.snapshot, events])) &&
      "The trace holds no file's content and no instance's methods.",
  ].filter((doubt) => doubt !== false);
}

const unworded = (issue: TraceIssue): TraceIssue => ({ ...issue, message: WITHHELD });

/** Runs a part of a replay that reads the trace, and blames the trace for an exception. */
function reading<Result>(part: string, work: () => Result): Result {
  try {
    return work();
  } catch (cause) {
    throw Object.assign(damaged(`${part} cannot be read. ${(cause as Error).message}`), { cause });
  }
}

/** A form at the start of a trace that is known to be whole. `take` gives it one event after another. */
export function openTrace(definition: AnyDefinition, trace: Trace, options: OwnOptions) {
  let type = '';
  const decode = decoder((id) => {
    const place = placeWithId(setup.env.root, id);
    return place && nodeAt(peerTree(last.context, type), place)?.value;
  });
  const replayed = new ReplayDefinition(definition, trace, decode, options.asRecorded);
  const { name } = definition as { name?: string };
  if (name !== trace.form) throw new Error(`The trace is of the form ${quote(trace.form)}, not of ${quote(name!)}.`);

  const { showErrors, history, labels, coerce, conflicts } = trace.options;
  const settings = {
    coerce,
    conflicts,
    services: options.services,
    messages: options.messages,
    labels,
    showErrors,
    history: history ?? Infinity,
  };
  const machine = reading('its options', () => formMachine(replayed.definition, settings) as AnyStateMachine);
  const setup: Setup = setupOf({ logic: machine, getSnapshot: () => ({}) } as unknown as AnyActorRef)!;
  const start: Snapshot = reading('its start', () => openSnapshot(machine, setup, decode(trace.start.snapshot)));
  let last = start;
  // `transition` makes a throwaway actor. Given the machine itself, that would load a new form for every event.
  const logic = { transition: machine.transition, getInitialSnapshot: () => start } as unknown as AnyActorLogic;
  const censor = new Censor(setup, [start]);

  function take(step: TraceEvent) {
    const before = last;
    type = step.event.type;
    replayed.beginEvent(step);
    const event = withCounters(setup, before.context, decode(step.event) as AnyEventObject);
    // A living form gets its new labels beside the event.
    if (type === 'configure' && isObject(event.labels)) Object.assign(setup.env, { labels: event.labels });
    const after = (last =
      event.ignored || type === 'redefine' ? before : (transition(logic, before, event)[0] as Snapshot));
    return { after, effect: () => effectOf(setup, censor, { time: 0, event, before, after, refused: undefined }) };
  }
  return { setup, start, censor, replayed, take };
}

/** Replays a trace that is known to be whole, and also gives the setup that its snapshots belong to. */
export function runTrace(definition: AnyDefinition, trace: Trace, options: OwnOptions) {
  const { setup, start, censor, replayed, take } = openTrace(definition, trace, options);
  const { root } = setup.env;
  const snapshots = [start];
  const comparable = (all: Effect['issues']): Effect['issues'] =>
    options.asRecorded && trace.served
      ? all.map((one) => ({ ...one, issues: one.issues.map(unworded), previous: one.previous.map(unworded) }))
      : all;

  function diverge(index: number, found: readonly string[]): Divergence | undefined {
    if (!found.length) return undefined;
    const step = trace.events[index];
    const where = step ? `event ${trace.dropped + index + 1} (${showEvent(step.event.type, step.path)})` : 'its start';
    const doubts = doubtsAt(trace, index, options, replayed.guessed);
    const listed = [...found.slice(0, 5), ...(found.length > 5 ? [`and ${found.length - 5} more`] : [])];
    const lines = [`The replay differs from the trace at ${where}.`, ...listed.map((line) => `  ${line}`), ...doubts];
    return { index, certain: !doubts.length, message: lines.join('\n') };
  }

  let divergence = diverge(-1, [
    ...valueDifferences(trace.start.values, censor.encode(censor.value(root.shape, start.context.values))),
    ...issueDifferences(comparable(trace.start.issues), issuesBetween(root, censor, start.context.tree)),
  ]);
  for (const [index, step] of trace.events.entries()) {
    if (divergence && !options.keepGoing) break;
    reading(`events[${index}]`, () => {
      const { after, effect } = take(step);
      snapshots.push(after);
      if (divergence) return;
      const replayedEffect = effect();
      divergence = diverge(
        index,
        differences(
          { ...step, issues: comparable(step.issues) },
          { ...replayedEffect, issues: comparable(replayedEffect.issues) },
        ),
      );
    });
  }
  return { setup, snapshots, divergence };
}

/**
 * Runs a trace, or its JSON text, through the pure `transition`: no handler, no async rule and no timer runs. It stops
 * at the first event that the definition takes otherwise, unless told to `keepGoing`. It throws if the trace is damaged
 * or of another form.
 */
export function replay<D extends AnyDefinition>(
  definition: D,
  trace: Trace | string,
  options: ReplayOptions<NoInfer<D>> = {},
): Replay<D> {
  const { snapshots: all, divergence } = runTrace(
    definition,
    readTrace(trace),
    options as ReplayOptions<AnyDefinition>,
  );
  const [start, ...snapshots] = all as unknown as FormSnapshot<D>[];
  return { start: start!, snapshots, divergence };
}
