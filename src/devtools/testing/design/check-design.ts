import { createForm, type AnyDefinition, type PartialValues, type Services } from '../../../index.js';
import type { OptionsArgument } from '../../../core/internal/connector.js';
import { isLeaf, isObject, planOf, shapesIn, type Spec } from '../../../core/internal/definition.js';
import type { Step } from '../../../companions/wizard/index.js';
import { generatorsFor, type Arbitraries } from '../arbitraries/generators.js';
import { loader } from '../arbitraries/load.js';
import type { ObservedField } from '../simulation/observe.js';
import { mapSpecs } from '../simulation/scheduler.js';
import { named, toCode } from '../support/code.js';
import { refuseUnknownOptions, searchOptions } from '../support/search.js';
import { Attempt, isEmpty, type Design, type FieldError } from './attempt.js';
import { Candidates } from './candidates.js';
import { causesOf, type Freedom } from './causes.js';
import { contradictionAt } from './contradictions.js';
import { contradiction, cureOutOfReach, tryEverything, type DeadEnd } from './dead-ends.js';
import { cureErrors, fillNewFields, PATIENCE } from './fill.js';
import { Routes } from './routes.js';
import { TypedValues } from './typed-values.js';
import { UnfiredRules, type UnfiredRule } from './unfired-rules.js';

/** The options of `checkDesign`. */
export interface CheckDesignOptions<D extends AnyDefinition> {
  /** They should answer at once, and always the same. */
  readonly services?: Services<D> | undefined;
  /** Valid values for the fields that built-in rules do not describe. */
  readonly arbitraries?: Arbitraries<D> | undefined;
  /** The steps of the form's wizard, as for `createWizard`. */
  readonly steps?: readonly Step<D>[] | undefined;
  /** What the form has loaded when the person arrives. */
  readonly values?: PartialValues<D> | undefined;
  /** Makes the values that are tried repeatable. By default a new one each time. */
  readonly seed?: number | undefined;
  /** After so many routes, no more combinations of choices are tried. Each single option always is. Default 300. */
  readonly runs?: number | undefined;
}

/** A field that `checkDesign` could not fill in. That is no proof of a fault. */
export interface UndecidedField {
  readonly path: string;
  /** The error that stayed, and what may help. */
  readonly why: string;
  /** The choices that led there, by path. */
  readonly choices: Readonly<Record<string, unknown>>;
}

/** What a `checkDesign` that found no dead end has covered. */
export interface DesignReport {
  readonly seed: number;
  /** How many routes through the form were taken. */
  readonly runs: number;
  /** How many of them ended in a form with no error. */
  readonly finished: number;
  /** Whether `runs` was enough for all combinations of the choices that affect each other. */
  readonly complete: boolean;
  /** The sync rules that nothing made fail. */
  readonly neverFired: readonly UnfiredRule[];
  readonly undecided: readonly UndecidedField[];
}

/** The values of some fields by path, in field order. */
const choicesOf = (fields: readonly ObservedField[]): Record<string, unknown> =>
  Object.fromEntries(
    fields.toSorted((a, b) => a.place.shape.index - b.place.shape.index).map(({ path, state }) => [path, state.value]),
  );

function failure(attempt: Attempt, { error, why, fixed }: DeadEnd, seed: number): Error {
  const { definition, steps } = attempt.design;
  const { path, message } = error.issue;
  const choices = choicesOf(fixed);
  const step = steps[attempt.step]?.id;
  const lines = [
    `The form "${definition.name}" has a dead end${step === undefined ? '' : ` on the step ${named(step)}`}.`,
    `The error ${toCode(message)} stays on ${named(path)}.`,
    why,
    '',
    fixed.length ? 'These choices lead there:' : 'It does not depend on any choice.',
    ...Object.entries(choices).map(([at, value]) => `  ${at}: ${toCode(value)}`),
    '',
    `Found with seed ${seed}.`,
  ];
  return Object.assign(new Error(lines.join('\n')), { seed, path, choices, step });
}

function checkSteps({ steps, definition, services, values }: Design): void {
  const isStep = (step: unknown) => isObject(step) && typeof step.id === 'string' && Array.isArray(step.fields);
  if (!Array.isArray(steps) || !steps.every(isStep))
    throw new Error('checkDesign() takes the steps of a wizard as steps: [{ id, fields, when? }].');
  if (!steps.length) return;
  const form = createForm(definition, { services, values: values as never, onError() {} });
  try {
    // It throws for a path that the form does not have.
    form.section(...(steps.flatMap(({ fields }) => fields) as never[]));
  } finally {
    form.stop();
  }
}

/**
 * Asks whether a person can finish a form, down every option, branch and wizard step. It rejects for a dead end, with
 * the choices that lead there. Otherwise it lists the rules that never failed and the fields that it could not fill in.
 */
