// Which fields an error depends on, from what the form's callbacks read, and which of those a person can change.
import { aboutOf, isLeaf, isWithin, type Task } from '../../../core/internal/definition.js';
import type { ObservedField } from '../simulation/observe.js';
import { isChoice, isEmpty, type Attempt, type Condition, type FieldError, type Obstacle } from './attempt.js';
import { usesOfValue } from '../support/source.js';

/** The fields that decide about an error. */
export interface Causes {
  /** Those that may be changed to cure it, its own field first. */
  readonly free: readonly ObservedField[];
  /** The choices and other values that lead to it, and stay as they are. */
  readonly fixed: readonly ObservedField[];
  /** Those that a rule reads, and that a person cannot change here. */
  readonly blocked: readonly { readonly field: ObservedField; readonly obstacle: Obstacle }[];
  /** One of them might get a value in a way that is not tracked, so nothing can be proved. */
  readonly unsure: boolean;
}

/**
 * What may change. `values` keeps all choices. `choices` also frees those that the error itself refuses, since a person
 * would then choose otherwise. `all` frees every field.
 */
export type Freedom = 'values' | 'choices' | 'all';

/** Whether a field was read by a rule, by a condition of the field with the error, or by another field's condition. */
type ReadBy = 'rule' | 'ownCondition' | 'condition';

/** A rule or a schema, and the field that it is on. */
export type Origin = readonly [field: ObservedField, task: Task];

/** What a field's tasks of some kinds gave and read. */
export const conditionsOn = ({ place, node }: ObservedField, ...kinds: Task['kind'][]): Condition[] =>
  place.shape.tasks
    .filter(({ kind }) => kinds.includes(kind))
    .map(({ position }) => ({ result: node.runs[position]?.result, reads: node.runs[position]?.reads ?? [] }));

/** The fields with some ids, and all that decide what those hold or whether they are shown. */
export function fieldsBehind(attempt: Attempt, ids: readonly string[]): ObservedField[] {
  const found = new Set(ids.flatMap((id) => attempt.now.fields.get(id) ?? []));
  for (const field of found) {
    const conditions = attempt.lineage(field).flatMap((at) => conditionsOn(at, 'compute', 'active', 'options'));
    for (const id of conditions.flatMap(({ reads }) => reads)) found.add(attempt.now.fields.get(id) ?? field);
  }
  return [...found];
}

/** Whether a rule's source shows that it never looks at its value, as in `(_, { values }) => …`. */
function ignoresValue(rule: object): boolean {
  const about = aboutOf(rule);
  if (about) return about.code === 'rule' && ignoresValue(about.args[0] as object);
  return usesOfValue(rule)?.length === 0;
}

/** The callback that raised an error. The form's own errors have none. */
export function originOf(attempt: Attempt, { field, issue }: FieldError): Origin | undefined {
  for (const at of attempt.lineage(field)) {
    const task = at.place.shape.tasks.find(({ position }) =>
      at.node.runs[position]?.findings?.[field.place.id]?.some(({ message }) => message === issue.message),
    );
    if (task) return [at, task];
  }
  return undefined;
}

/** The causes of what a callback says about a field, or without a callback, of the field's own value. */
export function causesAt(
  attempt: Attempt,
  subject: ObservedField,
  origin: Origin | undefined,
  freedom: Freedom,
): Causes {
  const { fields } = attempt.now;
  const [free, fixed, seen] = [new Set<ObservedField>(), new Set<ObservedField>(), new Set<string>()];
  const blocked: Causes['blocked'][number][] = [];
  let unsure = false;
  // A total that is too high, or a rule on a group, tells the person to choose otherwise. A blank result does not.
  const refusesChoices = !isLeaf(subject.place.shape.spec) || (subject.place.shape.computed && !isEmpty(subject));
  // What a hook reads and writes is not tracked. Those on choices have run, but others may act on a rare value.
  const hasHook = (field: ObservedField) =>
    !isChoice(field) && field.place.shape.tasks.some(({ kind }) => kind === 'change');

  function isFree(field: ObservedField, by: ReadBy): boolean {
    const { kind } = field.place.shape.spec;
    if (attempt.pinned.includes(field.path)) return false;
    if (freedom === 'all' || (isEmpty(field) && kind !== 'boolean')) return true;
    // Text may unlock a field by being valid in some way that we cannot produce.
    if (!isChoice(field)) return by === 'rule' || (kind === 'text' && by === 'condition');
    if (!attempt.decided.has(field.place.id)) return true;
    return freedom === 'choices' && by === 'rule' && (field === subject || refusesChoices || isEmpty(field));
  }

  function follow(conditions: readonly Pick<Condition, 'reads'>[], by: ReadBy): void {
    for (const id of conditions.flatMap(({ reads }) => reads)) if (fields.has(id)) visit(fields.get(id)!, by);
  }

  function followVisibility(field: ObservedField, by: ReadBy): void {
    follow(
      attempt.lineage(field).flatMap((at) => conditionsOn(at, 'active')),
      by,
    );
    follow(
      attempt.stepsOf(field).map((index) => attempt.steps[index]!),
      by,
    );
  }

  function visit(field: ObservedField, by: ReadBy): void {
    if (seen.has(by + field.place.id)) return;
    seen.add(by + field.place.id);
    const lineage = attempt.lineage(field);
    const obstacle = attempt.obstacleTo(field);
    if (obstacle === 'computed')
      follow(
        lineage.flatMap((at) => conditionsOn(at, 'compute')),
        by,
      );
    else if (!obstacle) (isFree(field, by) ? free : fixed).add(field);
    else if (by === 'rule') blocked.push({ field, obstacle });
    if (obstacle === 'locked')
      follow(
        lineage.flatMap((at) => conditionsOn(at, 'readonly')),
        'condition',
      );
    if (obstacle && obstacle !== 'computed' && obstacle !== 'hidden')
      unsure ||= attempt.visited.has(field.place.id) || [...fields.values()].some(hasHook);
    if (!obstacle) follow(conditionsOn(field, 'options'), 'rule');
    followVisibility(field, field === subject || by === 'ownCondition' ? 'ownCondition' : 'condition');
  }

  const [at, task] = origin ?? [subject];
  const isWhole = task?.kind !== 'rule' || isLeaf(at.place.shape.spec);
  if (!at.place.shape.fields && !(task?.kind === 'rule' && ignoresValue(task.callback))) visit(at, 'rule');
  if (at !== subject && !subject.place.shape.fields) visit(subject, 'rule');
  if (task) {
    const whens = attempt.whensOf(at, task);
    const inWhens = whens.flatMap(({ reads }) => reads);
    follow([{ reads: at.node.runs[task.position]?.reads.filter((id) => !inWhens.includes(id)) ?? [] }], 'rule');
    follow(whens, 'ownCondition');
  }
  // A schema or an async rule is given all that is beneath its field.
  for (const [id, inner] of isWhole ? fields : [])
    if (id !== at.place.id && isWithin(id, at.place.id) && !inner.place.shape.fields) visit(inner, 'rule');
  followVisibility(subject, 'ownCondition');
  return {
    free: [...free].sort((a, b) => Number(b === subject) - Number(a === subject)),
    fixed: [...fixed].filter((field) => !free.has(field)),
    blocked,
    unsure,
  };
}

/** The causes of an error. */
export const causesOf = (attempt: Attempt, error: FieldError, freedom: Freedom): Causes =>
  causesAt(attempt, error.field, originOf(attempt, error), freedom);
