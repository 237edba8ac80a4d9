// Decides whether an error that could not be cured is a dead end. Having found no cure is never enough.
import { isBlank } from '../../../core/internal/definition.js';
import { alwaysErrors, argsOf, boundsOf, builtInsOn, listsOf } from '../arbitraries/limits.js';
import type { Loaded } from '../arbitraries/load.js';
import { scaleOf } from '../arbitraries/scales.js';
import type { ObservedField } from '../simulation/observe.js';
import { named } from '../support/code.js';
import { withValue } from '../support/data.js';
import { isChoice, isEmpty, type Attempt, type FieldError } from './attempt.js';
import { optionsOf, type Candidates } from './candidates.js';
import { causesAt, causesOf, conditionsOn, type Causes, type Freedom } from './causes.js';
import { representativesOf } from './comparisons.js';
import { contradictionAt } from './contradictions.js';
import { distanceOf } from './fill.js';

/** An error that a person cannot get past. */
export interface DeadEnd {
  readonly error: FieldError;
  readonly why: string;
  /** The choices that lead there. */
  readonly fixed: readonly ObservedField[];
}

/** The most combinations of values that are tried one by one. */
const MOST_COMBINATIONS = 4000;

/** Whether an error follows from the values alone, and not from a service's answer or an exception. */
const isPlainError = ({ issue }: FieldError): boolean =>
  issue.source !== 'async' && issue.code !== 'exception' && issue.code !== 'unavailable';

function describeObstacle(attempt: Attempt, { field, obstacle }: Causes['blocked'][number]): string {
  const ids = attempt.stepsOf(field).map((index) => named(attempt.design.steps[index]!.id));
  const words = {
    computed: 'computed',
    hidden: 'hidden',
    locked: isEmpty(field) ? 'read-only and blank' : 'read-only',
    laterStep: `on the later step ${ids.at(-1)}`,
    skippedStep: `on the skipped step ${ids[0]}`,
    noStep: 'on no step',
  };
  return `${named(field.path)} is ${words[obstacle]}`;
}

/** A required field whose built-in rules contradict each other. */
export function contradiction(attempt: Attempt, error: FieldError): DeadEnd | undefined {
  const found = error.field.state.required ? contradictionAt(attempt, error.field) : undefined;
  if (!found) return undefined;
  const fixed = found.fields.flatMap((field) =>
    field.place.shape.tasks.flatMap((task) =>
      task.kind === 'rule' ? causesAt(attempt, field, [field, task], 'values').fixed : [],
    ),
  );
  return { error, why: found.why, fixed: fixed.filter((field) => !found.fields.includes(field)) };
}

/**
 * An error that goes away once fields are filled in that the person cannot see. `loadAllVisible` loads values into the
 * form without its `activeWhen` conditions.
 */
export async function cureOutOfReach(
  attempt: Attempt,
  candidates: Candidates,
  loadAllVisible: (values: unknown) => Loaded,
  error: FieldError,
  freedom: Freedom,
): Promise<DeadEnd | undefined> {
  const { free, fixed, blocked, unsure } = causesOf(attempt, error, freedom);
  const unseen = blocked.filter(({ field, obstacle }) => obstacle !== 'locked' && field !== error.field);
  // Of "tick at least one", some may well be hidden. And "express only in Alsace" may well read a hidden region.
  const mayChooseOtherwise = ({ field, obstacle }: Causes['blocked'][number]) =>
    isChoice(field) &&
    (fixed.some((one) => isChoice(one) && isEmpty(one)) ||
      (obstacle !== 'laterStep' && !!field.place.shape.spec.options));
  if (freedom === 'values' && unseen.every(mayChooseOtherwise)) return undefined;
  // Text of a format that we cannot produce may be the cure that was meant.
  const isKnown = ({ place: { shape } }: ObservedField) =>
    !/^(text|custom|file)$/.test(shape.spec.kind) ||
    candidates.generators.isGiven(shape) ||
    builtInsOn(shape).some(({ code }) => /^(email|url|phone|creditCard|pattern|oneOf|sameAs)$/.test(code));
  // A schema reports an error about a hidden field on the group around it.
  const namesHidden = error.issue.source === 'schema' && !!error.field.place.shape.fields;
  if (!unseen.length || unsure || !isPlainError(error) || !(namesHidden || free.every(isKnown))) return undefined;

  const lists = await Promise.all(
    unseen.map(async ({ field }) => {
      const { item, spec } = field.place.shape;
      const all = item ? [[undefined]] : await candidates.likely(field, [error.field, ...free]);
      return all.filter((value) => !isBlank(spec, value));
    }),
  );
  for (let turn = 0; turn < Math.max(...lists.map(({ length }) => length)); turn++) {
    const values = unseen.reduce<unknown>(
      (all, { field }, index) =>
        lists[index]!.length ? withValue(all, field.path, lists[index]![turn % lists[index]!.length]) : all,
      attempt.now.state.values,
    );
    const { errors } = loadAllVisible(values).snapshot.context;
    if (Object.hasOwn(errors, error.field.path) || (namesHidden && Object.keys(errors).length)) continue;
    const tried = free.length
      ? ` No value that was tried in ${free.map(({ path }) => named(path)).join(', ')} cures it.`
      : '';
    const where = unseen.map((one) => describeObstacle(attempt, one)).join(', and ');
    return { error, fixed, why: `Filling in another field would cure it, but ${where}.${tried}` };
  }
  return undefined;
}

