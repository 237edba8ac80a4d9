// Meets the built-in rules that compare a field with a sibling.
import type { Shape } from '../../../core/internal/definition.js';
import { builtInsOn, passesAlone } from './limits.js';
import { scaleOf } from './scales.js';

type Bag = Record<string, unknown>;

/** A value for `field` a little above or below another, if the field's own rules take it. */
function valueNear(field: Shape, anchor: unknown, distance: number): unknown {
  const scale = scaleOf(field.spec);
  const point =
    scale &&
    scale.toPoint(anchor as never) +
      distance * (field.spec.kind === 'dateTime' ? 3600 : field.spec.kind === 'time' ? 60 : 1);
  if (!scale || !(point! >= scale.ends[0] && point! <= scale.ends[1])) return undefined;
  const value = scale.toValue(point!);
  return field.spec.admit!(value, false) !== undefined && passesAlone(field, value) ? value : undefined;
}

/**
 * Meets `sameAs` by copying, and `greaterThan` and `lessThan` by moving one value near the other or by swapping them.
 * A value that the user's arbitrary gave stays where it is.
 */
export function withSiblingRulesMet(shape: Shape, values: Bag, isGiven: (field: Shape) => boolean): Bag {
  const group = { ...values };
  const rules = shape.children.flatMap((field) =>
    builtInsOn(field).map(({ code, args }) => ({ code, field, other: shape.fields!.get(args[0] as string)! })),
  );
  const pairs = rules.filter(({ code }) => code === 'greaterThan' || code === 'lessThan');
  // One round for each pair sorts a chain of any length.
  for (const [turn, { code, field, other }] of pairs.flatMap(() => pairs).entries()) {
    const [low, high] = code === 'lessThan' ? [field, other] : [other, field];
    const [a, b] = [group[low.name], group[high.name]];
    if (a == null || b == null || (isGiven(low) && isGiven(high))) continue;
    const scale = scaleOf(high.spec);
    const gap = scale ? Math.round(Math.abs(scale.toPoint(b as never) - scale.toPoint(a as never))) || 0 : 0;
    // Some pairs that are in order are brought close too, because a rule often limits the distance.
    if (a < b && (turn >= pairs.length || gap % 2)) continue;
    const [moved, near] = isGiven(high)
      ? [low, valueNear(low, b, -1 - (gap % 13))]
      : [high, valueNear(high, a, 1 + (gap % 13))];
    if (near !== undefined) group[moved.name] = near;
    else if (a > b && !isGiven(low) && !isGiven(high)) Object.assign(group, { [low.name]: b, [high.name]: a });
  }
  for (const { code, field, other } of rules) {
    const [from, to] = isGiven(field) ? [field, other] : [other, field];
    if (code === 'sameAs' && !isGiven(to)) group[to.name] = group[from.name];
  }
  return group;
}
