// A field that each branch of a union declares in its own way. Only forms from a schema ship this.
import { admitted, equalLeaves, type Attachment, type Branches, type Spec } from '../../../definition/spec.js';
import { runOf } from '../../transaction/dependencies.js';
import { currentNode, type Transaction } from '../../transaction/transaction.js';
import { write } from '../../transaction/write.js';
import { withState, type Node } from '../../tree/node.js';
import { placeAtDepth, type Place } from '../../tree/place.js';
import { readText, specAt, textAt } from '../../tree/text.js';
import { read, READER, type Reader } from '../../tree/view.js';
import { keepUnlessEmpty, runCallback, type Runner } from './runner.js';

/** From a callback's context, the values of the group that many levels above its field. */
export const valuesAbove =
  ({ [READER]: reader }: { [READER]: Reader }) =>
  (levels: number): unknown =>
    read(reader, placeAtDepth(reader.place, reader.place.shape.depth - levels));

/** What a person's choice of another branch makes of a field: the new default, or what was entered as the new kind. */
function converted({ env, context }: Transaction, place: Place, node: Node, from: Spec, text: string): Partial<Node> {
  const to = specAt(place.shape, node);
  // A text field stays one, also where a branch lists its options.
  const blank = place.shape.spec.blank ?? to.blank;
  const holding = (value: unknown) => ({ value: value ?? blank, text: undefined, unreadable: false });
  const isEmpty = !text.trim() || (!node.unreadable && equalLeaves(from, node.value, from.blank));
  if (!node.edited && (isEmpty || equalLeaves(from, node.value, from.initial))) return holding(to.initial);
  if (isEmpty) return holding(null);
  const held = node.unreadable ? undefined : admitted(to, node.value!, false);
  if (held !== undefined && node.text === undefined) return {};
  if (to.options || to.kind === 'boolean') return holding(held ?? to.initial);
  const result = readText(env, context, place, node, text);
  return 'value' in result ? { ...holding(result.value), text } : { value: blank, text, unreadable: true };
}

const runner: Runner = {
  run: (tx, job, cause) => runCallback(tx, job, cause, runner),
  interpret: (_, __, result) => ({ result }),
  keep(tx, job, run, cause) {
    const { place } = job;
    const [last, before] = [runOf(tx, job), currentNode(tx, place)];
    const from = specAt(place.shape, before);
    const text = textAt(tx.env, tx.context, place, before);
    // Outside its branches the field stays as it is, so that a person can switch back.
    keepUnlessEmpty(tx, job, { ...run, result: run.result ?? last?.result });
    const node = currentNode(tx, place);
    if (!last || specAt(place.shape, node) === from || cause.protectedIds?.has(place.id)) return;
    // Other causes bring the value that goes with the branch, but a refused post brings only its text.
    if (cause.reason !== 'edit' && !(cause.reason === 'load' && node.text !== undefined)) return;
    // Nobody has edited this field itself.
    write(tx, place, withState(node, converted(tx, place, node, from, text)), { reason: 'load' });
  },
};

/** What keeps a field with `branches` in its chosen one. */
export const followBranches = ({ pick }: Branches): Attachment => ({
  kind: 'branch',
  pattern: '',
  callback: (context: Parameters<typeof valuesAbove>[0]) => pick(valuesAbove(context)),
  options: { runner },
});
