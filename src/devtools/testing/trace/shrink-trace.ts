import type { AnyDefinition, FormState } from '../../../index.js';
import { readTrace } from '../../inspect/format/read-trace.js';
import { INVARIANT, type Trace, type TraceEvent } from '../../inspect/format/trace-types.js';
import { openTrace, type ReplayOptions } from '../../inspect/replay/replay.js';
import { prepareForm, stateAt, type Snapshot } from '../../../core/internal/connector.js';
import { joinPath } from '../../../core/internal/definition.js';
import { nodeAt, placeWithId, type Place } from '../../../core/internal/tree.js';
import { sameContent } from '../support/data.js';

/** An event, and the values that its recorded answers were given for. */
interface Step {
  readonly recorded: TraceEvent;
  readonly inputs?: unknown;
}

/** Shrinking ends after it has replayed this many events, so that it always ends soon. */
const MOST_EVENTS = 200_000;

/** The values behind an event's recorded answers: that of a check, or those of the callbacks that saw a secret. */
function inputsOf(root: Place, { context: { tree } }: Snapshot, { event, outcomes = [] }: TraceEvent): unknown[] {
  const nodeWith = (id: string) => {
    const place = placeWithId(root, id);
    return place && nodeAt(tree, place);
  };
  const { field } = event;
  const checked =
    typeof field === 'string'
      ? [field, ...(nodeWith(field)?.runs.flatMap((run) => (run?.status ? run.reads : [])) ?? [])]
      : [];
  const ids = [...checked, ...outcomes.flatMap(({ field, reads = [] }) => [field, ...reads])];
  return ids.map((id) => (id ? nodeWith(id)?.value : undefined));
}

/** The steps without one that adds a row, and without those in that row. The rows after it move up. */
function withoutRow(steps: readonly Step[], at: number): Step[] {
  const { path: list, index } = steps[at]!.recorded.event as unknown as { path: string; index: number };
  const later = steps.slice(at + 1).flatMap((step): Step | [] => {
    const { event } = step.recorded;
    const changed = (change: object) => ({ ...step, recorded: { ...step.recorded, event: { ...event, ...change } } });
    if (event.path === list && typeof event.index === 'number') {
      if (event.type === 'list.remove' && event.index === index) return [];
      return event.index > index ? changed({ index: event.index - 1 }) : step;
    }
    if (typeof event.path !== 'string' || !event.path.startsWith(`${list}.`)) return step;
    const [row, ...rest] = event.path.slice(list.length + 1).split('.');
    return +row! === index
      ? []
      : +row! > index
        ? changed({ path: joinPath(list, [+row! - 1, ...rest].join('.')) })
        : step;
  });
  return [...steps.slice(0, at), ...later];
}

function* shorter(steps: readonly Step[]): Generator<() => Step[]> {
  const sizes = new Set([2, 1]);
  for (let size = steps.length >> 1; size > 2; size >>= 1) sizes.add(size);
  for (const size of [...sizes].sort((a, b) => b - a)) {
    // Events that only make sense together, such as a change and its undo, may begin anywhere.
    for (let at = 0; at < steps.length; at += size > 2 ? size : 1) yield () => steps.toSpliced(at, size);
  }
  for (const [at, { recorded }] of steps.entries())
    if (recorded.event.type === 'list.insert') yield () => withoutRow(steps, at);
}

/**
 * The shortest trace that it finds, made of the events of `trace`, after which `invariant` still fails. The invariant
 * gets the form's state, and fails by returning `false` or by throwing. It throws if the invariant never fails.
 */
export function shrinkTrace<D extends AnyDefinition>(
  definition: D,
  trace: Trace | string,
  invariant: (state: FormState<D>) => unknown,
  options: ReplayOptions<NoInfer<D>> = {},
): Trace {
  const whole = readTrace(trace);
  if (typeof invariant !== 'function') throw new Error('shrinkTrace() takes an invariant, which is a function, third.');
  const form = prepareForm(definition as AnyDefinition, { services: options.services, onError() {} });
  let budget = MOST_EVENTS;

  /** How the invariant fails, if it does. One that throws because a row is gone has not shown the same fault. */
  function failureAt(snapshot: Snapshot): string | undefined {
    let answer: unknown;
    try {
      answer = invariant(stateAt(form, snapshot) as FormState<D>);
    } catch (error) {
      return `throws ${(error as Error | undefined)?.name}`;
    }
    if (answer instanceof Promise) {
      answer.catch(() => {});
      throw new Error('shrinkTrace() got a promise from the invariant, which must answer at once.');
    }
    return answer === false ? 'false' : undefined;
  }

  /** Replays up to the first failure. It gives nothing if an answer would be given for values that it was not about. */
  function play(steps: readonly Step[]) {
    const replay = openTrace(definition, whole, options as ReplayOptions<AnyDefinition>);
    const taken: (Step & { readonly retold: () => TraceEvent })[] = [];
    let failure = failureAt(replay.start);
    budget -= 20;
    for (const { recorded, inputs: expected } of steps) {
      if (failure) break;
      budget--;
      const { after, effect } = replay.take(recorded);
      const inputs = inputsOf(replay.setup.env.root, after, recorded);
      if (expected && !sameContent(inputs, expected)) return undefined;
      const { at, event, refused, outcomes } = recorded;
      const retold = () => ({ at, event, ...effect(), ...(refused && { refused }), ...(outcomes && { outcomes }) });
      taken.push({ recorded, inputs, retold });
      failure = failureAt(after);
    }
    return failure === undefined ? undefined : { taken, failure };
  }

  let best = play(whole.events.map((recorded) => ({ recorded })));
  if (!best)
    throw new Error('shrinkTrace() found that the invariant holds after every event, so there is nothing to shrink.');
  // After a success the candidates go on from where they were, and start over only at their end.
  for (let at = 0, hasShrunk = false, all = [...shorter(best.taken)]; budget > 0 && (at < all.length || hasShrunk);) {
    if (at >= all.length) [at, hasShrunk] = [0, false];
    const next = all[at] && play(all[at]!());
    if (next?.failure !== best.failure) at++;
    else [best, hasShrunk, all] = [next, true, [...shorter(next.taken)]];
  }
  const shrunk: Trace = { ...whole, events: best.taken.map(({ retold }) => retold()) };
  return Object.defineProperty(shrunk, INVARIANT, { value: invariant });
}
