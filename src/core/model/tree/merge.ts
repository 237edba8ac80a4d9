// The three-way merge of my version of the tree with the server's: what changed from `was` to `theirs`.
import { equal, sameItems } from '../../definition/equal.js';
import { isLeaf } from '../../definition/spec.js';
import { differs } from './compare.js';
import { identityOf, interleaveKeys } from './match-rows.js';
import { NONE, rowWithKey, UNREADABLE, withChildren, withState, type Node } from './node.js';
import { childPlace, rowPlace, type Place } from './place.js';

/** What a merge is told, and what it tells. */
export interface MergeOptions {
  /** Lists without a declared key are merged row by row too, because their rows are known to be the same. */
  readonly byRow?: boolean;
  /** What a submit or a save that is under way has sent for a field. A version that only repeats it is older than mine. */
  readonly sentAt?: ((place: Place) => Node | undefined) | undefined;
  /** Mine is the committed tree, which has not gone back from what was sent. It takes a value with its text. */
  readonly isCommitted?: true;
  /** Only for a saved tree: the ids of the fields that take theirs even if mine has changed. */
  readonly takeTheirs?: ReadonlySet<string>;
  /** Gets the ids of the fields that took theirs. */
  readonly followed?: Set<string>;
  /** Gets the ids of the fields that both sides changed differently. */
  readonly conflicts?: Set<string>;
}

type Merge = (place: Place, mine: Node, was: Node | undefined, theirs: Node, options: MergeOptions) => Node;

/** Whether I changed a field in a way that must not be lost. */
function isChanged(
  place: Place,
  mine: Node,
  was: Node | undefined,
  { takeTheirs, sentAt, isCommitted }: MergeOptions,
): boolean {
  if (takeTheirs?.has(place.id)) return false;
  // Going back to the committed value is a change too, once another has been sent. A saved tree has not gone back.
  const sent = takeTheirs || isCommitted ? undefined : sentAt?.(place);
  const differsFrom = (other: Node | undefined) => !!other && differs(place.shape, mine, other, true);
  return !was || !!(mine.flags & UNREADABLE) || differsFrom(was) || differsFrom(sent);
}

/** Which side a field takes that is merged as one value. `same` is a field that neither side has changed. */
function pickSide(place: Place, mine: Node, was: Node | undefined, theirs: Node, options: MergeOptions) {
  const { shape, id } = place;
  const theyChanged = !was || differs(shape, theirs, was, true);
  const sent = theyChanged && options.sentAt?.(place);
  if (sent && !differs(shape, sent, theirs, true)) return 'mine';
  if (isChanged(place, mine, was, options)) {
    if (theyChanged && (mine.flags & UNREADABLE || differs(shape, mine, theirs, true))) options.conflicts?.add(id);
    return 'mine';
  }
  if (theyChanged) options.followed?.add(id);
  return theyChanged ? 'theirs' : 'same';
}

const mergeLeaf: Merge = (place, mine, was, theirs, options) => {
  const side = pickSide(place, mine, was, theirs, options);
  const taken = side === 'theirs' && {
    value: theirs.value,
    text: options.isCommitted && theirs.text,
    unreadable: false,
    server: NONE,
  };
  return side === 'mine' ? mine : withState(mine, { mistyped: theirs.mistyped, ...taken });
};

/** My group or list, with their changes to itself as opposed to its children. */
function withOwnChanges(mine: Node, was: Node | undefined, { mistyped, rest }: Node): Node {
  const typed = equal(mistyped, was?.mistyped) ? mine : withState(mine, { mistyped });
  return rest === was?.rest ? typed : withState(typed, { rest });
}

const mergeGroup: Merge = (place, mine, was, theirs, options) => {
  const children = mine.children.map((child, index) =>
    was?.children[index] === theirs.children[index]
      ? child
      : merge(childPlace(place, mine, index), child, was?.children[index], theirs.children[index]!, options),
  );
  return withChildren(place.shape, withOwnChanges(mine, was, theirs), children);
};

