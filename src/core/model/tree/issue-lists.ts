// Reading issues by path, from the context's dictionaries.
import type { Issue, IssueDictionary } from '../../definition/rule.js';
import { type Shape } from '../../definition/shape.js';
import type { ShowErrors } from '../../definition/types.js';
import type { Context, Environment } from './context.js';
import { childShape, ISSUE, NONE, showsAtOnce, type Node, childPath } from './node.js';

/** A dictionary's issues at a path. */
export const entry = (dictionary: IssueDictionary, path: string) =>
  Object.hasOwn(dictionary, path) ? dictionary[path]! : NONE;

/** The errors and then the warnings at a path. */
export function issuesOn({ errors, warnings }: Context, path: string): readonly Issue[] {
  const first = entry(errors, path);
  const second = entry(warnings, path);
  return second.length ? [...first, ...second] : first;
}

/** When a field's issues are revealed: as it or the nearest field around it says, or else as the form does. */
export const showErrorsOf = (env: Environment, shape: Shape | undefined): ShowErrors =>
  shape ? (shape.spec.showErrors ?? showErrorsOf(env, shape.parent)) : env.showErrors;

/** Those of a node's issues that people get to see. */
export const shownOf = (env: Environment, shape: Shape, node: Node, issues: readonly Issue[]): readonly Issue[] =>
  node.revealed || showErrorsOf(env, shape) === 'always' ? issues : issues.filter(showsAtOnce);

/** The issues in a field and beneath it, in field order. With `env`, only those that are shown. */
export function issuesBeneath(context: Context, shape: Shape, node: Node, path: string, env?: Environment): Issue[] {
  const all: Issue[] = [];
  function collect(shape: Shape, node: Node, path: string): void {
    const issues = issuesOn(context, path);
    for (const issue of env ? shownOf(env, shape, node, issues) : issues) all.push(issue);

    node.children.forEach((child, index) => {
      if (child.flags & ISSUE) collect(childShape(shape, index), child, childPath(shape, path, index));
    });
  }
  collect(shape, node, path);
  return all;
}

const shown = new WeakMap<object, readonly Issue[]>();

/** The revealed issues of the whole form, in field order. They are collected only if someone asks. */
export function shownIssuesOf(context: Context, env: Environment): readonly Issue[] {
  const { issuesMark, tree } = context;
  if (!shown.has(issuesMark)) shown.set(issuesMark, issuesBeneath(context, env.root.shape, tree, '', env));
  return shown.get(issuesMark)!;
}
