// The flat dictionaries of issues by path. They follow the tree, and are copied at most once for an action.
import { equal, sameItems } from '../../definition/equal.js';
import type { Issue, IssueDictionary } from '../../definition/rule.js';
import type { Shape } from '../../definition/shape.js';
import type { Notification } from '../tree/context.js';
import { entry, issuesOn } from '../tree/issue-lists.js';
import { childShape, ISSUE, NONE, type Finding, type Node, childPath } from '../tree/node.js';
import type { Transaction } from './transaction.js';

/** Visits each path whose findings may differ between two trees. Rows are paired by position, as paths are. */
function compare(
  shape: Shape,
  node: Node | undefined,
  old: Node | undefined,
  path: string,
  visit: (path: string, findings: readonly Finding[]) => void,
): void {
  const findings = node?.issues ?? NONE;
  if (findings !== (old?.issues ?? NONE)) visit(path, findings);
  const children = node?.children ?? NONE;
  const olds = old?.children ?? NONE;
  for (let index = 0; index < Math.max(children.length, olds.length); index++) {
    const child = children[index];
    const before = olds[index];
    if (child === before || !(((child?.flags ?? 0) | (before?.flags ?? 0)) & ISSUE)) continue;
    compare(childShape(shape, index), child, before, childPath(shape, path, index), visit);
  }
}

/** Brings the dictionaries in line with the sealed tree, and gives what changed in them. */
export function updateDictionaries({ env, before, context }: Transaction): Notification[] {
  const { shape } = env.root;
  const notifications: Notification[] = [];
  const copies: Record<string, Record<string, readonly Issue[]>> = {};

  compare(shape, context.tree, before.tree, '', (path, findings) => {
    const old = issuesOn(before, path);
    const removed = [...old];
    const added: Issue[] = [];
    const issues = findings.map((finding) => {
      const issue = { path, ...finding };
      const same = removed.findIndex((other) => equal(other, issue));
      if (same < 0) added.push(issue);
      return same < 0 ? issue : removed.splice(same, 1)[0]!;
    });
    if (sameItems(issues, old)) return;
    for (const name of ['errors', 'warnings'] as const) {
      const own = issues.filter(({ severity }) => `${severity}s` === name);
      if (sameItems(own, entry(before[name], path))) continue;
      const dictionary = (context[name] = copies[name] ??= copyDictionary(shape, before[name]));
      if (own.length) dictionary[path] = own;
      else delete dictionary[path];
    }
    notifications.push({ type: 'errorsChanged', path, issues, added, removed });
  });

  context.issuesMark = {};
  return notifications;
}

/** A copy of a dictionary, in which no field's name, such as `constructor`, finds something inherited. */
export function copyDictionary(root: Shape, dictionary?: IssueDictionary): Record<string, readonly Issue[]> {
  const clashes = root.children.some(({ name }) => name in Object.prototype);
  // An object without a prototype starts as a hash table, which takes many paths fastest.
  const copy: object = Object.assign(Object.create(null), dictionary);
  return (clashes ? copy : Object.setPrototypeOf(copy, Object.prototype)) as Record<string, readonly Issue[]>;
}
