import type * as fc from 'fast-check';
import { createForm, type AnyDefinition, type FormOptions, type FormState, type Services } from '../../../index.js';
import type { OptionsArgument } from '../../../core/internal/connector.js';
import { planOf } from '../../../core/internal/definition.js';
import { named, toCode } from '../support/code.js';
import { headings } from '../laws/index.js';
import { loader } from '../arbitraries/load.js';
import { play, type RunResult } from './play.js';
import { refuseUnknownOptions, search, searchOptions, type SearchOptions } from '../support/search.js';
import { shrink } from './shrink.js';
import type { Law, FormUnderTest } from '../simulation/simulation.js';
import { runsFor, type Run } from '../simulation/steps.js';
import { likelyValid } from '../arbitraries/valid-forms.js';
import { generatorsFor, type Arbitraries } from '../arbitraries/generators.js';

/** The options of `checkForm`. */
export interface CheckFormOptions<D extends AnyDefinition> extends SearchOptions {
  /** They should answer at once, and always the same. The order and the delays are simulated. */
  readonly services?: Services<D> | undefined;
  /** What must hold after every step. It fails by returning `false` or by throwing. */
  readonly invariant?: ((state: FormState<D>) => unknown) | undefined;
  /** Valid values for the fields that built-in rules do not describe. Such a field gets only these, and blank. */
  readonly arbitraries?: Arbitraries<D> | undefined;
  /** As for `createForm`. */
  readonly labels?: FormOptions<D>['labels'];
  /** The most steps in one run. Default 40. */
  readonly steps?: number | undefined;
  /** Gets what the form's callbacks throw. Without it, an exception fails the check. */
  readonly onError?: ((error: unknown) => void) | undefined;
  /** Plays only this run, as a report gave it. */
  readonly replay?: Run | undefined;
}

const OPTIONS = ['services', 'labels', 'invariant', 'arbitraries', 'steps', 'onError', 'replay', 'seed', 'runs'];

/** Whether a key is an option's name, or begins like it and is about as long. */
const looksLike = (key: string, name: string): boolean =>
  Math.abs(key.length - name.length) < 3 && key.slice(0, 3).toLowerCase() === name.slice(0, 3).toLowerCase();

const STATES = [
  ...(['edit.committed', 'edit.editing.clean', 'edit.editing.dirty'] as const),
  ...(['validity.valid', 'validity.invalid', 'validity.pendingAsync', 'validity.validating'] as const),
  ...(['submit.idle', 'submit.waiting', 'submit.submitting', 'submit.succeeded', 'submit.failed'] as const),
];

/** What a `checkForm` that passed has covered. */
export interface FormReport {
  readonly seed: number;
  readonly runs: number;
  /** The steps that were taken in all runs. */
  readonly steps: number;
  /** For each state of the machine, the number of runs that were in it. */
  readonly reached: Readonly<Record<(typeof STATES)[number], number>>;
  /** The states that no run was in. Nothing has been shown about those. */
  readonly unreached: readonly (typeof STATES)[number][];
  /** How often `onSubmit` was called. A save reaches the states of `submit` too, even in a form that is never valid. */
  readonly submits: number;
  /** Only if no run reached `onSubmit`: says so, and which errors stood in the way. It is logged too. */
  readonly warning?: string;
}

function failure({ definition }: FormUnderTest, { run, breach }: RunResult, seed: number | undefined): Error {
  const { law, detail, cause } = breach!;
  const { steps, ...start } = run;
  const lines = [
    `The form "${definition.name}" ${headings[law] ?? `fails ${law}.`}`,
    detail,
    '',
    `${seed === undefined ? '' : `Found with seed ${seed}. `}To see it again:`,
    '',
    'await checkForm(definition, {',
    '  ...options,',
    '  replay: {',
    ...Object.entries(start).map(([name, value]) => `    ${name}: ${toCode(value)},`),
    ...(steps.length
      ? ['    steps: [', ...steps.map((step) => `      ${toCode(step)},`), '    ],']
      : ['    steps: [],']),
    '  },',
    '});',
  ];
  return Object.assign(new Error(lines.join('\n'), cause === undefined ? {} : { cause }), { law, seed, replay: run });
}

