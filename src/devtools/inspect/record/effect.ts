// What an event did to the values and the issues.
import type { Snapshot } from '../../../core/internal/connector.js';
import { equal, joinPath } from '../../../core/internal/definition.js';
import {
  changesBetween,
  childPlace,
  followPath,
  nodeAt,
  pathOf,
  placeWithId,
  type Node,
  type Place,
  type Setup,
} from '../../../core/internal/tree.js';
import type { Censor } from '../secrets/censor.js';
import type { Entry } from './journal.js';
import type { Effect } from '../format/trace-types.js';

/** One side of a comparison. */
type Side = { readonly place: Place; readonly node: Node } | undefined;

/** The paths whose issues differ between two trees. Rows are paired by position, as paths are. */
export function issuesBetween(root: Place, censor: Censor, tree: Node, old?: Node): Effect['issues'] {
  const found: Effect['issues'][number][] = [];
  const told = (whole: Node | undefined, side: Side) =>
    side?.node.issues.map((finding) => censor.issue(whole!, side.place, finding)) ?? [];
  const child = (side: Side, index: number): Side =>
    side?.node.children[index] && { place: childPlace(side.place, side.node, index), node: side.node.children[index] };
  function compare(path: string, now: Side, was: Side): void {
    if (now?.node.issues !== was?.node.issues) {
      const [issues, previous] = [told(tree, now), told(old, was)];
      if (!equal(issues, previous)) found.push({ path, issues, previous });
    }
    const { item, children } = (now ?? was)!.place.shape;
    const [ours, theirs] = [now?.node.children ?? [], was?.node.children ?? []];
    for (let index = 0; index < Math.max(ours.length, theirs.length); index++) {
      if (ours[index] === theirs[index]) continue;
      compare(joinPath(path, item ? index : children[index]!.step), child(now, index), child(was, index));
    }
  }
  compare('', { place: root, node: tree }, old && { place: root, node: old });
  return found;
}

/** The changes in the values between two snapshots. */
function changesOf(root: Place, censor: Censor, { context }: Snapshot, before: Snapshot): Effect['changes'] {
  return changesBetween(root.shape, context.tree, before.context.tree).map(({ path, value, previous }) => {
    const { shape } = followPath(context.tree, root, path).place;
    const told = (one: unknown) => censor.encode(censor.value(shape, one));
    return { path, previous: told(previous), value: told(value) };
  });
}

/** What an event did, without secrets. */
export function effectOf({ env: { root } }: Setup, censor: Censor, { event, before, after, refused }: Entry): Effect {
  const { tree } = before.context;
  const checked = typeof event.field === 'string' && placeWithId(root, event.field);
  const path: unknown = checked ? nodeAt(tree, checked) && pathOf(tree, checked) : event.path;
  return {
    ...(typeof path === 'string' && path !== '' && { path }),
    from: before.value,
    to: after.value,
    changes: changesOf(root, censor, after, before),
    issues: issuesBetween(root, censor, after.context.tree, tree),
    ...(refused && { refused: { path: refused.path, message: censor.message(refused.message, censor.hasSecrets) } }),
  };
}
