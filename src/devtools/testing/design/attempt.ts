// One person's way through a form.
import type { Issue } from '../../../index.js';
import { internalsOf } from '../../../core/internal/connector.js';
import { isBlank, isWithin, type Task } from '../../../core/internal/definition.js';
import { invokeCallback, type Place, upFrom } from '../../../core/internal/tree.js';
import { builtInsOf } from '../arbitraries/limits.js';
import { observe, type Observation, type ObservedField } from '../simulation/observe.js';
import { Simulation, type FormUnderTest } from '../simulation/simulation.js';

/** A step of a wizard, on the untyped side. */
export interface WizardStep {
  readonly id: string;
  readonly fields: readonly string[];
  readonly when?: ((context: never) => boolean) | undefined;
}

/** A form with what it loads, and the steps in which it is shown. */
export interface Design extends FormUnderTest {
  readonly values: unknown;
  readonly steps: readonly WizardStep[];
}

/** What a condition says, and the ids of the fields that it read. */
export interface Condition {
  readonly result: unknown;
  readonly reads: readonly string[];
}

/** An error, with the field that it is on. */
export interface FieldError {
  readonly field: ObservedField;
  readonly issue: Issue;
}

/** Why a person cannot change a field at this point. */
export type Obstacle = 'computed' | 'hidden' | 'locked' | 'laterStep' | 'skippedStep' | 'noStep';

/** Whether a field offers options to pick from. */
export const isChoice = ({ place: { shape } }: ObservedField): boolean =>
  !!shape.spec.options || shape.spec.kind === 'boolean';

/** Whether a field has not been filled in. */
export const isEmpty = ({ place, state }: ObservedField): boolean => isBlank(place.shape.spec, state.value);

/** A live form, and how far a person has come in it. */
export class Attempt {
  /** The wizard's step. One past the last stands for the submit. */
  step = 0;
  /** Async rules are asked after each change, whatever triggers them otherwise. */
  asksAsyncRules = false;
  /** The ids of the fields that the person has come to while they could be changed, in that order. */
  visited = new Set<string>();
  /** The ids of the choices that were made on purpose. The search for valid values leaves them alone. */
  decided = new Set<string>();
  /** The paths of the typed fields that keep their values for now, as choices do. */
  pinned: readonly string[] = [];
  /** The ids of the fields that could not be filled in. Their errors no longer count. */
  readonly abandoned = new Set<string>();
  private readonly simulation: Simulation;
  private last: Observation | undefined;
  private shownSteps: Condition[] | undefined;

  constructor(
    readonly design: Design,
    /** The values that this attempt picks, by path. Other choices get their first option. */
    readonly picks: ReadonlyMap<string, unknown>,
  ) {
    this.simulation = new Simulation(design, { values: design.values, history: 0 });
    this.simulation.open();
  }

  get form() {
    return this.simulation.form;
  }

  get now(): Observation {
    if (this.last?.snapshot !== (this.form.actor.getSnapshot() as unknown)) {
      this.last = observe(this.form, this.simulation.root);
      this.shownSteps = undefined;
    }
    return this.last!;
  }

  /** The present state of a field, unless its row is gone. */
  current({ place }: ObservedField): ObservedField | undefined {
    return this.now.fields.get(place.id);
  }

  /** A field and those above it. */
  lineage({ place }: ObservedField): ObservedField[] {
    return upFrom(place).map(({ id }) => this.now.fields.get(id)!);
  }

  /** Waits for the answers of options and checks. */
  async settle(): Promise<void> {
    const { scheduler } = this.simulation;
    if (this.asksAsyncRules) void this.form.validate({ reveal: false });
    for (let round = 0; this.form.get().pending && round < 2000; round++) {
      await scheduler.rest();
      if (this.form.get().pending && !scheduler.answer(0) && !scheduler.tick()) break;
    }
  }

