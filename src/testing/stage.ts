// One run of a form, with all that stands around it.
import type { AnyDefinition, FormOptions, FormState, SaveContext } from '../index.js';
import { planOf, type Shape, type Spec } from '../internal/definition.js';
import { setupOf, type Place } from '../internal/tree.js';
import { toCode } from './code.js';
import { alike } from './data.js';
import { look, type AnyForm, type Sight } from './sight.js';
import type { Run, Step } from './steps.js';
import { gated, World } from './world.js';

/** What a run is played against. */
export interface Subject {
  readonly definition: AnyDefinition;
  readonly create: (definition: AnyDefinition, options: FormOptions<AnyDefinition>) => unknown;
  readonly services?: unknown;
  readonly invariant?: ((state: FormState<AnyDefinition>) => unknown) | undefined;
  readonly onError?: ((error: unknown) => void) | undefined;
}

/** What went wrong in a run. */
export interface Breach {
  /** A law's name, or `invariant`, `exception` or `snapshot`. */
  readonly law: string;
  readonly detail: string;
  readonly cause?: unknown;
}

/** A call of `onSubmit` or `onSave` that has not returned. */
export interface Sending {
  readonly kind: 'submit' | 'save';
  /** What the handler was given. */
  readonly payload: unknown;
  /** The form's values at that moment. */
  readonly values: unknown;
  readonly context: Omit<SaveContext<AnyDefinition>, 'path'>;
  readonly finish: () => void;
  readonly fail: (error: unknown) => void;
}

/** The moments at which a law looks at a run. */
export interface Watch {
  /** There is a new form: the first, or one from a snapshot. */
  connected?(): void;
  /** A step was taken, and no promise has had a turn since. `result` is what its method returned. */
  acted?(step: Step, was: Sight, result: unknown): void;
  /** The form may have changed. */
  looked?(): void;
  /** A handler is being called. */
  sending?(call: Sending): void;
  /** Promises have had their turns. */
  rested?(): Promise<void>;
  /** Every call has been answered and every timer has fired. */
  settled?(): void;
  ended?(): void;
}

/** A law, ready to watch a run. */
export type Law = (stage: Stage) => Watch;

// A definition is compiled once, so its gates look up the world of the run that is being played.
const gates = new WeakMap<Subject, { definition: AnyDefinition; world: World }>();

/** A run under way. */
export class Stage {
  readonly world: World;
  readonly shape: Shape;
  readonly sendings: Sending[] = [];
  /** The calls whose promises have not resolved. */
  readonly promised = new Set<{ readonly name: string }>();
  watches: readonly Watch[] = [];
  form!: AnyForm;
  root!: Place;
  now!: Sight;
  locale = 'en-US';
  services: unknown;
  breach: Breach | undefined;
  private readonly definition: AnyDefinition;

  constructor(
    readonly subject: Subject,
    private readonly run: Omit<Run, 'steps'>,
  ) {
    this.world = new World(!!run.late);
    this.services = subject.services;
    this.shape = planOf(subject.definition).root;
    const copy = () => gated(subject.definition as unknown as Spec, () => gates.get(subject)!.world) as never;
    this.definition = gates.get(subject)?.definition ?? copy();
    gates.set(subject, { definition: this.definition, world: this.world });
  }

  /** Starts the form, or replaces it by one from a snapshot. */
  open(snapshot?: unknown): void {
    const { values, showErrors, history } = this.run;
    const handler = (kind: Sending['kind']) => (payload: unknown, context: Sending['context']) =>
      new Promise<void>((finish, fail) => {
        const call = { kind, payload, values: this.form.get().values, context, finish, fail };
        this.sendings.push(call);
        for (const watch of this.watches) watch.sending?.(call);
      });
    this.form = this.subject.create(this.definition, {
      ...{ values: values as never, showErrors, history, snapshot, locale: this.locale, services: this.services },
      clock: this.world.clock,
      onSubmit: handler('submit'),
      onSave: handler('save'),
      onError: this.subject.onError ?? ((error) => this.fail('exception', toCode(error), error)),
    }) as AnyForm;
    this.root = setupOf(this.form.actor as never)!.env.root;
    if (!this.watches.length) return;
    this.now = look(this.form, this.root);
    for (const watch of this.watches) watch.connected?.();
  }

  /** Lets the laws look at the form, if it has changed since they did. */
  review(always = false): void {
    if (!this.watches.length || (!always && (this.form.actor.getSnapshot() as unknown) === this.now.snapshot)) return;
    this.now = look(this.form, this.root);
    for (const watch of this.watches) watch.looked?.();
  }

  /** Keeps track of a promise that must resolve. */
  expect(name: string, promise: Promise<unknown>): void {
    const call = { name };
    this.promised.add(call);
    promise.then(
      () => this.promised.delete(call),
      (error) => this.fail('Settled', `${name} rejected with ${toCode(error)}.`, error),
    );
  }

  /** Notes a breach. It does not throw, because the form catches what listeners throw. */
  fail(law: string, detail: string, cause?: unknown): void {
    this.breach ??= { law, detail, cause };
  }

  /** Notes a breach unless two things are alike. */
  compare(law: string, actual: unknown, expected: unknown, what: () => string): void {
    if (!alike(actual, expected)) this.fail(law, `${what()} is ${toCode(actual)}, but should be ${toCode(expected)}.`);
  }
}
