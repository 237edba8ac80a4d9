// From a posted name to the field that it stands for.
import { oncePer, splitPath, withoutBrackets, type Shape } from '../core/internal/definition.js';
import type { Budget } from './limits.js';

/** A field's name, a row's index or a record's key. */
export type Step = string | number;

/** How far a name leads. */
export interface Route {
  readonly shape: Shape;
  readonly steps: readonly Step[];
  /** Whether all of the name was used. */
  readonly isWhole: boolean;
  /** The steps that lead nowhere. */
  readonly rest: readonly string[];
}

const isIndex = (step: string): boolean => /^(0|[1-9]\d*)$/.test(step);

/** Whether two steps into a record name a part of a row, as `0.key` does, and not a key. */
export const namesRow = (step: string, next: string | undefined): boolean =>
  isIndex(step) && (next === 'key' || next === 'value');

function followSteps(root: Shape, names: readonly string[], budget: Budget): Route {
  let shape = root;
  const steps: Step[] = [];
  for (const [at, name] of names.entries()) {
    if (shape.computed) break;
    budget.enter(shape);
    const { item, fields, spec } = shape;
    const isKey = spec.record && !namesRow(name, names[at + 1]);
    const next = isKey
      ? !name.includes('[') && item!.fields!.get('value')
      : item
        ? isIndex(name) && item
        : fields?.get(name);
    if (!next) {
      // Libraries number the chosen options, as in `tags[0]`.
      const isOption = spec.kind === 'choices' && at === names.length - 1 && isIndex(name);
      return { shape, steps, isWhole: isOption, rest: names.slice(at) };
    }
    steps.push(item && !isKey ? Number(name) : name);
    shape = next;
  }
  return { shape, steps, isWhole: true, rest: [] };
}

/** By their paths, the routes to the fields that are in no list, as they become known. */
const routesOf = /* @__PURE__ */ oncePer((_: Shape) => new Map<string, Route>());

/** Follows a name as a path, or else with its brackets as steps, since a field may have brackets in its own name. */
export function follow(root: Shape, name: string, budget: Budget): Route {
  const routes = routesOf(root);
  const known = routes.get(name);
  if (known) return known;
  const plain = followSteps(root, splitPath(name), budget);
  if (name === plain.shape.pattern && !plain.shape.listDepth) routes.set(name, plain);
  if (plain.isWhole || !name.includes('[')) return plain;
  // Only the last brackets may be empty: `lines[][price]` does not say which row is meant. Nor is `a[b` a path.
  const end = name.search(/\[\].|\[[^[\]]*(\[|$)/s);
  const bracketed = followSteps(root, splitPath(withoutBrackets(end < 0 ? name : name.slice(0, end))), budget);
  if (bracketed.steps.length <= plain.steps.length) return plain;
  return { ...bracketed, isWhole: bracketed.isWhole && end < 0 };
}