  async set({ connector, path }: ObservedField, value: unknown): Promise<void> {
    // Going back to a checkpoint can replace a row whose key has changed since.
    const isReplaced = connector.get().removed;
    (isReplaced ? [...this.now.fields.values()].find((one) => one.path === path)?.connector : connector)?.set(value);
    await this.settle();
  }

  /** Gives a function that brings the present state back. */
  checkpoint(): () => Promise<void> {
    const { values } = this.form.get();
    const [visited, decided] = [[...this.visited], [...this.decided]];
    return () => {
      [this.visited, this.decided] = [new Set(visited), new Set(decided)];
      if (this.form.get().values !== values) this.form.field('').set(values, { skipHooks: true });
      return this.settle();
    };
  }

  /** Calls a `when`, of a rule or of a step. One that throws counts as `undefined`. */
  evaluate(when: (context: never) => unknown, place: Place, scope = place.shape): Condition {
    const { context } = this.now.snapshot;
    const reads = new Set<string>();
    const reader = { place, tree: () => context.tree, note: ({ id }: Place) => void reads.add(id) };
    const traits = { stage: 'derive', source: 'rule' } satisfies Task['traits'];
    const task = { kind: 'active', traits, callback: when, shape: place.shape, scope } as Task;
    const { env } = internalsOf(this.form)!.connection.setup;
    try {
      return { result: !!invokeCallback(env, context, { id: '', place, task }, reader), reads: [...reads] };
    } catch {
      return { result: undefined, reads: [...reads] };
    }
  }

  /** The `when` conditions within one of a field's rules. */
  whensOf({ place }: ObservedField, { kind, callback, scope }: Task): Condition[] {
    const rules = kind === 'rule' ? [(callback as { about?: never }).about, ...builtInsOf(callback)] : [];
    const whens = new Set(rules.flatMap((rule) => rule?.options.when ?? []));
    return Array.from(whens, (when) => this.evaluate(when, place, scope));
  }

  /** For each step of the wizard, whether it is shown. */
  get steps(): Condition[] {
    const { fields, state } = this.now;
    // A wizard gives its conditions the plain values, in which a hidden field is not blank.
    const ask = (when: (context: never) => unknown) => (context: never) => (
      when(context),
      when({ values: state.values } as never)
    );
    return (this.shownSteps ??= this.design.steps.map(({ when }) =>
      when ? this.evaluate(ask(when), fields.get('')!.place) : { result: true, reads: [] },
    ));
  }

  /** The indexes of the steps that have a field. A group whose fields are listed belongs to the last step with one. */
  stepsOf({ path, place }: ObservedField): number[] {
    const having = (test: (listed: string) => boolean) =>
      this.design.steps.flatMap(({ fields }, index) => (fields.some(test) ? index : []));
    const own = having((listed) => isWithin(path, listed));
    return own.length || !path || !place.shape.fields ? own : having((listed) => isWithin(listed, path)).slice(-1);
  }

  private stepObstacle(field: ObservedField): Obstacle | undefined {
    if (!this.design.steps.length) return undefined;
    const all = this.stepsOf(field);
    const first = all.find((index) => this.steps[index]!.result !== false);
    if (first === undefined) return all.length ? 'skippedStep' : 'noStep';
    return first > this.step ? 'laterStep' : undefined;
  }

  obstacleTo(field: ObservedField): Obstacle | undefined {
    if (!field.state.active) return 'hidden';
    if (field.place.shape.computed) return 'computed';
    return field.state.readonly ? 'locked' : this.stepObstacle(field);
  }

  /** The errors that keep the person from going on. */
  errors(): FieldError[] {
    const isLast = this.step >= this.design.steps.length;
    return [...this.now.fields.values()]
      .filter((field) => field.state.issues.length && !this.abandoned.has(field.place.id))
      .filter((field) => isLast || !this.stepObstacle(field))
      .flatMap((field) => field.state.issues.flatMap((issue) => (issue.severity === 'error' ? { field, issue } : [])));
  }
}
