// Values from outside, as nodes. The caller's objects are only read.
import { detach } from '../../definition/detach.js';
import { isObject, readProperty } from '../../definition/equal.js';
import type { Shape } from '../../definition/shape.js';
import { admitted, equalLeaves, isLeaf } from '../../definition/spec.js';
import { identityOf, matchRows } from './match-rows.js';
import { leafNode, NONE, withChildren, withState, type Node } from './node.js';

/** How values are taken in. */
export interface Intake {
  /** Hands out row keys. */
  readonly counter: { nextKey: number };
  /**
   * `set` cleans what it is given, `compute` writes computed fields, and for `refresh` and `accept` a missing value means
   * no news.
   */
  readonly as: 'load' | 'set' | 'compute' | 'refresh' | 'accept';
  /** The values answer an output, so they lack the rows that are inactive. */
  readonly fromOutput?: boolean;
}

/** What is known about a field beside its new value. */
export interface Known {
  /** Its node so far. What is equal is kept from it, and its rows keep their keys. */
  readonly peer?: Node | undefined;
  /** Another version, whose rows lend their keys to new rows with the same declared key. */
  readonly lender?: Node | undefined;
  /** Its part of the `initial` of a group above. */
  readonly initial?: unknown;
  /** See `matchRows`. */
  readonly origins?: readonly (number | null)[] | undefined;
  /** The peer is in the same position, but may be another row altogether. */
  readonly stranger?: boolean | undefined;
}

function buildLeaf(intake: Intake, shape: Shape, input: unknown, given: boolean, peer: Node | undefined): Node {
  const { spec, dynamicOptions } = shape;
  const admit = (one: unknown) => (one == null ? spec.blank : admitted(spec, one, dynamicOptions));
  let value = admit(input);
  let mistyped = input != null && value === undefined;
  if (given && intake.as === 'set' && spec.clean && value != null && input !== null) {
    const cleaned = spec.clean(value as never);
    value = admit(cleaned);
    mistyped = cleaned != null && value === undefined;
  }
  if (mistyped) value = spec.blank;
  if (spec.round && value != null && (intake.as === 'set' || intake.as === 'compute'))
    value = spec.round(value as never);
  if (value !== peer?.value) value = detach(value);
  if (!peer) return leafNode(value, mistyped);
  const same = equalLeaves(spec, peer.value, value);
  if (same && !peer.unreadable && peer.mistyped === mistyped) return peer;
  return withState(peer, { mistyped, text: undefined, unreadable: false, ...(!same && { value, server: NONE }) });
}

function buildRows(intake: Intake, shape: Shape, rows: unknown[], node: Node, known: Known): Node {
  if (intake.fromOutput) node.children.forEach((row, index) => row.off && rows.splice(index, 0, row.value));
  const { lender } = known;
  const matches = matchRows(shape, rows, node.children, known.origins, intake.as === 'accept');
  const lent = new Map<unknown, number>();
  const own = new Set(lender && node.keys);
  lender?.children.forEach(
    (row, index) => own.has(lender.keys[index]!) || lent.set(identityOf(shape, row.value), index),
  );
  lent.delete(undefined);

  const keys = matches.map((match, index) => {
    if (match !== undefined) return node.keys[match]!;
    const identity = lent.size ? identityOf(shape, rows[index]) : undefined;
    const key = lender?.keys[lent.get(identity) ?? -1];
    lent.delete(identity);
    return key ?? String(intake.counter.nextKey++);
  });
  const lenders = new Map(lender?.keys.map((key, index) => [key, lender.children[index]]));
  const stranger = known.stranger || (intake.as === 'refresh' && shape.spec.key === undefined);
  const children = rows.map((row, index) => {
    const peer = node.children[matches[index] ?? -1];
    // A row that is passed back as it is was not written: it keeps its text, and is not cleaned again.
    if (peer && Object.is(row, peer.value) && (known.origins || peer.children.length)) return peer;
    return build(intake, shape.item!, row, { peer, lender: lenders.get(keys[index]!), stranger });
  });
  return withChildren(shape, node, children, keys);
}

/** The node for a value. A missing value is the initial one, `null` the blank one, and a wrong type is marked. */
export function build(intake: Intake, shape: Shape, given: unknown, known: Known = {}): Node {
  const { peer, lender, stranger } = known;
  const isNews = intake.as === 'refresh' || intake.as === 'accept';
  if (peer && ((shape.computed && intake.as !== 'compute') || (given === undefined && isNews && !stranger)))
    return peer;

  const initial = known.initial === undefined ? shape.spec.initial : known.initial;
  const input = given === undefined ? initial : given;
  if (isLeaf(shape.spec)) return buildLeaf(intake, shape, input, given !== undefined, peer);

  const mistyped = input != null && (!isObject(input) || Array.isArray(input) !== !!shape.item);
  let node = peer ?? leafNode(undefined);
  if (node.mistyped !== mistyped) node = withState(node, { mistyped });
  if (shape.item)
    return buildRows(intake, shape, input == null || mistyped ? [] : [...(input as unknown as unknown[])], node, known);
  const children = shape.children.map((field, index) =>
    build(intake, field, input === null || mistyped ? null : readProperty(given, field.name), {
      peer: peer?.children[index],
      lender: lender?.children[index],
      initial: readProperty(initial, field.name),
      stranger,
    }),
  );
  return withChildren(shape, node, children);
}