/** Whether theirs has a change in it that is more than a repeat of what was sent. */
function theyChangedRow(place: Place, was: Node, theirs: Node, options: MergeOptions): boolean {
  const conflicts = new Set<string>();
  const merged = merge(place, was, was, theirs, { ...options, conflicts, followed: new Set() });
  return conflicts.size > 0 || differs(place.shape, merged, was, true);
}

/** Whether theirs adds or removes a row only because that is what was sent. */
function repeatsSent(place: Place, isAdded: boolean, { sentAt, takeTheirs }: MergeOptions): boolean {
  if (!sentAt || takeTheirs) return false;
  return sentAt(place) ? isAdded : !isAdded && !!sentAt(place.parent!);
}

/** One row of a list, unless it is to be removed. */
function mergeRow(place: Place, [mine, was, theirs]: (Node | undefined)[], options: MergeOptions): Node | undefined {
  if (mine && theirs) return merge(place, mine, was, theirs, options);
  if (!was !== !theirs && repeatsSent(place, !was, options)) return mine;
  if (!was) return mine ?? theirs;
  // One side has removed the row. That is a conflict if the other has changed it.
  const isConflict = mine ? isChanged(place, mine, was, options) : theyChangedRow(place, was, theirs!, options);
  if (isConflict) options.conflicts?.add(place.id);
  else if (mine) options.followed?.add(place.id);
  return isConflict ? mine : undefined;
}

/** The keys of both sides: in my order if I have moved rows or theirs only repeats what was sent, and else in theirs. */
function mergeOrder(mine: Node, was: Node | undefined, theirs: Node, sent: Node | undefined): string[] {
  const shared = (list?: Node, other?: Node) => list?.keys.filter((key) => rowWithKey(other, key)) ?? NONE;
  const inSameOrder = (list?: Node, other?: Node) => sameItems(shared(list, other), shared(other, list));
  return inSameOrder(mine, was) && !(sent && !inSameOrder(sent, was) && inSameOrder(sent, theirs))
    ? interleaveKeys(theirs.keys, mine.keys)
    : interleaveKeys(mine.keys, theirs.keys);
}

const mergeRows: Merge = (place, mine, was, theirs, options) => {
  const rows = new Map<string, Node | undefined>();
  for (const key of new Set([...mine.keys, ...theirs.keys])) {
    const sides = [mine, was, theirs].map((list) => rowWithKey(list, key));
    rows.set(key, mergeRow(rowPlace(place, key), sides, options));
  }
  const keys = mergeOrder(mine, was, theirs, options.takeTheirs ? undefined : options.sentAt?.(place)).filter((key) =>
    rows.get(key),
  );
  const children = keys.map((key) => rows.get(key)!);
  return withChildren(place.shape, withOwnChanges(mine, was, theirs), children, keys);
};

/** Merges a list or a group as one value. */
const mergeWhole: Merge = (place, mine, was, theirs, options) => {
  const side = pickSide(place, mine, was, theirs, options);
  if (side === 'mine') return mine;
  // What I have left as it was keeps its flags.
  const isUntouched = was && sameItems(mine.keys, was.keys) && !isChanged(place, mine, was, {});
  return isUntouched
    ? (place.shape.item ? mergeRows : mergeGroup)(place, mine, was, theirs, { byRow: true })
    : side === 'same'
      ? mine
      : theirs;
};

/** Mine, with what changed from `was` to `theirs`. Where both changed, mine stays. */
export function merge(place: Place, mine: Node, was: Node | undefined, theirs: Node, options: MergeOptions = {}): Node {
  const { shape } = place;
  const { computed, spec, fields } = shape;
  if (was === theirs || computed) return mine;
  const hasOtherKey = ({ value }: Node) => identityOf(shape, value) !== identityOf(shape, was?.value);
  // The key that a server gives to what it was sent does not make that another thing.
  const isWhole = fields
    ? hasOtherKey(mine) || (!options.byRow && hasOtherKey(theirs))
    : !options.byRow && spec.key === undefined;
  const mergePart = isLeaf(spec) ? mergeLeaf : isWhole ? mergeWhole : fields ? mergeGroup : mergeRows;
  return mergePart(place, mine, was, theirs, options);
}
