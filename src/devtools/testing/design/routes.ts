// The ways through a form: each option, each side of a condition, and the combinations of those that affect each other.
import { equalLeaves, isLeaf } from '../../../core/internal/definition.js';
import type { ObservedField } from '../simulation/observe.js';
import { toCode } from '../support/code.js';
import { isChoice, type Attempt, type Condition } from './attempt.js';
import { optionsOf, type Candidates } from './candidates.js';
import { conditionsOn } from './causes.js';
import { isInFirstRows } from './fill.js';

/** The values that one route picks, by path. */
export type Picks = ReadonlyMap<string, unknown>;

/** All that switches a part of the form or one of its rules on and off. */
function conditionsIn(attempt: Attempt): Condition[] {
  const onFields = [...attempt.now.fields.values()].flatMap((field) => [
    ...conditionsOn(field, 'active', 'readonly'),
    ...(field.state.active ? field.place.shape.tasks.flatMap((task) => attempt.whensOf(field, task)) : []),
  ]);
  return [...onFields, ...attempt.steps];
}

/** Tells apart the states in which different conditions hold, or get further, as `a > 9 && b` does once `a` is 10. */
export const branchOf = (attempt: Attempt): string =>
  conditionsIn(attempt)
    .map(({ result, reads }) => `${+!!result}${reads.length}`)
    .join();

/** The routes that have yet to be taken. Those with something new come first, then the combinations. */
export class Routes {
  private readonly novel: Picks[] = [new Map()];
  private readonly combined: Picks[] = [];
  private readonly queued = new Set<string>();
  private readonly taken = new Set<string>();
  private readonly branchValues = new Map<string, unknown[]>();
  /** Patterns that affect each other lead to the same one. */
  private readonly links = new Map<string, string>();

  constructor(private readonly candidates: Candidates) {}

  /** The next route. Without `combinations`, only one that picks something that none has picked. */
  next(combinations: boolean): Picks | undefined {
    return this.novel.shift() ?? (combinations ? this.combined.shift() : undefined);
  }

  get isComplete(): boolean {
    return !this.novel.length && !this.combined.length;
  }

  private groupOf(pattern: string): string {
    while (this.links.has(pattern)) pattern = this.links.get(pattern)!;
    return pattern;
  }

  private link(a: ObservedField, b: ObservedField | undefined): void {
    const [from, to] = [a, b ?? a].map(({ place }) => this.groupOf(place.shape.pattern));
    if (from !== to) this.links.set(from!, to!);
  }

  private learnLinks(attempt: Attempt): void {
    const { fields } = attempt.now;
    for (const field of fields.values()) {
      const { tasks } = field.place.shape;
      const reads = [...field.node.runs, ...attempt.stepsOf(field).map((index) => attempt.steps[index])].flatMap(
        (run) => run?.reads ?? [],
      );
      for (const id of reads) this.link(field, fields.get(id));
      // A condition, a schema or a hook on a group concerns all that is in it, and a hook may write anywhere.
      for (const above of attempt.lineage(field))
        if (above.place.shape.tasks.some(({ kind }) => kind !== 'rule')) this.link(field, above);
      if (tasks.some(({ kind }) => kind === 'change')) for (const other of fields.values()) this.link(field, other);
    }
  }

  /** For a field that is typed in, one value for each other branch that it can lead to. */
  private async otherBranches(
    attempt: Attempt,
    field: ObservedField,
    others: readonly ObservedField[],
  ): Promise<unknown[]> {
    const branch = branchOf(attempt);
    const key = `${field.path} ${branch} ${others.map(({ path, state }, at) => (isChoice(others[at]!) ? toCode(state.value) : path))}`;
    if (this.branchValues.has(key)) return this.branchValues.get(key)!;
    const restore = attempt.checkpoint();
    const found = new Map<string, unknown>();
    for (const value of await this.candidates.likely(field, others)) {
      await attempt.set(field, value);
      const reached = branchOf(attempt);
      const isBlankButRequired = attempt.current(field)?.state.issues.some(({ code }) => code === 'required');
      if (reached === branch || found.has(reached) || isBlankButRequired) continue;
      found.set(reached, value);
      this.learnLinks(attempt);
    }
    await restore();
    return this.branchValues.set(key, [...found.values()]).get(key)!;
  }

  /** Queues the routes that differ in one pick from one that has been taken. */
  async extend(attempt: Attempt): Promise<void> {
    this.learnLinks(attempt);
    const { picks, now } = attempt;
    const all = [...attempt.visited].flatMap((id) => now.fields.get(id) ?? []);
    const picked = all.filter(({ path }) => picks.has(path));
    const add = (field: ObservedField, value: unknown, name: string) => {
      const next = new Map([...picks, [field.path, value]]);
      const key = Array.from(next, (pick) => toCode(pick))
        .sort()
        .join();
      const isNovel = !this.taken.has(name);
      const isLinked = picked.some(
        ({ place }) => this.groupOf(place.shape.pattern) === this.groupOf(field.place.shape.pattern),
      );
      if (this.queued.has(key) || !(isNovel || isLinked)) return;
      this.queued.add(key);
      this.taken.add(name);
      (isNovel ? this.novel : this.combined).push(next);
    };
    const nameOf = ({ path }: ObservedField, value: unknown) => `${path} ${toCode(value)}`;

    // Only later choices, since an earlier one is combined with these on a route of its own.
    const choices = all.filter((field) => attempt.decided.has(field.place.id) && !attempt.obstacleTo(field));
    for (const field of choices) this.taken.add(nameOf(field, field.state.value));
    const first = choices.findLastIndex(({ path }) => picks.has(path)) + 1;
    for (const [index, field] of choices.entries()) {
      const { spec } = field.place.shape;
      for (const option of picks.has(field.path) ? [] : optionsOf(field)) {
        const isPointless =
          equalLeaves(spec, option, field.state.value) || (option === spec.blank && field.state.required);
        if (!isPointless && (index >= first || !this.taken.has(nameOf(field, option))))
          add(field, option, nameOf(field, option));
      }
    }

    const read = new Set(conditionsIn(attempt).flatMap(({ reads }) => reads));
    for (const id of read) {
      const field = now.fields.get(id);
      for (const at of field ? attempt.lineage(field) : [])
        for (const { reads } of conditionsOn(at, 'compute')) reads.forEach((one) => read.add(one));
    }
    const inputs = all.filter((field) => read.has(field.place.id) && isLeaf(field.place.shape.spec));
    for (const field of inputs) {
      if (isChoice(field) || picks.has(field.path) || attempt.obstacleTo(field) || !isInFirstRows(attempt, field))
        continue;
      for (const value of await this.otherBranches(attempt, field, inputs)) add(field, value, nameOf(field, value));
    }
  }
}
