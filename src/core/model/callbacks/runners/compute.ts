// Computed fields.
import { equal } from '../../../definition/equal.js';
import { isLeaf } from '../../../definition/spec.js';
import type { Cause } from '../../transaction/cause.js';
import { keepRun } from '../../transaction/dependencies.js';
import { currentNode, mistakeAt, type Transaction } from '../../transaction/transaction.js';
import { overwrite } from '../../transaction/write.js';
import { build } from '../../tree/build.js';
import { differs } from '../../tree/compare.js';
import type { Node } from '../../tree/node.js';
import { nodeAt, type Place } from '../../tree/place.js';
import { unwrap } from '../../tree/view.js';
import type { Runner } from './runner.js';

/** Whether two nodes of equal values were also given the same wrong types and undeclared keys. */
const givenAlike = (a: Node, b: Node): boolean =>
  equal(a.mistyped, b.mistyped) &&
  equal(a.rest, b.rest) &&
  a.children.every((child, index) => givenAlike(child, b.children[index]!));

function toNode(tx: Transaction, place: Place, value: unknown, { reason, restoredTree }: Cause): Node {
  const { shape } = place;
  const node = build({ counter: tx.context, mode: 'compute' }, shape, value, { previous: currentNode(tx, place) });
  // Rows that come back with a saved tree get the keys that they had there. But what a refresh put into a saved
  // tree was never computed.
  const saved = reason === 'restore' && !isLeaf(shape.spec) && nodeAt(restoredTree!, place);
  return saved && !differs(shape, node, saved) && givenAlike(node, saved) ? saved : node;
}

/** Writes a callback's result to its field. */
export const computeRunner: Runner = {
  interpret(tx, { place }, answer, cause) {
    const node = toNode(tx, place, unwrap(answer) ?? null, cause);
    if (node.mistyped) throw mistakeAt(tx, place, 'bad .compute()', place.shape.spec.kind, answer);
    return { result: node };
  },
  keep(tx, job, { reads, findings, result }, cause) {
    keepRun(tx, job, { reads, findings, result: undefined });
    // A field whose callback failed is blank.
    overwrite(tx, job.place, findings ? toNode(tx, job.place, null, cause) : (result as Node), cause);
  },
};
