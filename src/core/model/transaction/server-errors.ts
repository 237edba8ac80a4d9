// Errors from a server, which last until their field's value changes.
import { equal, isPlain } from '../../definition/equal.js';
import { mistake } from '../../definition/mistake.js';
import { joinPath, withoutBrackets } from '../../definition/path.js';
import { differs } from '../tree/compare.js';
import { mapFlagged, NONE, SERVER, type Finding, type Node } from '../tree/node.js';
import { followPath, isActive, nodeAt, walk, type Place } from '../tree/place.js';
import { updateNode } from './copy-on-write.js';
import { updateSavedTrees, type Transaction } from './transaction.js';
import { exceptionProblem, NO_VERDICT, problemsIn, subjectAt, toFinding } from '../tree/verdict.js';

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
  // A name with brackets of its own comes first.
  const spelled = (path: string) => (follow(path).missing === undefined ? path : withoutBrackets(path));
  function landingOf(path: string): Finding[] {
    const { place: found, missing } = follow(spelled(path));
    // An inactive field would hide the message, and nobody could act on it.
    const place = missing === undefined && isActive(sent, found) ? found : root;
    if (!landed.has(place.id)) landed.set(place.id, { place, server: [] });
    return landed.get(place.id)!.server;
  }

  for (const [path, verdict] of Object.entries(isPlain(errors) && !Array.isArray(errors) ? errors : { '': errors })) {
    const problems = problemsIn(verdict ?? undefined);
    if (!problems) tx.faults.push(mistake(root.shape.form, path, NO_VERDICT));
    if (problems?.length === 0 && followPath(sent, root, spelled(path), false, true).missing === undefined)
      landingOf(path);
    for (const problem of problems ?? [exceptionProblem(subjectAt(env, context, followPath(sent, root, path).place))]) {
      // An issue from `formchart/server` repeats its whole path.
      const target = problem.path && problem.path !== path ? joinPath(path, problem.path) : path;
      landingOf(target).push(toFinding(problem, 'server'));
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