/** All the values of a field that its unconditional built-in rules let through, unless they are too many. */
function allValuesOf(attempt: Attempt, field: ObservedField, free: readonly ObservedField[]): unknown[] | undefined {
  const { spec, parent } = field.place.shape;
  const rules = builtInsOn(field.place.shape).filter(alwaysErrors);
  if (isChoice(field)) {
    // Its options must stay the same while the other fields change.
    const reads = conditionsOn(field, 'options').flatMap((one) => one.reads);
    if (
      reads.some(
        (id) =>
          free.some(({ place }) => place.id === id) ||
          (free.length > 1 && attempt.now.fields.get(id)?.place.shape.computed),
      )
    )
      return undefined;
    const options = field.state.options as unknown[];
    if (spec.kind !== 'choices') return optionsOf(field);
    return options.length > 10
      ? undefined
      : options.reduce<unknown[][]>((sets, one) => [...sets, ...sets.map((set) => [...set, one])], [[]]);
  }
  const [listed] = listsOf(rules, 'oneOf');
  if (listed)
    return [...listed, spec.blank].filter((value) => value === spec.blank || spec.admit?.(value!, true) !== undefined);
  const [twin] = argsOf<[string]>(rules, 'sameAs').map(([name]) =>
    attempt.now.fields.get(`${field.place.parent!.id}.${parent!.fields!.get(name)!.step}`)!,
  );
  if (twin && spec.admit && !free.includes(twin) && !twin.place.shape.computed)
    return [twin.state.active ? twin.state.value : spec.blank];
  const steps = argsOf<[number]>(rules, 'step').flat();
  const size = Math.max(...steps, spec.kind === 'integer' || spec.kind === 'date' ? 1 : 0);
  if (!size) return undefined;
  const scale = scaleOf(spec)!;
  const [lows, highs] = boundsOf(rules).map((bounds) => bounds.map((bound) => scale.toPoint(bound) / size));
  const [low, high] = [Math.ceil(Math.max(...lows!) - 1e-6), Math.floor(Math.min(...highs!) + 1e-6)];
  if (!(high - low < MOST_COMBINATIONS)) return undefined;
  // Through decimal digits, because in binary 3 × 0.1 is not 0.3.
  const points = Array.from({ length: high - low + 1 }, (_, index) => (low + index) * size).map((point) =>
    size % 1 ? +point.toPrecision(15) : point,
  );
  return [...points.map(scale.toValue).filter((value) => spec.admit!(value, true) !== undefined), spec.blank];
}

/** Tries every value of the fields that an error depends on, if they are few. It keeps a cure that it finds. */
export async function tryEverything(attempt: Attempt, error: FieldError): Promise<DeadEnd | 'cured' | undefined> {
  const { free, fixed, blocked, unsure } = causesOf(attempt, error, 'choices');
  if (unsure || !isPlainError(error)) return undefined;
  const listed = free.map((field) => allValuesOf(attempt, field, free));
  const few = free.length === 1 && !listed[0] ? await representativesOf(attempt, free[0]!) : undefined;
  const domains = few ? [few.values] : listed;
  const count = domains.reduce((product, values) => product * (values?.length ?? Infinity), 1);
  if (!(count <= MOST_COMBINATIONS)) return undefined;

  const ids = new Set(free.map(({ place }) => place.id));
  const leading = new Map(fixed.map((field) => [field.place.id, field]));
  /** Whether an error stands whatever the fields hold that are not being tried. */
  function isFinal(other: FieldError): boolean {
    if (few && !few.holdsBetween(other)) return false;
    const causes = causesOf(attempt, other, 'choices');
    const isRelated = other.field.place.id === error.field.place.id || causes.free.length > 0;
    if (!isRelated || causes.unsure || !isPlainError(other) || !causes.free.every(({ place }) => ids.has(place.id)))
      return false;
    for (const field of causes.fixed) if (!ids.has(field.place.id)) leading.set(field.place.id, field);
    return true;
  }

  const [distance, restore] = [distanceOf(attempt), attempt.checkpoint()];
  let isProved = true;
  for (let combination = 0; combination < count; combination++) {
    let rest = combination;
    for (const [index, field] of free.entries()) {
      const values = domains[index]!;
      await attempt.set(field, values[rest % values.length]);
      rest = Math.floor(rest / values.length);
    }
    if (distanceOf(attempt) < distance) return 'cured';
    isProved &&= attempt.errors().some(isFinal);
  }
  await restore();
  if (!isProved) return undefined;
  const empty = free.filter((field) => field.place.shape.spec.options && !field.state.options.length);
  const tried = free.filter((field) => !empty.includes(field)).map(({ path }) => named(path));
  const which = few ? 'Each limit of' : 'Every value of';
  const facts = [
    ...blocked.map((one) => `${describeObstacle(attempt, one)}.`),
    ...empty.map(({ path }) => `${named(path)} has no options.`),
    ...(tried.length
      ? [`${which} ${tried.join(' and ')} was tried${few ? ' from both sides' : ''}, and no value is free of errors.`]
      : []),
  ];
  return {
    error,
    fixed: [...leading.values()],
    why: facts.join(' ') || 'It reads no field that a person could change.',
  };
}
