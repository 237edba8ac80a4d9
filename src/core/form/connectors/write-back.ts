// Copies what a form commits to an object that the user owns.
import { equal, isObject } from '../../definition/equal.js';
import type { Shape } from '../../definition/shape.js';
import { isLeaf } from '../../definition/spec.js';
import type { AnyDefinition } from '../../definition/types.js';
import { differs } from '../../model/tree/compare.js';
import { identityOf } from '../../model/tree/match-rows.js';
import { childShape, indexOfKey, valueFrom, type Node } from '../../model/tree/node.js';
import { childPlace, nodeAt, pathOf, type Place } from '../../model/tree/place.js';
import { unwrap } from '../../model/tree/view.js';
import { internalsOf } from '../tracking/internals.js';
import type { FormArgument } from './form-types.js';

type Target = Record<string | number, unknown>;

/** One commit on its way to the target. */
interface Pass {
  /** By id, the fields that the target refused earlier, each with the version that it still holds. */
  readonly owed: Map<string, Node>;
  readonly failures: [Place, unknown][];
}

/** A field's value in objects and arrays of its own, so that changing them cannot change the form. */
function copyOf(shape: Shape, node: Node): unknown {
  if (isLeaf(shape.spec)) return shape.spec.kind === 'choices' ? [...(node.value as unknown[])] : node.value;
  const value = valueFrom(
    shape,
    node.children.map((child, index) => ({ ...child, value: copyOf(childShape(shape, index), child) })),
  );
  const kept = shape.spec.unknownKeys === 'keep' && (unwrap(node.rest, true) as object);
  return shape.spec.record?.toObject(value as unknown[]) ?? (kept ? { ...(value as object), ...kept } : value);
}

/** The target's rows for a list's new version. Those that stay are changed in place. */
function rowsFor(pass: Pass, place: Place, node: Node, old: Node, held: readonly unknown[]): unknown[] {
  const { shape } = place;
  const byKey = new Map(held.map((row) => [identityOf(shape, row), row]));
  return node.children.map((row, index) => {
    const at = indexOfKey(old, node.keys[index]!);
    const before = old.children[at];
    const key = before && identityOf(shape, before.value);
    // Positions say nothing once the target's rows have changed behind the form's back.
    const found = key === undefined ? held.length === old.children.length && held[at] : byKey.get(key);
    if (!before || !found || isLeaf(shape.item!.spec)) return copyOf(shape.item!, row);
    const holder = [found];
    copyField(pass, childPlace(place, node, index), row, before, holder as unknown as Target, 0);
    return holder[0];
  });
}

function copyFields(pass: Pass, place: Place, node: Node, old: Node, target: Target): void {
  place.shape.children.forEach(({ name }, index) =>
    copyField(pass, childPlace(place, node, index), node.children[index]!, old.children[index]!, target, name),
  );
}

function copyField(pass: Pass, place: Place, node: Node, previous: Node, holder: Target, name: string | number): void {
  const { shape, id } = place;
  const old = pass.owed.get(id) ?? previous;
  const owes = [...pass.owed.keys()].some((other) => `${other}.`.startsWith(`${id}.`));
  if (!owes && !differs(shape, node, old) && equal(node.keys, old.keys)) return;
  pass.owed.delete(id);
  try {
    const held = isLeaf(shape.spec) ? undefined : holder[name];
    if (shape.fields && isObject(held)) {
      copyFields(pass, place, node, old, held);
      // A getter that hands out copies has to be given the changed one.
      if (holder[name] !== held) holder[name] = held;
    } else if (shape.item && Array.isArray(held)) {
      const rows = rowsFor(pass, place, node, old, held);
      const same = holder[name] === held && rows.length === held.length && rows.every((row, at) => row === held[at]);
      // A collection with only a getter is meant to be changed in place.
      if (same || Reflect.set(holder, name, rows) || shape.computed) return;
      if (holder[name] === held) held.splice(0, held.length, ...rows);
      else holder[name] = rows;
    } else if (shape.computed) {
      Reflect.set(holder, name, copyOf(shape, node));
    } else {
      holder[name] = copyOf(shape, node);
    }
  } catch (error) {
    pass.owed.set(id, old);
    pass.failures.push([place, error]);
  }
}

/**
 * Copies the changes of each commit to an object, through its setters. What a setter throws becomes a server error on
 * its field. Values from `reset` and `refresh` came from outside, and are not copied.
 */
export function writeBack<D extends AnyDefinition>(form: FormArgument<D>, target: object): { unsubscribe(): void } {
  const internals = internalsOf(form);
  if (!internals || !isObject(target)) throw new Error('writeBack takes a form, then the object to write to.');
  const { connection } = internals;
  const owed = new Map<string, Node>();
  let { base: previous, definition } = connection.context;

  // A listener for the commit may read the target, so it is written before any of the form's listeners run.
  const subscriptions = [
    connection.actor.on('committed', () => {
      if (connection.stopped) return;
      const { base } = connection.context;
      const pass: Pass = { owed, failures: [] };
      copyFields(pass, internals.place, base, previous, target);
      previous = base;
      for (const [place, error] of pass.failures) {
        const message = (isObject(error) ? error.message : error) || 'The value was refused.';
        connection.send(({ tree }) => ({
          type: 'errors.set',
          errors: { [nodeAt(tree, place) ? pathOf(tree, place) : '']: String(message) },
        }));
      }
    }),
    connection.actor.subscribe(() => {
      if (definition !== connection.context.definition) owed.clear();
      ({ base: previous, definition } = connection.context);
    }),
  ];
  return { unsubscribe: () => subscriptions.forEach((subscription) => subscription.unsubscribe()) };
}
