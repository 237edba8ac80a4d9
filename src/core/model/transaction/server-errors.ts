// Errors from a server, which last until their field's value changes.
import { equal, isPlain } from '../../definition/equal.js';
import { mistake } from '../../definition/mistake.js';
import { joinPath } from '../../definition/path.js';
import { differs } from '../tree/compare.js';
import { mapFlagged, NONE, SERVER, type Finding, type Node } from '../tree/node.js';
import { followPath, isActive, nodeAt, walk, type Place } from '../tree/place.js';
import { spelledPath } from '../tree/spelled-path.js';
import { updateNode } from './copy-on-write.js';
import { updateSavedTrees, type Transaction } from './transaction.js';
import { exceptionProblem, problemsIn, subjectAt, toFinding } from '../tree/verdict.js';

/** Drops all server errors, also those that redo would bring back. */
export function dropServerErrors(tx: Transaction): void {
  const { context } = tx;
  walk(context.tree, tx.env.root, (place) => updateNode(tx, place, { server: NONE }), SERVER);
  updateSavedTrees(tx, (tree, { part }) =>
    part === 'future' ? mapFlagged(tree, SERVER, () => ({ server: NONE })) : tree,
  );
}

/**
 * Replaces the server errors of the fields that `errors` names. The paths mean what they did in `sent`, and an error on
 * a value that has changed since is dropped. It gives the fields that were named.
 */
export function landErrors(tx: Transaction, errors: unknown, sent: Node, inOutput = false): Place[] {
  const { env, context } = tx;
  const { root } = env;
  const landed = new Map<string, { place: Place; server: Finding[] }>();
  const follow = (path: string) => followPath(sent, root, path, inOutput, true);
  const spelled = (path: string) => spelledPath(path, follow);
  function placeFor(path: string): Place | undefined {
    const { place, missing } = follow(spelled(path));
    // An inactive field would hide the message, and nobody could act on it.
    return missing === undefined && isActive(sent, place) ? place : undefined;
  }
  function landingOf(place = root): Finding[] {
    if (!landed.has(place.id)) landed.set(place.id, { place, server: [] });
    return landed.get(place.id)!.server;
  }

  for (const [path, verdict] of Object.entries(isPlain(errors) && !Array.isArray(errors) ? errors : { '': errors })) {
    const problems = problemsIn(verdict ?? undefined);
    if (!problems) tx.faults.push(mistake(root.shape.form, path, 'not a verdict'));
    if (problems?.length === 0 && followPath(sent, root, spelled(path), false, true).missing === undefined)
      landingOf(placeFor(path));
    for (const problem of problems ?? [exceptionProblem(subjectAt(env, context, followPath(sent, root, path).place))]) {
      // An issue from `formchart/server` repeats its whole path.
      const target = problem.path && problem.path !== path ? joinPath(path, problem.path) : path;
      const place = placeFor(target);
      landingOf(place).push(
        toFinding(place ? problem : { ...problem, params: { ...problem.params, path: target } }, 'server'),
      );
    }
  }
  for (const { place, server } of landed.values()) {
    const node = nodeAt(context.tree, place);
    // Any keystroke changes the form's own value, and then nobody would learn why the call failed.
    const applies = node && (place === root || !differs(place.shape, node, nodeAt(sent, place)!));
    if (applies && !equal(server, node.server)) {
      updateNode(tx, place, { server });
    }
  }
  return [...landed.values()].map(({ place }) => place);
}
