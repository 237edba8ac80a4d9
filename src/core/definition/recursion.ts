// Compiling a definition that contains itself. `lazy()` brings this along, so that other forms do not ship it.
import { audits } from './audit.js';
import { mistake } from './mistake.js';
import { forCompiled, type Recursion, type Shape, recursionIn } from './shape.js';
import type { Spec } from './spec.js';

/** The field that a spec stands for. A `lazy` that only leads back to itself stays as it is. */
export function resolveSpec(spec: Spec): Spec {
  for (let turns = 0; spec?.resolve && turns < 100; turns++) spec = spec.resolve();
  return spec;
}

/** The field that is declared at a pattern. What a `lazy` gives is audited only now. */
function resolveAt(form: string, pattern: string, declared: Spec): Spec {
  const spec = resolveSpec(declared);
  if (spec !== declared) audits()?.field(form, pattern, spec);
  return spec;
}

/** The shape of the same declared field one turn further up. */
function findRepeated({ spec: { fields, item }, name, parent }: Shape): Shape | undefined {
  for (let at = parent; at && (fields ?? item); at = at.parent)
    if ((at.spec.fields ?? at.spec.item) === (fields ?? item)) return at;
  return name === '*' ? parent?.repeats?.item : parent?.repeats?.fields?.get(name);
}

/** Tells a new shape which one it repeats. It throws if there would be no end to that. */
function link(shape: Shape, declared: Spec, compileItem: () => Shape): void {
  const { spec, depth, listDepth } = shape;
  const repeats = (shape.repeats = findRepeated(shape));

  // A function that makes its fields anew for each turn repeats nothing, but it too would go on for ever.
  if (spec.resolve || repeats?.listDepth === listDepth || (declared.resolve && depth > 50 * (listDepth + 1))) {
    const advice = 'lazy() leads back here with no end. Let the cycle pass through a list() or a record().';
    throw mistake(shape.form, shape.pattern, advice);
  }
  if (recursionIn(spec.item)) deferItem(shape, compileItem);
}

/** Has a list compile its rows when they are first asked for, since there is no end to them. */
function deferItem(list: Shape, compile: () => Shape): void {
  let children: readonly Shape[] | undefined;
  function compileItem(): readonly Shape[] {
    if (children) return children;
    const item = compile();
    audits()?.field(list.form, list.pattern, { kind: 'list', key: list.spec.key, item: item.spec });
    for (const step of list.waiting!) step(item);
    list.waiting = undefined;
    children = [item];
    forCompiled(item, (shape) => list.plan.onShape?.(shape));
    return children;
  }
  list.deferred = true;
  list.waiting = [];
  Object.defineProperties(list, {
    children: { get: compileItem, enumerable: true },
    item: { get: () => compileItem()[0], enumerable: true },
  });
}

function shapesIn(top: Shape): Shape[] {
  const shapes: Shape[] = [];
  const entered = new Set<unknown>();
  function add(shape: Shape, turns: number): void {
    shapes.push(shape);
    // A function may make the fields anew for each turn, and then only the count ends it.
    if (shape.deferred && (entered.has(shape.spec.item) || ++turns > 6)) return;
    if (shape.deferred) entered.add(shape.spec.item);
    for (const child of shape.children) add(child, turns);
  }
  add(top, 0);
  return shapes;
}

/** What is behind a `lazy` could not be audited as it was written. */
const audit: Recursion['audit'] = ({ form, spec }, attachment) =>
  audits()?.attachment({ name: form, ...spec }, attachment, resolveSpec);

/** What the compiler needs for a definition with a `lazy` in it. */
export const recursion: Recursion = { audit, resolveAt, link, shapesIn };

/** A shape's pattern with every turn of a recursion left out. */
export const declaredPattern = (shape: Shape): string =>
  shape.repeats ? declaredPattern(shape.repeats) : shape.pattern;
