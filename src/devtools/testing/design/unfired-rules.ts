// Tries to make each sync rule of a form fail.
import { aboutOf, type Shape, type Task } from '../../../core/internal/definition.js';
import { alwaysErrors, builtInsOf, builtInsOn, DEEPEST_LEVEL, lengthsOf, treeLevel } from '../arbitraries/limits.js';
import type { ObservedField } from '../simulation/observe.js';
import { toCode } from '../support/code.js';
import type { Attempt } from './attempt.js';
import type { Candidates } from './candidates.js';
import { causesAt } from './causes.js';
import { ruleText } from './contradictions.js';
import { branchOf } from './routes.js';

/** A rule that no value made fail. */
export interface UnfiredRule {
  /** The pattern of its field. */
  readonly path: string;
  /** A built-in rule with its arguments, or the name of your function. */
  readonly rule: string;
}

interface Target extends UnfiredRule {
  readonly position: number;
  /** For a built-in rule, which may be one of several in a `firstOf`. */
  readonly code: string | undefined;
  /** The states of the form in which it has been tried. */
  readonly tried: Set<string>;
}

/** A rule is tried in at most so many states, and in each with so many random changes. */
const [MOST_STATES, RANDOM_CHANGES] = [10, 150];

function targetsOf({ callback, position, shape }: Task): Target[] {
  const about = aboutOf(callback);
  const inner = about?.code === 'rule' ? (about.args[0] as Task['callback']) : callback;
  const place = shape.tasks.filter(({ kind }) => kind === 'rule').findIndex((task) => task.position === position) + 1;
  const builtIns = builtInsOf(callback).map((one) => ({ rule: ruleText(one), code: one.code }));
  const all = builtIns.length ? builtIns : [{ rule: inner.name || `rule #${place}`, code: undefined }];
  return all.map((one) => ({ ...one, path: shape.pattern, position, tried: new Set() }));
}

/** The rules that have not failed yet. */
export class UnfiredRules {
  private readonly targets: Set<Target>;

  /** The rules of a tree count where they first appear. */
  constructor(
    shapes: readonly Shape[],
    private readonly candidates: Candidates,
  ) {
    const tasks = shapes
      .filter((shape) => !shape.repeats && treeLevel(shape.parent) < DEEPEST_LEVEL)
      .flatMap((shape) => shape.tasks);
    this.targets = new Set(tasks.filter(({ kind }) => kind === 'rule').flatMap(targetsOf));
  }

  get list(): UnfiredRule[] {
    return Array.from(this.targets, ({ path, rule }) => ({ path, rule }));
  }

  private async valuesFor(field: ObservedField, others: readonly ObservedField[]): Promise<unknown[]> {
    const { shape } = field.place;
    if (!shape.item) return this.candidates.unlikely(field, others);
    const [row] = field.state.value as unknown[];
    const limits = lengthsOf(builtInsOn(shape).filter(alwaysErrors));
    const counts = [0, 1, 2, 3, 6, 11, 21, limits[1] + 1].filter((count) => count <= 1001);
    return counts.map((count) => Array.from({ length: count }, () => row));
  }

  private async provoke(attempt: Attempt, target: Target, subject: ObservedField): Promise<boolean> {
    const task = subject.place.shape.tasks[target.position]!;
    function hasFired(): boolean {
      const findings = Object.values(attempt.current(subject)?.node.runs[task.position]?.findings ?? {}).flat();
      return findings.some(({ code }) => (target.code ? code === target.code : code !== 'exception'));
    }
    function variables(): readonly ObservedField[] {
      const field = attempt.current(subject);
      return field ? causesAt(attempt, field, [field, task], 'all').free : [];
    }
    if (hasFired()) return true;
    const restore = attempt.checkpoint();
    const first = variables().slice(0, 20);
    for (const field of first) {
      for (const value of await this.valuesFor(field, first)) {
        if (!attempt.current(field)) break;
        await attempt.set(field, value);
        if (hasFired()) return true;
      }
      await restore();
    }
    // What a rule reads may depend on what it has read, so the fields are looked up again after each change.
    for (let count = 0; count < RANDOM_CHANGES; count++) {
      const free = variables();
      const field = this.candidates.pick(free);
      if (field) await attempt.set(field, this.candidates.pick(await this.valuesFor(field, free)));
      if (hasFired()) return true;
      if (count % 15 === 14 || !attempt.current(subject)?.state.active) await restore();
    }
    return false;
  }

  /** Tries the rules that apply in a form that has been filled in, and leaves it as it was. */
  async tryIn(attempt: Attempt): Promise<void> {
    for (const target of this.targets) {
      const subject = [...attempt.now.fields.values()].find(
        ({ place, state }) => place.shape.pattern === target.path && state.active,
      );
      if (!subject || target.tried.size >= MOST_STATES) continue;
      const { fixed } = causesAt(attempt, subject, [subject, subject.place.shape.tasks[target.position]!], 'values');
      const state = branchOf(attempt) + toCode(fixed.map((field) => field.state.value));
      if (target.tried.has(state)) continue;
      target.tried.add(state);
      const restore = attempt.checkpoint();
      if (await this.provoke(attempt, target, subject)) this.targets.delete(target);
      await restore();
    }
  }
}
