// A private copy of a definition for one replay. Its secret fields take stand-ins, and its taped callbacks give what
// the trace says that they gave.
import type { AnyDefinition } from '../../../index.js';
import {
  taskName,
  equal,
  equalLeaves,
  isLeaf,
  isWithin,
  planOf,
  shapesIn,
  splitPath,
  type Shape,
  type Spec,
  type Task,
  declaredPattern,
} from '../../../core/internal/definition.js';
import { pathOf, placeWithId, READER, type Place, type Reader } from '../../../core/internal/tree.js';
import type { Json } from '../format/json.js';
import { initialStandIn, standIn, WITHHELD } from '../format/stand-ins.js';
import type { CallbackResult, Trace, TraceEvent } from '../format/trace-types.js';

type Given = { readonly [READER]: Reader; readonly draft?: unknown };

const rootOf = (place: Place): Place => (place.parent ? rootOf(place.parent) : place);

/** A copy of a definition in which recorded results replace the callbacks that replay cannot run. */
export class ReplayDefinition {
  readonly definition: AnyDefinition;
  /** The event that is being replayed. */
  private step: TraceEvent | undefined;
  /** Whether, in this event, a callback may have given something else than it did with the real secrets. */
  guessed = false;
  /** A committed value was guessed, which may show at any later event. */
  private guessedCommitted = false;
  private readonly adapted = new Set<Shape>();
  private readonly outcomes = new Map<string, CallbackResult>();

  constructor(
    definition: AnyDefinition,
    trace: Trace,
    private readonly decode: (json: Json) => unknown,
    /** Plays back every callback that the trace has the results of. */
    private readonly asRecorded = false,
  ) {
    planOf(definition);
    // A plan belongs to one object, so the copy's can be changed without touching any living form.
    this.definition = { ...definition };
    const plan = planOf(this.definition);
    // The deeper levels of a tree are compiled when their first rows come.
    plan.onShape = (shape) => this.adapt(shape, trace);
    for (const shape of shapesIn(plan.root)) this.adapt(shape, trace);
    this.take(trace.start.outcomes);
  }

  private adapt(shape: Shape, trace: Trace): void {
    if (this.adapted.has(shape)) return;
    this.adapted.add(shape);
    if (isLeaf(shape.spec) && trace.hidden.includes(declaredPattern(shape)))
      Object.assign(shape, { spec: this.withStandIns(shape) });
    for (const task of shape.tasks) {
      const isTaped = [...trace.taped, ...((this.asRecorded && trace.served) || [])].some(
        (one) => one.pattern === shape.pattern && one.task === taskName(task),
      );
      // A hook's reads are not tracked, and a secret's rule that is not taped has been added since.
      const mayNeedSecret =
        task.traits.stage === 'hook' ? trace.hidden.length : task.kind === 'rule' && shape.spec.secret;
      const own = task.callback as (...args: unknown[]) => unknown;
      const watched = (...args: unknown[]) => ((this.guessed = true), own(...args));
      const played = (...args: unknown[]) => this.play(task, args.at(-1) as Given, args[0]);
      if (isTaped) Object.assign(task, { callback: Object.assign(played, own) });
      else if (mayNeedSecret) Object.assign(task, { callback: Object.assign(watched, own) });
    }
  }

  /** Gets ready for an event. */
  beginEvent(step: TraceEvent): void {
    this.step = step;
    this.guessed = this.guessedCommitted;
    this.take(step.outcomes ?? []);
  }

  private take(outcomes: readonly CallbackResult[]): void {
    for (const outcome of outcomes) this.outcomes.set(outcome.task + outcome.field, outcome);
  }

  private withStandIns({ spec }: Shape): Spec {
    return {
      ...spec,
      secret: true,
      equals: undefined,
      write: undefined,
      round: undefined,
      admit(value) {
        if (value === standIn('mistyped')) return undefined;
        return !equal(value, spec.blank) && equalLeaves(spec, value, spec.initial) ? initialStandIn(spec) : value;
      },
      clean(value) {
        if (value === standIn('refused')) throw new Error('The recorded value could not be cleaned.');
        return value;
      },
      read: (text) => {
        const event = this.step?.event;
        if (event?.type === 'lastResult') return text === WITHHELD ? undefined : { value: text || spec.blank };
        const typed = ((event?.events ?? [event]) as (typeof event)[]).find(
          (one) => one?.text === text && 'reading' in one,
        );
        return typed && { value: this.decode(typed.reading!) };
      },
    };
  }

  private play(task: Task, { [READER]: reader, draft }: Given, value: unknown): unknown {
    const { kind } = task;
    const { place } = reader;
    if (kind === 'changing') {
      const refused = this.step?.refused;
      return refused?.path === pathOf(reader.tree(), place) ? refused.message : undefined;
    }
    if (kind === 'change') return this.write(task, reader, draft);

    const { reads = [], pending, problems, result } = this.outcomes.get(taskName(task) + place.id) ?? {};
    for (const id of reads) {
      const read = placeWithId(rootOf(place), id);
      if (read) reader.note(read);
    }
    // Committed values are computed too, and the trace has only the present ones.
    this.guessedCommitted ||= kind === 'compute' && /^(refresh|xstate\.done)/.test(this.step?.event.type ?? '');
    this.guessed ||= this.guessedCommitted;
    if (pending) return new Promise(() => {});
    const found = problems === undefined ? undefined : this.decode(problems);
    const given = result === undefined ? undefined : this.decode(result);
    if (kind === 'rule') return found;
    if (kind === 'schema') return found ? { problems: found } : (given ?? { output: value });
    if (found) throw new Error('The recorded callback threw.');
    return given;
  }

  /** Does for a hook what the event did: it writes the recorded changes that are within the hook's reach. */
  private write({ scope }: Task, reader: Reader, draft: unknown): void {
    let top = reader.place;
    while (top.shape !== scope) top = top.parent!;
    const prefix = pathOf(reader.tree(), top);
    for (const { path, value } of this.step?.changes ?? []) {
      if (path === prefix || !isWithin(path, prefix)) continue;
      const steps = splitPath(path).slice(scope.depth);
      const name = steps.pop()!;
      const parent = steps.reduce((at, step) => (at as Record<string, unknown> | undefined)?.[step], draft);
      const [holder, next] = [parent as Record<string, unknown> | undefined, this.decode(value)];
      if (holder && !equal(holder[name], next)) holder[name] = next;
    }
  }
}