export function checkDesign<D extends AnyDefinition>(
  definition: D,
  ...[options]: OptionsArgument<D, CheckDesignOptions<NoInfer<D>>>
): Promise<DesignReport>;
export async function checkDesign(definition: AnyDefinition, untyped: object = {}): Promise<DesignReport> {
  const options = untyped as CheckDesignOptions<AnyDefinition>;
  refuseUnknownOptions('checkDesign', options, ['services', 'arbitraries', 'steps', 'values', 'seed', 'runs']);
  const { seed, runs: mostRuns } = searchOptions('checkDesign', options, 300);
  const { services, values, steps = [] } = options;
  const { root } = planOf(definition);
  let thrown: unknown;
  const design: Design = {
    definition,
    services,
    values,
    steps,
    create: createForm,
    onError: (error) => (thrown = error),
  };
  checkSteps(design);

  const shapes = shapesIn(root);
  const tasks = shapes.flatMap((shape) => shape.tasks);
  const callbacks = [...tasks.map(({ callback }) => callback), ...steps.flatMap(({ when }) => when ?? [])];
  const candidates = new Candidates(generatorsFor(root, options.arbitraries), callbacks, seed);
  const allVisible = mapSpecs(definition as unknown as Spec, ({ attachments }) =>
    attachments ? { attachments: attachments.filter(({ kind }) => kind !== 'active') } : {},
  );
  const loadAllVisible = loader(allVisible as never, services, 'en-US');
  const routes = new Routes(candidates);
  const typedValues = new TypedValues(candidates, loadAllVisible);
  const unfired = new UnfiredRules(shapes, candidates);
  const undecided = new Map<string, UndecidedField>();
  function noteUndecided({ path, place }: ObservedField, why: string, fixed: readonly ObservedField[]): void {
    if (!undecided.has(place.shape.pattern))
      undecided.set(place.shape.pattern, { path, why, choices: choicesOf(fixed) });
  }

  function abandon(attempt: Attempt, error: FieldError): void {
    const { free, fixed } = causesOf(attempt, error, 'choices');
    const patterns = [...new Set(free.map(({ place }) => named(place.shape.pattern)))];
    const advice =
      error.issue.code === 'exception' || error.issue.code === 'unavailable'
        ? `A callback threw ${toCode(thrown)}. If it uses services, give those.`
        : patterns.length
          ? `Give arbitraries for ${patterns.slice(0, 5).join(', ')}.`
          : 'A hook or an earlier choice may fill in what it needs.';
    noteUndecided(error.field, `The error ${toCode(error.issue.message)} stayed. ${advice}`, fixed);
    attempt.abandoned.add(error.field.place.id);
  }

  /** Gets past the errors of the present step, or throws. */
  async function passStep(attempt: Attempt): Promise<void> {
    const failOn = (deadEnd: DeadEnd | undefined) => {
      if (deadEnd) throw failure(attempt, deadEnd, seed);
    };
    await attempt.settle();
    await fillNewFields(attempt, candidates);
    for (const error of attempt.errors())
      if (error.field.place.shape.spec.options === undefined) failOn(contradiction(attempt, error));
    // The easiest cure is often to take back the very value that leads down this route.
    attempt.pinned = [...attempt.picks.keys()];
    await cureErrors(attempt, candidates, 'values', 0);
    attempt.pinned = [];
    for (const freedom of ['values', 'choices'] satisfies Freedom[]) {
      // Where one route has given up, the others try less hard.
      const isKnown = attempt.errors().every(({ field }) => undecided.has(field.place.shape.pattern));
      await cureErrors(attempt, candidates, freedom, isKnown ? 0 : PATIENCE);
      for (const error of attempt.errors())
        failOn(await cureOutOfReach(attempt, candidates, loadAllVisible, error, freedom));
    }
    for (let error; (error = attempt.errors()[0]);) {
      failOn(contradiction(attempt, error));
      const result = await tryEverything(attempt, error);
      if (result === 'cured') continue;
      failOn(result);
      abandon(attempt, error);
    }
  }

  async function takeRoute(attempt: Attempt): Promise<boolean> {
    for (attempt.step = 0; attempt.step < steps.length; attempt.step++) await passStep(attempt);
    await passStep(attempt);
    attempt.asksAsyncRules = tasks.some(({ kind }) => kind === 'async');
    if (attempt.asksAsyncRules) await passStep(attempt);
    attempt.asksAsyncRules = false;

    for (const field of attempt.now.fields.values()) {
      const { spec, pattern } = field.place.shape;
      if (attempt.obstacleTo(field) || !isLeaf(spec)) continue;
      if (!isEmpty(field) && field.state.valid && !attempt.picks.has(field.path))
        candidates.lastGood.set(pattern, field.state.value);
      const impossible = isEmpty(field) && contradictionAt(attempt, field);
      if (impossible) noteUndecided(field, `It can only be left blank. ${impossible.why}`, []);
    }
    const deadEnd = await typedValues.findDeadEnd(attempt);
    if (deadEnd) throw failure(attempt, deadEnd, seed);
    await routes.extend(attempt);
    await unfired.tryIn(attempt);
    return !attempt.abandoned.size;
  }

  let [runs, finished] = [0, 0];
  for (let picks; (picks = routes.next(runs < mostRuns)); runs++) {
    const attempt = new Attempt(design, picks);
    try {
      if (await takeRoute(attempt)) finished++;
    } finally {
      attempt.form.stop();
    }
  }
  return {
    seed,
    runs,
    finished,
    complete: routes.isComplete,
    neverFired: unfired.list,
    undecided: [...undecided.values()],
  };
}
