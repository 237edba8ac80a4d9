// A tree of one definition, as a tree of another. Fields are matched by name.
import { equal, readProperty, sameItems, isPlain, isObject } from '../../definition/equal.js';
import { joinPath, escapeName } from '../../definition/path.js';
import { isSameSort, tasksOf, type Shape } from '../../definition/shape.js';
import { isBlank, isLeaf } from '../../definition/spec.js';
import { build, mistypedBy, undeclaredIn } from './build.js';
import { differs } from './compare.js';
import type { Change, Context, Environment } from './context.js';
import { leafNode, withChildren, withState, type Node } from './node.js';
import { inputOf } from './output.js';
import { childPlace, fieldPlace, type Place } from './place.js';
import { readText, textAt } from './text.js';

/** What all the trees of one context share while they are migrated. */
export interface Migration {
  readonly from: Environment;
  readonly to: Environment;
  readonly context: Context;
  readonly counter: { nextKey: number };
  /** By an old node, or by the id of a new field, what was made for it. Versions then go on sharing their nodes. */
  readonly made: Map<Node | string, Node>;
}

/** A leaf under another kind, or with other options. What it cannot hold any more stays as text to be corrected. */
function migrateLeaf({ from, to, context, counter }: Migration, old: Place, place: Place, node: Node): Partial<Node> {
  const load = (value: unknown) => build({ counter, mode: 'load' }, place.shape, value ?? null);
  const sameKind = old.shape.spec.kind === place.shape.spec.kind;
  const kept = load(node.value);
  if (!kept.mistyped && (sameKind || !node.unreadable)) {
    const text = sameKind ? node.text : undefined;
    return { value: equal(kept.value, node.value) ? node.value : kept.value, text };
  }
  const { blank } = place.shape.spec;
  if (!node.unreadable && isBlank(old.shape.spec, node.value)) return { value: blank, text: undefined };
  const text = textAt(from, context, old, node);
  const result = readText(to, context, place, kept, text);
  return 'value' in result
    ? { value: load(result.value).value, text: node.text, unreadable: false }
    : { value: blank, text, unreadable: true };
}

function migrateChildren(migration: Migration, old: Place, place: Place, node: Node, reloaded?: Node): Node[] {
  const { counter, made } = migration;
  function child(to: Place, index: number | undefined): Node {
    const from = index === undefined ? undefined : childPlace(old, node, index);
    if (from && isSameSort(from.shape, to.shape)) return migrate(migration, from, to, node.children[index!]!);
    // A new field may have been loaded all along, as an unknown key.
    const fresh =
      reloaded?.children[to.shape.position] ??
      build({ counter, mode: 'load' }, to.shape, readProperty(node.rest, to.shape.name));
    if (!made.has(to.id)) made.set(to.id, fresh);
    return differs(to.shape, made.get(to.id)!, fresh) ? fresh : made.get(to.id)!;
  }
  return place.shape.fields
    ? place.shape.children.map((field) => child(fieldPlace(place, field), old.shape.fields!.get(field.name)?.position))
    : node.children.map((_, index) => child(childPlace(place, node, index), index));
}

/** The node of a field that remains. It keeps the answers of the checks whose callback is the same function. */
export function migrate(migration: Migration, old: Place, place: Place, node: Node): Node {
  const { shape } = place;
  let next = migration.made.get(node);
  if (next) return next;
  const runs = shape.tasks.map(({ callback }) => {
    const run = node.runs[old.shape.tasks.findIndex((task) => task.callback === callback)];
    return run?.status && run;
  });
  const off = node.off && tasksOf(shape, 'active').length > 0;
  // The field may be secret now.
  const mistyped = isObject(node.mistyped) ? mistypedBy(shape, node.mistyped.received) : node.mistyped;
  if (isLeaf(shape.spec)) {
    next = withState(node, { runs, off, mistyped, ...migrateLeaf(migration, old, place, node) });
  } else {
    // A group that keeps all that it is given must also keep what the fields that are gone held.
    const keepsAll = shape.spec.mapper?.readsNull ?? shape.spec.unknownKeys === 'keep';
    const reloaded = keepsAll
      ? build({ counter: migration.counter, mode: 'load' }, shape, inputOf(old.shape, node))
      : undefined;
    const migrated = migrateChildren(migration, old, place, node, reloaded);
    const { value, children } = withChildren(shape, leafNode(), migrated);

    const rest = reloaded ? reloaded.rest : undeclaredIn(shape, node.rest);
    next = withState(node, {
      runs,
      off,
      mistyped, // The very same value where nothing in it has changed, so that no subscriber is told.
      value: sameItems(Object.entries(node.value as object).flat(), Object.entries(value as object).flat())
        ? node.value
        : value,
      children,
      rest,
    });
  }
  migration.made.set(node, next);
  return next;
}

/** The values that a migration has added, removed or converted. */
export function migratedValues(shape: Shape | undefined, previous: unknown, value: unknown, path = ''): Change[] {
  if (equal(previous, value)) return [];
  const isAlike = shape && !isLeaf(shape.spec) && isPlain(previous) && Array.isArray(previous) === !!shape.item;
  if (!isAlike) return [{ path, value, previous }];
  return [
    ...Object.keys(previous).filter((name) => !Object.hasOwn(value as object, name)),
    ...Object.keys(value as object),
  ].flatMap((name) =>
    migratedValues(
      shape.item ?? shape.fields!.get(name),
      readProperty(previous, name),
      readProperty(value, name),
      joinPath(path, escapeName(name)),
    ),
  );
}
