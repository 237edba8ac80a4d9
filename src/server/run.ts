// One validation: the model is loaded with the input, and left to settle.
import { type AnyDefinition, type Issue, type Problem } from '../index.js';
import { equalLeaves, oncePer, shapesIn, type Shape } from '../core/internal/definition.js';
import {
  isActive,
  issuesOn,
  nodeAt,
  optionsAt,
  outputOf,
  pathOf,
  placeAtPath,
  rootPlace,
  toFinding,
  walk,
  LOAD,
  load,
  emptyContext,
  type Patch,
  createSetup,
  startValidation,
  settle,
  applyPatches,
  ERROR,
} from '../core/internal/tree.js';
import { Checks } from './checks.js';
import { isCommitted } from './committed.js';
import { errorPaths, type Given } from './given.js';
import { readInput, type Input, type ReadContext } from './input.js';
import { Excess } from './limits.js';
import type { Settings, ValidationResult } from './types.js';
import { Evaluation } from './evaluation.js';

/** A value now if it can be had, so that a definition with no async work makes a sync schema. */
export type Eventually<Value> = Value | Promise<Value>;

type Result = ValidationResult<unknown>;

/** Longer than any real cascade of choices. Only options that depend on each other in a circle reach it. */
const ROUNDS = 20;

/** Long keys and messages leave room for fewer errors, so that the answer stays small. */
const TEXT_PER_ERROR = 300;

/** Without rows, a form always has the same places, so all requests share them. */
const fixedPlaceOf = /* @__PURE__ */ oncePer(
  (root: Shape) => !shapesIn(root).some(({ item }) => item) && rootPlace(root),
);

const toIssue = (path: string, problem: Problem): Issue => ({ path, ...toFinding(problem, 'input') });

/** The result for input that is refused as a whole. */
export const refusal = (problem: Problem): Result => ({ valid: false, errors: { '': [toIssue('', problem)] } });

/** Gives each waiting choice the option that it names, among those offered now. It tells whether any changed. */
function pick(form: Evaluation, { waitingChoices, problems }: Input): boolean {
  const { root } = form.env;
  const { tree } = form.context;
  const patches: Patch[] = [];
  for (const [path, read] of waitingChoices) {
    const place = placeAtPath(tree, root, path);
    const node = nodeAt(tree, place)!;
    const { spec } = place.shape;
    const result = read(optionsAt(place, node));
    const value = ('value' in result ? result.value : null) ?? spec.blank;
    // Options that could not be had say so themselves.
    const failed = node.issues.some(({ code }) => code === 'unavailable' || code === 'exception');
    if ('problem' in result && !failed) problems.set(path, result.problem);
    else problems.delete(path);
    if (!equalLeaves(spec, value, node.value)) patches.push({ path, value });
  }
  if (patches.length) form.apply((tx) => (applyPatches(tx, patches, LOAD), settle(tx, LOAD)));
  return patches.length > 0;
}

/** The form's verdict. Input that could not be read is its field's only error, as unreadable text is. */
function verdictOf(
  { context, env: { root } }: Evaluation,
  sorted: Given,
  problems: Input['problems'],
  max: number,
  inactive?: Set<string>,
): Result {
  if (!(context.tree.flags & ERROR) && !problems.size)
    return { valid: true, values: outputOf(root.shape, context.tree) };
  const errors = new Map<string, Issue[]>();
  let room = max;
  let textRoom = max * TEXT_PER_ERROR;
  let paths: Map<string, string> | undefined;
  walk(context.tree, root, (place, node) => {
    if (!inactive && (room < 0 || (!node.issues.length && !problems.size))) return;
    const path = pathOf(context.tree, place);
    const active = isActive(context.tree, place);
    if (!active) inactive?.add(path);
    const problem = problems.get(path);
    const issues = problem && active ? [toIssue(path, problem)] : issuesOn(context, path);
    const blocking = issues.filter(({ severity }) => severity === 'error');
    if (blocking.length && room > 0) {
      // An object puts keys such as "1" first, so a row's index here need not be its index in the page.
      const named = (paths ??= errorPaths(sorted)).get(path) ?? path;
      errors.set(named, [
        ...(errors.get(named) ?? []),
        ...blocking.slice(0, room).map((one) => ({ ...one, path: named })),
      ]);
      for (const { message } of blocking) textRoom -= 2 * named.length + message.length;
    }
    room -= blocking.length;
    if (textRoom < 0) room = Math.min(room, 0);
  });
  if (room < 0) errors.set('', [...(errors.get('') ?? []), toIssue('', new Excess({ limit: 'errors', max }).problem)]);
  return errors.size
    ? { valid: false, errors: Object.fromEntries(errors) }
    : { valid: true, values: outputOf(root.shape, context.tree) };
}

/**
 * Validates input, and adds the paths of inactive fields to `inactive`. It throws or rejects with an `Excess`, or with
 * whatever reading the input threw.
 */
export function run(
  definition: AnyDefinition,
  sorted: Given,
  settings: Settings,
  reading: ReadContext,
  inactive?: Set<string>,
) {
  const root = sorted.shape;
  const input = readInput(sorted, reading);
  const unread = input.problems.get('');
  if (unread && sorted.isMistyped) return refusal(unread);

  const { services, locale, messages, labels, committed } = settings;
  // The checks report every rejection, and the form some of those again.
  const reported = new Set<unknown>();
  const onError = (error: unknown) => void (reported.has(error) || (reported.add(error), reading.report(error)));
  const checks = new Checks(reading.budget, onError, (path) => isCommitted(root, path, form.context.values, committed));
  const { env } = createSetup(definition, { services, messages, labels, history: 0 }, root.plan);
  const form: Evaluation = new Evaluation(
    { govern: checks.govern, ...env, root: fixedPlaceOf(root) || env.root },
    onError,
  );
  form.apply((tx) => {
    load(tx, { values: input.values, locale: locale!, refused: undefined });
    // Nothing counts as committed, or `onlyIfDirty` would spare every value.
    tx.context.base = emptyContext.base;
  });

  function whenSettled(next: () => Eventually<Result>): Eventually<Result> {
    if (checks.excess) throw checks.excess;
    return form.isPending ? form.nextChange().then(() => whenSettled(next)) : next();
  }

  function check(): Eventually<Result> {
    if (env.tasks.some(({ kind }) => kind === 'async')) form.apply((tx) => startValidation(tx, { reveal: false }));
    return whenSettled(() => verdictOf(form, sorted, input.problems, reading.budget.limits.errors, inactive));
  }

  const choose = (round: number): Eventually<Result> =>
    whenSettled(() => {
      if (!pick(form, input)) return check();
      if (round < ROUNDS) return choose(round + 1);
      return refusal({ code: 'option', message: 'Some of the chosen options rule each other out. Choose again.' });
    });

  let result: Eventually<Result> | undefined;
  try {
    result = choose(0);
    return result instanceof Promise ? result.finally(() => form.stop()) : result;
  } finally {
    if (!(result instanceof Promise)) form.stop();
  }
}