function neverSubmitted(name: string, obstacles: ReadonlyMap<string, { count: number; message: string }>): string {
  const worst = [...obstacles].sort(([, a], [, b]) => b.count - a.count).slice(0, 3);
  const listed = worst.map(([pattern, { message }]) => `${named(pattern)} (${toCode(message)})`).join(', ');
  const advice = listed
    ? `Most often in the way: ${listed}. Give valid values as arbitraries, or ask checkDesign().`
    : 'Give it more runs or steps.';
  return `checkForm() never reached a submit of the form "${name}", so it has shown nothing about submitting. ${advice}`;
}

function runsOf(
  { definition, services, redefines }: FormUnderTest,
  arbitraries: object,
  most: number,
): fc.Arbitrary<Run> {
  const { root } = planOf(definition);
  const generators = generatorsFor(root, arbitraries, true);
  const whole = likelyValid(root, generators, loader(definition, services, 'en-US'), arbitraries);
  const valid: typeof generators.valid = (shape) => (shape === root ? whole : generators.valid(shape));
  return runsFor(root, { ...generators, valid }, most, redefines);
}

/** `checkForm`, for any way of making a form and with `more` laws. */
export async function examine(
  subject: FormUnderTest,
  options: Omit<CheckFormOptions<AnyDefinition>, 'invariant'>,
  more: readonly Law[] = [],
): Promise<FormReport> {
  const { replay, steps: most = 40 } = options;
  const { seed, runs } = searchOptions('checkForm', options, 100);
  if (!Number.isInteger(most) || most < 0) throw new Error('checkForm() takes 0 or more steps.');
  if (replay && !Array.isArray(replay.steps)) throw new Error('checkForm() replays a run as its report gave it.');

  const reached = Object.fromEntries(STATES.map((state) => [state, 0])) as Record<(typeof STATES)[number], number>;
  let [steps, submits] = [0, 0];
  /** By pattern, how often an error stood in the way of a submit, and its last message. */
  const obstacles = new Map<string, { count: number; message: string }>();
  const coverage: Law = (simulation) => {
    const states = new Set<string>();
    return {
      looked() {
        const { edit, validity, submit } = simulation.now.snapshot.value;
        states.add(edit === 'committed' ? 'edit.committed' : `edit.editing.${edit.editing}`);
        states.add(`validity.${validity}`).add(`submit.${submit}`);
      },
      acted(step) {
        steps++;
        for (const { place, state } of step.do === 'submit' && !submits ? simulation.now.fields.values() : []) {
          const message = state.issues.find(({ severity }) => severity === 'error')?.message;
          const { pattern } = place.shape;
          if (message) obstacles.set(pattern, { count: (obstacles.get(pattern)?.count ?? 0) + 1, message });
        }
      },
      sending: ({ kind }) => void (kind === 'submit' && submits++),
      ended: () => STATES.forEach((state) => states.has(state) && reached[state]++),
    };
  };
  const test = async (run: Run) => {
    const played = await play(subject, run, [...more, coverage]);
    return played.breach && played;
  };

  const found = replay
    ? await test(replay)
    : await search(runsOf(subject, options.arbitraries ?? {}, most), test, { seed, runs, endOnFailure: true });
  if (found)
    throw replay ? failure(subject, found, undefined) : failure(subject, await shrink(subject, found, more), seed);
  const unreached = STATES.filter((state) => !reached[state]);
  const report = { seed, runs: replay ? 1 : runs, steps, reached, unreached, submits };
  return submits || replay ? report : { ...report, warning: neverSubmitted(subject.definition.name, obstacles) };
}

/**
 * Plays random runs of every operation against a form, and checks the laws and your `invariant` after each step. It
 * rejects with the smallest run that breaks one, as code; otherwise it tells which states were reached.
 */
export async function checkForm<D extends AnyDefinition>(
  definition: D,
  ...[options]: OptionsArgument<D, CheckFormOptions<NoInfer<D>>>
): Promise<FormReport> {
  const given = (options ?? {}) as CheckFormOptions<AnyDefinition>;
  const { services, labels, invariant, onError } = given;
  // Other keys are let through, since a caller may share one object among several tools.
  const misspelt = Object.keys(given).filter((key) => OPTIONS.some((name) => looksLike(key, name)));
  refuseUnknownOptions('checkForm', Object.fromEntries(misspelt.map((key) => [key, true])), OPTIONS);
  const report = await examine({ definition, create: createForm, services, labels, invariant, onError }, given);
  if (report.warning) console.warn('%s', report.warning);
  return report;
}
