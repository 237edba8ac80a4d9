// Whether the user may leave a step forwards. An error must not bar the way to the step where it can be mended.
import type { Issue } from '../../index.js';
import type { Connection } from '../../core/internal/connector.js';
import { isWithin, type Task } from '../../core/internal/definition.js';
import {
  followPath,
  isPending,
  nodeAt,
  pathOf,
  placeWithId,
  walk,
  type Node,
  type Place,
  type Run,
} from '../../core/internal/tree.js';
import type { Scopes } from './scopes.js';

/** What the tasks of a field, and of the fields above it, last gave. */
function runsAlong(tree: Node, place: Place | undefined): { task: Task; run: Run }[] {
  const node = place && nodeAt(tree, place);
  if (!node) return [];
  const own = place.shape.tasks.map((task) => ({ task, run: node.runs[task.position]! })).filter(({ run }) => run);
  return [...own, ...runsAlong(tree, place.parent)];
}

/** The paths of the fields that a run read, directly or through computed fields. */
function pathsRead(tree: Node, root: Place, { reads }: Run): string[] {
  const ids = new Set(reads);
  const paths: string[] = [];
  for (const id of ids) {
    const place = placeWithId(root, id);
    if (!place || !nodeAt(tree, place)) continue;
    paths.push(pathOf(tree, place));
    for (const { task, run } of place.shape.computed ? runsAlong(tree, place) : []) {
      if (task.kind === 'compute') run.reads.forEach((read) => ids.add(read));
    }
  }
  return paths;
}

const signatureOf = ({ path, message }: Issue) => JSON.stringify([path, message]);

/** Makes the gate of one wizard. */
export function createGate(connection: Connection, scopes: Scopes) {
  /** By step, the errors that the wizard last stopped there for. */
  const shown = new Map<number, Set<string>>();
  let furthest = 0;

  function mayBeMendedLater(step: number, { path, source, code, message }: Issue): boolean {
    if (source === 'input' || code === 'required') return false;
    const later = scopes.open().filter((other) => other > step);
    // Nobody knows what a server's error depends on.
    if (source === 'server') return later.length > 0;
    // Nor a schema's, so it bars only the way to steps that the user has not seen.
    if (source === 'schema') return furthest > step;
    const { tree } = connection.context;
    const { root } = connection.setup.env;
    const { place } = followPath(tree, root, path);
    const all = scopes.all();
    const isIn = (other: number, read: string) => all[other]!.fields.some((field) => isWithin(read, field));
    const isLater = (read: string) => !isIn(step, read) && later.some((other) => isIn(other, read));
    return runsAlong(tree, place).some(
      ({ run }) =>
        run.findings?.[place.id]?.some((finding) => finding.message === message) &&
        // A rule on a computed field reads that field without saying so.
        pathsRead(tree, root, { reads: [place.id, ...run.reads] }).some(isLater),
    );
  }

  function isPassable(step: number): boolean {
    const isExcused = (error: Issue) => shown.get(step)?.has(signatureOf(error)) && mayBeMendedLater(step, error);
    return scopes.errorsOf(step).every(isExcused);
  }

  /** The fields of a step whose checks have not answered. */
  function pendingIn(step: number): string[] {
    const { tree } = connection.context;
    const paths: string[] = [];
    for (const field of scopes.all()[step]!.fields) {
      const { place } = followPath(tree, connection.setup.env.root, field);
      walk(nodeAt(tree, place)!, place, (at, { runs }) => runs.some(isPending) && paths.push(pathOf(tree, at)));
    }
    return paths;
  }

  const noteShown = (step: number) => void shown.set(step, new Set(scopes.errorsOf(step).map(signatureOf)));

  return {
    /** Notes that the user has been shown the errors that a step has now. */
    noteShown,

    /** Notes that a step shows. */
    noteVisit: (step: number) => void (furthest = Math.max(furthest, step)),

    /** Validates a step and waits for its checks. An error that a later step may mend stops the user only once. */
    async check(step: number, signal: AbortSignal): Promise<boolean> {
      const { fields, groups } = scopes.all()[step]!;
      const { tree } = connection.context;
      const isRule = ({ kind }: Task) => kind === 'rule' || kind === 'schema' || kind === 'async';
      const hasRules = (group: string) =>
        followPath(tree, connection.setup.env.root, group).place.shape.tasks.some(isRule);
      const hasErrors = (group: string) => Object.hasOwn(connection.context.errors, group);
      await scopes.validate([...fields, ...groups.filter((group) => hasRules(group) || hasErrors(group))]);
      // `validate` answers at the first error, and that may be one that does not bar the way.
      if (isPassable(step)) await Promise.all(pendingIn(step).map((path) => scopes.validate([path])));
      if (signal.aborted || connection.stopped) return false;
      const passes = isPassable(step);
      noteShown(step);
      return passes;
    },
  };
}
