// The flat dictionaries of issues by path. They follow the tree, and are copied at most once for an action.
import { equal, sameItems } from '../../definition/equal.js';
import type { Issue, IssueDictionary } from '../../definition/rule.js';
import type { Shape } from '../../definition/shape.js';
import type { Notification } from '../tree/context.js';
import { childPath, entry, issuesOn } from '../tree/issue-lists.js';
import { childShape, ISSUE, NONE, type Finding, type Node } from '../tree/node.js';
import type { Transaction } from './transaction.js';

type Entries = Map<string, readonly Issue[]>;

/** Listing the paths of a large object takes longer than filling one, so each dictionary hands its entries on. */
const madeFrom = new WeakMap<IssueDictionary, Entries>();

/** The entries of a dictionary, which the caller may change. */
export function takeEntries(dictionary: IssueDictionary): Entries {
  const entries = madeFrom.get(dictionary) ?? new Map(Object.entries(dictionary));
  madeFrom.delete(dictionary);
  return entries;
}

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
  const [children, olds] = [node?.children ?? NONE, old?.children ?? NONE];
  for (let index = 0; index < Math.max(children.length, olds.length); index++) {
    const [child, before] = [children[index], olds[index]];
    if (child === before || !(((child?.flags ?? 0) | (before?.flags ?? 0)) & ISSUE)) continue;
    compare(childShape(shape, index), child, before, childPath(shape, path, index), visit);
  }
}

/** Brings the dictionaries in line with the sealed tree, and gives what changed in them. */
export function updateDictionaries({ env, before, context }: Transaction): Notification[] {
  const { shape } = env.root;
  const notifications: Notification[] = [];
  const changed: { errors?: Entries; warnings?: Entries } = {};
  function put(name: 'errors' | 'warnings', path: string, issues: readonly Issue[]): void {
    if (sameItems(issues, entry(before[name], path))) return;
    const entries = (changed[name] ??= takeEntries(before[name]));
    if (issues.length) entries.set(path, issues);
    else entries.delete(path);
  }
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
    put(
      'errors',
      path,
      issues.filter(({ severity }) => severity === 'error'),
    );
    put(
      'warnings',
      path,
      issues.filter(({ severity }) => severity === 'warning'),
    );
    notifications.push({ type: 'errorsChanged', path, issues, added, removed });
  });
  for (const name of ['errors', 'warnings'] as const)
    if (changed[name]) context[name] = toDictionary(shape, changed[name]);
  context.issuesMark = {};
  return notifications;
}

/** A dictionary in which no field's name, such as `constructor`, finds something inherited. */
export function toDictionary(root: Shape, entries: Entries = new Map()): IssueDictionary {
  // An object without a prototype starts as a hash table, which takes many paths fastest.
  const dictionary = Object.create(null) as Record<string, readonly Issue[]>;
  entries.forEach((issues, path) => (dictionary[path] = issues));
  madeFrom.set(dictionary, entries);
  const clashes = Object.getOwnPropertyNames(Object.prototype).some((name) => root.fields!.has(name));
  return clashes ? dictionary : (Object.setPrototypeOf(dictionary, Object.prototype) as IssueDictionary);
}
