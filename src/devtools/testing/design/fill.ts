// Fills a form in as a person would: from top to bottom, and then one error after another.
import { equalLeaves, isLeaf, type Shape } from '../../../core/internal/definition.js';
import { alwaysErrors, builtInsOn, DEEPEST_LEVEL, isAtBottom, lengthsOf, treeLevel } from '../arbitraries/limits.js';
import type { ObservedField } from '../simulation/observe.js';
import { isChoice, isEmpty, type Attempt } from './attempt.js';
import { optionsOf, type Candidates } from './candidates.js';
import { causesOf, type Freedom } from './causes.js';

/** The most rows that are added to cure an error, beyond those that the list must have. */
const MORE_ROWS = 4;

/** How many rounds of random changes are spent on errors that no single change cures. */
export const PATIENCE = 8;

const leastRows = (shape: Shape): number => Math.min(200, lengthsOf(builtInsOn(shape).filter(alwaysErrors))[0]);

/** Whether a field is outside all lists or in their first rows, and not deep in a tree. Only there is each option tried. */
export const isInFirstRows = (attempt: Attempt, field: ObservedField): boolean =>
  treeLevel(field.place.shape) < DEEPEST_LEVEL &&
  attempt.lineage(field).every(({ place, path }) => place.key === undefined || path.endsWith('.0'));

async function addRow(attempt: Attempt, list: ObservedField): Promise<void> {
  // Going back to a checkpoint may have replaced the row that the list was in.
  const rows = attempt.current(list)?.node.keys;
  if (rows) list.connector.insert(rows.length, undefined, {});
  await attempt.settle();
}

async function fillField(attempt: Attempt, candidates: Candidates, field: ObservedField): Promise<void> {
  const { place, path, state } = field;
  const { shape } = place;
  if (shape.item) {
    // In a tree only the top list gets a row that it does not need, or there would be no end.
    const mayStayEmpty = shape.deferred && treeLevel(shape) > 1 && !state.required;
    const wanted = isAtBottom(shape) || mayStayEmpty ? 0 : Math.max(1, leastRows(shape));
    for (let count = field.node.keys.length; count < wanted; count++) await addRow(attempt, field);
  } else if (isChoice(field)) {
    const options = optionsOf(field);
    const picked = attempt.picks.has(path)
      ? options.filter((one) => equalLeaves(shape.spec, one, attempt.picks.get(path)))
      : [];
    const stays = (!isEmpty(field) || (state.value === false && !state.required)) && state.valid;
    // A box with an arbitrary of its own is a means to an end, such as "Add a card", and no choice.
    const { isGiven } = candidates.generators;
    const isMeans = shape.spec.kind === 'boolean' && isGiven(shape) && !isGiven(shape.parent!);
    if (isInFirstRows(attempt, field) && !isMeans) attempt.decided.add(place.id);
    if (picked.length || !stays) await attempt.set(field, [...picked, ...options][0]);
  } else if (attempt.picks.has(path)) await attempt.set(field, attempt.picks.get(path));
  else if (!state.valid) await attempt.set(field, (await candidates.likely(field))[0]);
}

/** Comes to each field that can be changed and has not been come to: makes its choice, or gives it a likely value. */
export async function fillNewFields(attempt: Attempt, candidates: Candidates): Promise<void> {
  const isNext = (field: ObservedField) =>
    !attempt.visited.has(field.place.id) &&
    !field.place.shape.fields &&
    !(field.place.shape.spec.options && !field.state.options.length) &&
    !attempt.obstacleTo(field);
  for (let next; (next = [...attempt.now.fields.values()].find(isNext));) {
    attempt.visited.add(next.place.id);
    await fillField(attempt, candidates, next);
  }
}

/** How far a form is from valid. What a field's own bounds refuse counts more, so that a search stays within them. */
export const distanceOf = (attempt: Attempt): number =>
  attempt.errors().reduce((sum, { field, issue }) => {
    const isOwn = isLeaf(field.place.shape.spec) && !field.place.shape.computed;
    return sum + (isOwn && !/^(custom|schema|sameAs|greaterThan|lessThan|uniqueBy)$/.test(issue.code) ? 3 : 2);
  }, 0);

type Move = () => Promise<void>;

/** Changes a field, and with it those that repeat its text. */
async function retype(attempt: Attempt, field: ObservedField, value: unknown): Promise<void> {
  const { place, state } = field;
  const isRepeat = (other: ObservedField) =>
    other.state.value === state.value &&
    other.node.runs.some((run) => run?.reads.includes(place.id)) &&
    !attempt.obstacleTo(other);
  const repeats =
    place.shape.spec.kind === 'text' && !isEmpty(field)
      ? [...attempt.now.fields.values()].filter((other) => other.state.valid && isRepeat(other))
      : [];
  for (const one of [field, ...repeats]) await attempt.set(one, value);
}

async function movesOf(
  attempt: Attempt,
  candidates: Candidates,
  field: ObservedField,
  others: readonly ObservedField[],
): Promise<Move[]> {
  const { shape } = field.place;
  if (!shape.item) return (await candidates.likely(field, others)).map((value) => () => retype(attempt, field, value));
  const rows = field.state.value as unknown[];
  const room = isAtBottom(shape) ? 0 : leastRows(shape) + MORE_ROWS - rows.length;
  const add = (count: number) => async () => {
    for (let added = 0; added < count; added++) await addRow(attempt, field);
  };
  const adding = Array.from({ length: Math.max(0, room) }, (_, index) => add(index + 1));
  return [...adding, ...(rows.length > leastRows(shape) ? [() => attempt.set(field, rows.slice(0, -1))] : [])];
}

/** Changes fields until no error is left, or until so many random changes have led no nearer. */
export async function cureErrors(
  attempt: Attempt,
  candidates: Candidates,
  freedom: Freedom,
  patience: number,
): Promise<void> {
  /** Keeps a move if the form is then at most so far from valid. */
  async function tryMove(move: Move, farthest: number): Promise<boolean> {
    const restore = attempt.checkpoint();
    await move();
    await fillNewFields(attempt, candidates);
    return distanceOf(attempt) <= farthest || (await restore(), false);
  }

  async function improve(groups: readonly (readonly ObservedField[])[], distance: number): Promise<boolean> {
    const tried = new Set<string>();
    for (const free of groups) {
      for (const field of free.filter(({ place }) => !tried.has(place.id)).slice(0, 40)) {
        tried.add(field.place.id);
        for (const move of await movesOf(attempt, candidates, field, free))
          if (await tryMove(move, distance - 1)) return true;
      }
    }
    return false;
  }

  for (let stalls = 0, distance; (distance = distanceOf(attempt));) {
    const groups = attempt.errors().map((error) => causesOf(attempt, error, freedom).free);
    if (await improve(groups, distance)) continue;
    // No one change helps, but two may.
    const joint = groups.filter(
      (free) =>
        free.length > 1 || (free[0] && !attempt.errors().some(({ field }) => field.place.id === free[0]!.place.id)),
    );
    if (!joint.length || stalls++ >= patience) return;
    const free = candidates.pick(joint)!;
    for (let count = 0; count < 4; count++) {
      const field = attempt.current(candidates.pick(free)!);
      const moves = field && !attempt.obstacleTo(field) ? await movesOf(attempt, candidates, field, free) : [];
      // A list only grows here, by one row, since an empty one would leave nothing else to change.
      const move = field?.place.shape.item ? moves.length > 1 && moves[0] : candidates.pick(moves);
      if (move) await tryMove(move, distance);
    }
  }
}
