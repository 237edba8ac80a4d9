// A rule that only compares its value gives one verdict between two limits. So a few values can stand for all.
import type { AnyNode } from 'acorn';
import { aboutOf, type Task } from '../../../core/internal/definition.js';
import { boundsOf, builtInsOn } from '../arbitraries/limits.js';
import { scaleOf, type Scale } from '../arbitraries/scales.js';
import type { ObservedField } from '../simulation/observe.js';
import type { Attempt, FieldError } from './attempt.js';
import { fieldsBehind, originOf } from './causes.js';
import { usesOfValue } from '../support/source.js';

/** A value at each limit of a field, and one on each side of it. */
export interface Representatives {
  readonly values: readonly unknown[];
  /** Whether an error that one of the values has holds for all that the value stands for. */
  readonly holdsBetween: (error: FieldError) => boolean;
}

/** The number, the day or the blank that a part of the syntax spells out. */
function literalOf(node: AnyNode): number | string | null | undefined {
  if (node.type === 'UnaryExpression' && node.operator === '-')
    return node.argument.type === 'Literal' ? -Number(node.argument.value) : undefined;
  if (
    node.type === 'UnaryExpression' ? node.operator === 'void' : node.type === 'Identifier' && node.name === 'undefined'
  )
    return null;
  const value =
    node.type === 'Literal'
      ? node.value
      : node.type === 'TemplateLiteral' && !node.expressions.length
        ? node.quasis[0]!.value.cooked
        : undefined;
  return value === null || typeof value === 'number' || /^\d{4}-\d\d-\d\d$/.test(String(value))
    ? (value as number | string | null)
    : undefined;
}

/**
 * The literals that a function compares its first parameter with, and whether it has instead one comparison with
 * something else. It gives nothing if the source shows any other use of the parameter.
 */
export function comparisonsIn(rule: object): { literals: (number | string)[]; hasOther: boolean } | undefined {
  const uses = usesOfValue(rule);
  const literals: (number | string)[] = [];
  let others = 0;
  for (const use of uses ?? []) {
    // Coverage puts a counter before an operand, and `value ?? 0` only stands in for a blank.
    const isWrapper = (node: AnyNode, at: number) =>
      node.type === 'SequenceExpression' ||
      (node.type === 'LogicalExpression' &&
        node.operator === '??' &&
        node.left === use[at - 1] &&
        literalOf(node.right) !== undefined);
    const at = use.findIndex((node, index) => index > 0 && !isWrapper(node, index));
    const [own, outer] = [use[at - 1]!, use[at]!];
    const isTested =
      outer.type === 'UnaryExpression'
        ? outer.operator === '!'
        : outer.type === 'LogicalExpression'
          ? outer.operator === '&&' && outer.left === own
          : 'test' in outer && outer.test === own;
    if (isTested) continue;
    if (outer.type !== 'BinaryExpression' || !/^([<>]=?|[!=]==?)$/.test(outer.operator)) return undefined;
    const limit = literalOf(outer.left === own ? outer.right : outer.left);
    if (limit != null) literals.push(limit);
    // In a loop or an inner function, one comparison may be made with many limits.
    const mayRepeat = use.slice(0, -1).some(({ type }) => /Function|^For|While/.test(type));
    if (limit === undefined && (mayRepeat || !/[<>]/.test(outer.operator) || others++)) return undefined;
  }
  return uses && !(others && literals.length) ? { literals, hasOther: others > 0 } : undefined;
}

/** Whether a rule fails now, or `undefined` if it also comes by its field's value through other fields. */
function fails(attempt: Attempt, field: ObservedField, { position }: Task): boolean | undefined {
  const { id } = field.place;
  const run = attempt.current(field)!.node.runs[position];
  if (fieldsBehind(attempt, run?.reads ?? []).some(({ place }) => place.id === id)) return undefined;
  return !!run?.findings?.[id]?.some(({ severity }) => severity !== 'warning');
}

/** The two neighbours between which a rule with one comparison changes its verdict, if it does. */
async function limitOf(attempt: Attempt, field: ObservedField, task: Task, scale: Scale) {
  const isWhole = field.place.shape.spec.kind !== 'number';
  const verdictAt = async (point: number) => {
    await attempt.set(field, scale.toValue(point));
    return fails(attempt, field, task);
  };
  const limits: number[] = [];
  // Zero is left out, since `value && …` treats it as blank.
  const least = isWhole ? 1 : Number.MIN_VALUE;
  for (const side of [[scale.ends[0], -least] as const, [least, scale.ends[1]] as const]) {
    let [low, high] = side;
    const [atLow, atHigh] = [await verdictAt(low), await verdictAt(high)];
    if (atLow === undefined || atHigh === undefined) return undefined;
    while (atLow !== atHigh) {
      // The geometric middle crosses the 600 orders of magnitude of a number in a few steps.
      const isWide = high / low > 4 || low / high > 4;
      const exact = isWide ? Math.sign(low) * Math.abs(low) ** 0.5 * Math.abs(high) ** 0.5 : low / 2 + high / 2;
      const middle = isWhole ? Math.round(exact) : exact;
      if (middle <= low || middle >= high) break;
      if ((await verdictAt(middle)) === atLow) low = middle;
      else high = middle;
    }
    limits.push(low, high);
  }
  return limits;
}

/** The limits of one of a field's rules, if it is known to do nothing but compare. Built-in bounds are added later. */
async function limitsOf(attempt: Attempt, field: ObservedField, task: Task, scale: Scale) {
  const about = aboutOf(task.callback);
  if (about && about.code !== 'rule') return /^(required|min|max|range)$/.test(about.code) ? [] : undefined;
  const inner = (about?.args[0] as object | undefined) ?? task.callback;
  const found = aboutOf(inner) ? undefined : comparisonsIn(inner);
  if (found?.hasOther) return limitOf(attempt, field, task, scale);
  return found?.literals.map((limit) => (typeof limit === 'number' ? limit : scale.toPoint(limit as never)));
}

/** The values that stand for all those of a number or a date, as far as its comparing rules can tell them apart. */
export async function representativesOf(attempt: Attempt, field: ObservedField): Promise<Representatives | undefined> {
  const { shape, id } = field.place;
  const { kind, blank } = shape.spec;
  const hasHook = attempt
    .lineage(field)
    .some(({ place }) => place.shape.tasks.some((task) => /^chang/.test(task.kind)));
  if (!/^(number|integer|date)$/.test(kind) || hasHook) return undefined;
  const scale = scaleOf(shape.spec)!;
  const limits = [0, ...scale.ends, ...boundsOf(builtInsOn(shape)).flat().map(scale.toPoint)];
  const comparing = new Set<Task>();
  const restore = attempt.checkpoint();
  for (const task of shape.tasks.filter((one) => one.kind === 'rule')) {
    const found = await limitsOf(attempt, field, task, scale);
    if (!found || found.some(Number.isNaN)) continue;
    comparing.add(task);
    limits.push(...found);
  }
  await restore();
  limits.sort((a, b) => a - b);
  const points = limits.flatMap((limit, index) =>
    kind === 'number'
      ? [limit, limit / 2 + (limits[index + 1] ?? limit) / 2]
      : [-1, 0, 1].map((step) => Math.floor(limit) + step),
  );
  const held = [...new Set(points)].filter((point) => point >= scale.ends[0] && point <= scale.ends[1]);
  return {
    values: [...held.map(scale.toValue), blank],
    holdsBetween(error) {
      const [at, task] = originOf(attempt, error) ?? [];
      return at?.place.id === id && comparing.has(task!) && fails(attempt, field, task!) === true;
    },
  };
}
