// The three-way merge of my version of the tree with news: what changed from `was` to `theirs`.
import { sameItems } from '../../definition/equal.js';
import { isLeaf } from '../../definition/spec.js';
import { differs } from './compare.js';
import { interleaveKeys } from './match-rows.js';
import { NONE, rowWithKey, UNREADABLE, withChildren, withState, type Node } from './node.js';
import { childPlace, rowPlace, type Place } from './place.js';

/** What a merge is told, and what it tells. */
export interface MergeOptions {
  /** Lists without a declared key are merged row by row too, because their rows are known to be the same. */
  readonly byRow?: boolean;
  /** What a submit or a save that is under way has sent for a field. News that only repeats it is older than mine. */
  readonly sentAt?: (place: Place) => Node | undefined;
  /** Only for a saved tree: the ids of the fields that take theirs even if mine has changed. */
  readonly takeTheirs?: ReadonlySet<string>;
  /** Gets the ids of the fields that took theirs. */
  readonly followed?: Set<string>;
  /** Gets the ids of the fields that both sides changed differently. */
  readonly conflicts?: Set<string>;
}

type Merge = (place: Place, mine: Node, was: Node | undefined, theirs: Node, options: MergeOptions) => Node;

/** Whether I changed a field in a way that must not be lost. */
function isChanged(place: Place, mine: Node, was: Node | undefined, { takeTheirs, sentAt }: MergeOptions): boolean {
  if (takeTheirs?.has(place.id)) return false;
  // Going back to the committed value is a change too, once another has been sent. A saved tree has not gone back.
  const sent = takeTheirs ? undefined : sentAt?.(place);
  const differsFrom = (other: Node | undefined) => !!other && differs(place.shape, mine, other, true);
  return !was || !!(mine.flags & UNREADABLE) || differsFrom(was) || differsFrom(sent);
}

/** Which side a field takes that is merged as one value. `same` is a field that neither side has changed. */
function pickSide(place: Place, mine: Node, was: Node | undefined, theirs: Node, options: MergeOptions) {
  const { shape, id } = place;
  const isNews = !was || differs(shape, theirs, was, true);
  const sent = isNews && options.sentAt?.(place);
  if (sent && !differs(shape, sent, theirs, true)) return 'mine';
  if (isChanged(place, mine, was, options)) {
    if (isNews && (mine.flags & UNREADABLE || differs(shape, mine, theirs, true))) options.conflicts?.add(id);
    return 'mine';
  }
  if (isNews) options.followed?.add(id);
  return isNews ? 'theirs' : 'same';
}

const mergeLeaf: Merge = (place, mine, was, theirs, options) => {
  const side = pickSide(place, mine, was, theirs, options);
  const news = side === 'theirs' && { value: theirs.value, text: undefined, unreadable: false, server: NONE };
  return side === 'mine' ? mine : withState(mine, { mistyped: theirs.mistyped, ...news });
};

/** My group or list, with the news about itself as opposed to its children. */
function withOwnNews(mine: Node, was: Node | undefined, { mistyped, rest }: Node): Node {
  const typed = mistyped === was?.mistyped ? mine : withState(mine, { mistyped });
  return rest === was?.rest ? typed : withState(typed, { rest });
}

const mergeGroup: Merge = (place, mine, was, theirs, options) => {
  const children = mine.children.map((child, index) =>
    was?.children[index] === theirs.children[index]
      ? child
      : merge(childPlace(place, mine, index), child, was?.children[index], theirs.children[index]!, options),
  );
  return withChildren(place.shape, withOwnNews(mine, was, theirs), children);
};

/** Whether theirs has news in it that is more than a repeat of what was sent. */
function hasNews(place: Place, was: Node, theirs: Node, options: MergeOptions): boolean {
  const conflicts = new Set<string>();
  const merged = merge(place, was, was, theirs, { ...options, conflicts, followed: new Set() });
  return conflicts.size > 0 || differs(place.shape, merged, was, true);
}

/** Whether the news adds or removes a row only because that is what was sent. */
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
  const isConflict = mine ? isChanged(place, mine, was, options) : hasNews(place, was, theirs!, options);
  if (isConflict) options.conflicts?.add(place.id);
  else if (mine) options.followed?.add(place.id);
  return isConflict ? mine : undefined;
}

/** The keys of both sides: in my order if I have moved rows, and else in theirs. */
function mergeOrder(mine: Node, was: Node | undefined, theirs: Node): string[] {
  const shared = (list?: Node, other?: Node) => list?.keys.filter((key) => rowWithKey(other, key)) ?? NONE;
  return sameItems(shared(mine, was), shared(was, mine))
    ? interleaveKeys(theirs.keys, mine.keys)
    : interleaveKeys(mine.keys, theirs.keys);
}

const mergeRows: Merge = (place, mine, was, theirs, options) => {
  const rows = new Map<string, Node | undefined>();
  for (const key of new Set([...mine.keys, ...theirs.keys])) {
    const sides = [mine, was, theirs].map((list) => rowWithKey(list, key));
    rows.set(key, mergeRow(rowPlace(place, key), sides, options));
  }
  const keys = mergeOrder(mine, was, theirs).filter((key) => rows.get(key));
  const children = keys.map((key) => rows.get(key)!);
  return withChildren(place.shape, withOwnNews(mine, was, theirs), children, keys);
};

const mergeWholeList: Merge = (place, mine, was, theirs, options) => {
  if (pickSide(place, mine, was, theirs, options) === 'mine') return mine;
  // Rows that I have left as they were keep their flags.
  const isUntouched = was && sameItems(mine.keys, was.keys) && !isChanged(place, mine, was, {});
  return isUntouched ? mergeRows(place, mine, was, theirs, { byRow: true }) : theirs;
};

/** Mine, with what changed from `was` to `theirs`. Where both changed, mine stays. */
export const merge: Merge = (place, mine, was, theirs, options) => {
  const { computed, spec, fields } = place.shape;
  if (was === theirs || computed) return mine;
  const mergeList = options.byRow || spec.key !== undefined ? mergeRows : mergeWholeList;
  return (isLeaf(spec) ? mergeLeaf : fields ? mergeGroup : mergeList)(place, mine, was, theirs, options);
};
