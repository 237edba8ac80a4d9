// The ways in which a schema can lead back to itself.
import { NAMED, SEVERAL, SINGLE } from './keywords.js';
import type { Keywords, Node } from './node.js';

const isKeywords = (node: unknown): node is Keywords => typeof node === 'object';

/** The subschemas that stand directly in a schema, booleans aside. */
export const subschemasOf = (node: Keywords): Keywords[] =>
  [
    SINGLE.map((keyword) => node[keyword]),
    [...SEVERAL, ...NAMED].flatMap((keyword) => Object.values(node[keyword] ?? {})),
  ]
    .flat()
    .filter(isKeywords);

/** A schema and all the subschemas in it, each once. */
export function reachableFrom(nodes: readonly Node[], partsOf = subschemasOf): Keywords[] {
  const found = new Set(nodes.filter(isKeywords));
  for (const node of found) for (const part of partsOf(node)) found.add(part);
  return [...found];
}

/** How many subschemas there are if each is written in place. It is `undefined` for a recursive schema. */
export function unfoldedSize(root: Node): number | undefined {
  const nodes = reachableFrom([root]);
  const uses = new Map<Keywords, number>();
  for (const part of nodes.flatMap(subschemasOf)) uses.set(part, (uses.get(part) ?? 0) + 1);
  // A subschema's turn comes once all that use it have had theirs, which in a cycle is never.
  const copies = new Map(nodes.filter((node) => !uses.has(node)).map((node) => [node, 1]));
  const ready = [...copies.keys()];
  for (const node of ready) {
    for (const part of subschemasOf(node)) {
      copies.set(part, (copies.get(part) ?? 0) + copies.get(node)!);
      if (!uses.set(part, uses.get(part)! - 1).get(part)) ready.push(part);
    }
  }
  return ready.length < nodes.length ? undefined : [...copies.values()].reduce((sum, count) => sum + count, 0);
}

/** Takes out each subschema that applies a schema around it to the same value again, and tells of that schema. */
export function cutEndlessLoops(nodes: Iterable<Keywords>, onLoop: (node: Keywords) => void): void {
  const isOpen = new Map<Keywords, boolean>();
  function visitAt(holder: object, key: string, neutral: boolean): void {
    const node = (holder as Record<string, unknown>)[key];
    if (!isKeywords(node)) return;
    if (!isOpen.get(node)) return visit(node);
    onLoop(node);
    Object.assign(holder, { [key]: neutral });
  }
  function visit(node: Keywords): void {
    if (isOpen.has(node)) return;
    isOpen.set(node, true);
    for (const keyword of ['not', 'if', 'then', 'else']) visitAt(node, keyword, keyword !== 'not');
    for (const keyword of ['allOf', 'dependentSchemas', 'anyOf', 'oneOf']) {
      const holder = node[keyword] ?? {};
      for (const key of Object.keys(holder)) visitAt(holder, key, keyword !== 'anyOf' && keyword !== 'oneOf');
    }
    isOpen.set(node, false);
  }
  for (const node of nodes) visit(node);
}
