// One simulated run: a form, its handlers, its clock and the laws that check it.
import type { AnyDefinition, FormOptions, FormState, SaveContext } from '../../../index.js';
import { planOf, type Shape, type Spec } from '../../../core/internal/definition.js';
import { setupOf, type Place } from '../../../core/internal/tree.js';
import { toCode } from '../support/code.js';
import { sameContent } from '../support/data.js';
import { observe, type UntypedForm, type Observation } from './observe.js';
import type { Run, Step } from './steps.js';
import { withHeldAnswers, Scheduler } from './scheduler.js';

/** What a run is played against. */
export interface FormUnderTest {
  /** Its random runs also have the steps and options that came later, such as `redefine` and `batch`. */
  readonly redefines?: boolean;
  readonly definition: AnyDefinition;
  readonly create: (definition: AnyDefinition, options: FormOptions<AnyDefinition>) => unknown;
  readonly services?: unknown;
  readonly labels?: Readonly<Record<string, string | undefined>> | undefined;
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
export interface HandlerCall {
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
export interface LawHooks {
  /** There is a new form: the first, or one from a snapshot. */
  connected?(): void;
  /** A step was taken, and no promise has had a turn since. `result` is what its method returned. */
  acted?(step: Step, was: Observation, result: unknown): void;
  /** The form may have changed. */
  looked?(): void;
  /** A handler is being called. */
  sending?(call: HandlerCall): void;
  /** Promises have had their turns. */
  rested?(): Promise<void>;
  /** Every call has been answered and every timer has fired. */
  settled?(): void;
  ended?(): void;
}

/** A law, ready to watch a run. */
export type Law = (simulation: Simulation) => LawHooks;

// A definition is compiled once, so its wrapped callbacks look up the scheduler of the run that is being played.
const heldDefinitions = new WeakMap<FormUnderTest, { copies: AnyDefinition[]; scheduler: Scheduler }>();

/** A run under way. */
export class Simulation {
  readonly scheduler: Scheduler;
  readonly shape: Shape;
  readonly handlerCalls: HandlerCall[] = [];
  /** The calls whose promises have not resolved. */
  readonly unresolved = new Set<{ readonly name: string }>();
  hooks: readonly LawHooks[] = [];
  form!: UntypedForm;
  now!: Observation;
  locale = 'en-US';
  services: unknown;
  breach: Breach | undefined;
  /** Which of the two equal copies of the definition the form has. */
  private copy = 0;

  constructor(
    readonly subject: FormUnderTest,
    private readonly run: Omit<Run, 'steps'>,
  ) {
    this.scheduler = new Scheduler(!!run.late);
    this.services = subject.services;
    this.shape = planOf(subject.definition).root;
    heldDefinitions.set(subject, { copies: heldDefinitions.get(subject)?.copies ?? [], scheduler: this.scheduler });
  }

  private get definition(): AnyDefinition {
    const { subject } = this;
    const scheduler = () => heldDefinitions.get(subject)!.scheduler;
    return (heldDefinitions.get(subject)!.copies[this.copy] ??= withHeldAnswers(
      subject.definition as unknown as Spec,
      scheduler,
    ) as never);
  }

  /** The place of the whole form, under the definition that it has now. */
  get root(): Place {
    return setupOf(this.form.actor as never)!.env.root;
  }

  /** Gives the living form an equal copy of its definition. */
  redefine(): void {
    this.copy = 1 - this.copy;
    this.form.redefine(this.definition);
  }

  /** Starts the form, or replaces it by one from a snapshot. */
  open(snapshot?: unknown): void {
    const { values, showErrors, history, conflicts, coerce } = this.run;
    const handler = (kind: HandlerCall['kind']) => (payload: unknown, context: HandlerCall['context']) =>
      new Promise<void>((finish, fail) => {
        const call = { kind, payload, values: this.form.get().values, context, finish, fail };
        this.handlerCalls.push(call);
        for (const hooks of this.hooks) hooks.sending?.(call);
      });
    this.form = this.subject.create(this.definition, {
      ...{ values: values as never, showErrors, history, snapshot, locale: this.locale, services: this.services },
      ...{ conflicts, coerce, labels: this.subject.labels as never },
      clock: this.scheduler.clock,
      onSubmit: handler('submit'),
      onSave: handler('save'),
      onError: this.subject.onError ?? ((error) => this.fail('exception', toCode(error), error)),
    }) as UntypedForm;
    if (!this.hooks.length) return;
    this.now = observe(this.form, this.root);
    for (const hooks of this.hooks) hooks.connected?.();
  }

  /** Lets the laws look at the form, if it has changed since they did. */
  review(always = false): void {
    if (!this.hooks.length || (!always && (this.form.actor.getSnapshot() as unknown) === this.now.snapshot)) return;
    this.now = observe(this.form, this.root);
    for (const hooks of this.hooks) hooks.looked?.();
  }

  /** Keeps track of a promise that must resolve. */
  expect(name: string, promise: Promise<unknown>): void {
    const call = { name };
    this.unresolved.add(call);
    promise.then(
      () => this.unresolved.delete(call),
      (error) => this.fail('Settled', `${name} rejected with ${toCode(error)}.`, error),
    );
  }

  /** Notes a breach. It does not throw, because the form catches what listeners throw. */
  fail(law: string, detail: string, cause?: unknown): void {
    this.breach ??= { law, detail, cause };
  }

  /** Notes a breach unless two things are alike. */
  compare(law: string, actual: unknown, expected: unknown, what: () => string): void {
    if (!sameContent(actual, expected))
      this.fail(law, `${what()} is ${toCode(actual)}, but should be ${toCode(expected)}.`);
  }
}
