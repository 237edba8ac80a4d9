// Finds where a form's secrets are: the fields that hold one or are worked out from one, and their words.
import type { Snapshot } from '../../../core/internal/connector.js';
import {
  isBlank,
  isLeaf,
  isObject,
  type Shape,
  type Task,
  declaredPattern,
} from '../../../core/internal/definition.js';
import { placeWithId, type Node, type Setup, earlierSecrets } from '../../../core/internal/tree.js';
import { isStandIn } from '../format/stand-ins.js';
import { leavesIn, tasksIn, visitAllVersions } from '../tree/visit.js';

/** A shorter secret would be found in other text by chance, and hiding that text would give it away. */
const SHORTEST = 4;

/** Where the secrets are. */
export interface Secrets {
  /** The declared patterns of the leaves whose values must not be shown. Each covers all levels of a tree. */
  readonly hidden: ReadonlySet<string>;
  readonly hides: (shape: Shape) => boolean;
  /** Whether a callback has seen a hidden value. */
  readonly hasSeenSecret: (task: Task) => boolean;
  /** Whether a text, or any text in a value, quotes a secret. */
  readonly containsSecret: (value: unknown) => boolean;
}

/** What is known beside the snapshots. */
export interface Hints {
  /** The declared patterns of more fields to hide, such as those that hooks have written in answer to a secret. */
  readonly alsoHidden?: Iterable<string>;
  /** Whether typing went on after a snapshot. The first letters of a secret are not looked for in other fields. */
  readonly isStillTyping?: (index: number) => boolean;
}

function wordsIn(value: unknown, above: readonly unknown[] = []): string[] {
  if (!isObject(value)) return value == null || typeof value === 'boolean' ? [] : [String(value)];
  if (above.includes(value)) return [];
  const parts =
    value instanceof Map || value instanceof Set ? [...value] : [value.name, value.message, ...Object.values(value)];
  return parts.flatMap((part) => wordsIn(part, [...above, value]));
}

const wordsOf = ({ value, text }: Node): string[] => wordsIn([value, text]).map((one) => one.trim().toLowerCase());

/** Whether a callback gets or makes its field's whole value. A group's rule gets a view, which tracks what it reads. */
const hasValue = ({ kind, shape }: Task): boolean =>
  kind === 'rule' ? !!shape.spec.admit : !/^(active|readonly|required)$/.test(kind);

/**
 * The fields that a secret's hook may have written while nobody was listening: in a form with such a hook, those that
 * were changed without being typed in or visited.
 */
export function possiblyWrittenByHooks(
  { env: { root } }: Pick<Setup, 'env'>,
  snapshot: Pick<Snapshot, 'context'>,
): Set<string> {
  const suspects = new Set<string>();
  const isHooked = tasksIn(root, [snapshot]).some(
    ({ kind, shape }) => kind === 'change' && leavesIn(shape).some(({ spec }) => spec.secret),
  );
  if (!isHooked) return suspects;
  visitAllVersions(root, [snapshot], ({ shape }, { edited, touched, text, value }) => {
    if (isLeaf(shape.spec) && edited && !touched && text === undefined && !isBlank(shape.spec, value))
      suspects.add(declaredPattern(shape));
  });
  return suspects;
}

/** Looks through snapshots for the secrets of a form. */
export function findSecrets(
  { env }: Pick<Setup, 'env'>,
  snapshots: readonly Pick<Snapshot, 'context'>[],
  { alsoHidden = [], isStillTyping }: Hints = {},
): Secrets {
  const declared = leavesIn(env.root.shape).filter(({ spec }) => spec.secret);
  // What was hidden under an earlier definition stays so.
  const earlier = [...new Set(snapshots.flatMap(({ context }) => earlierSecrets(context)))].map(({ env, context }) =>
    findSecrets({ env }, [{ context }], { alsoHidden: possiblyWrittenByHooks({ env }, { context }) }),
  );
  const hidden = new Set([
    ...declared.map(declaredPattern),
    ...alsoHidden,
    ...earlier.flatMap((one) => [...one.hidden]),
  ]);
  const hides = (shape: Shape) => isLeaf(shape.spec) && (!!shape.spec.secret || hidden.has(declaredPattern(shape)));
  if (!hidden.size) return { hidden, hides, hasSeenSecret: () => false, containsSecret: () => false };

  const words = new Set<string>();
  const others = new Map<Shape, Set<string>>();
  const reads = new Map<Task, Set<string>>();
  const addTo = <Key>(map: Map<Key, Set<string>>, key: Key, items: readonly string[]) => {
    const set = map.get(key) ?? map.set(key, new Set()).get(key)!;
    for (const item of items) set.add(item);
  };
  visitAllVersions(env.root, snapshots, ({ shape, id }, node, index) => {
    node.runs.forEach((run, slot) => run?.reads.length && addTo(reads, shape.tasks[slot]!, run.reads));
    if (!shape.spec.admit) return;
    if (!shape.spec.secret) return addTo(others, shape, wordsOf(node));
    hidden.add(declaredPattern(shape));
    if (snapshots[index]!.context.typing === id && isStillTyping?.(index)) return;
    for (const word of wordsOf(node)) if (word.length >= SHORTEST) words.add(word);
  });

  const quotes = (text: string) => {
    const lower = text.toLowerCase();
    for (const word of words) if (lower.includes(word)) return true;
    return earlier.some((one) => one.containsSecret(text));
  };
  for (const [shape, texts] of others) if ([...texts].some(quotes)) hidden.add(declaredPattern(shape));

  const inputs = new Map<Task, Shape[]>();
  const inputsOf = (task: Task) => [
    ...(hasValue(task) ? leavesIn(task.shape) : []),
    ...[...(reads.get(task) ?? [])].flatMap((id) => placeWithId(env.root, id)?.shape ?? []),
  ];
  const hasSeenSecret = (task: Task) => (inputs.get(task) ?? inputs.set(task, inputsOf(task)).get(task)!).some(hides);
  const makers = tasksIn(env.root, snapshots).filter(({ kind }) => kind === 'compute' || kind === 'options');
  for (let count = 0; count < hidden.size;) {
    count = hidden.size;
    for (const task of makers)
      if (hasSeenSecret(task)) for (const leaf of leavesIn(task.shape)) hidden.add(declaredPattern(leaf));
  }
  return {
    hidden,
    hides,
    hasSeenSecret,
    containsSecret: (value) => wordsIn(value).some((text) => !isStandIn(text) && quotes(text)),
  };
}
