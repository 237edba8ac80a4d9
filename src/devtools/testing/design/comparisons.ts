// A rule that only compares its value gives one verdict between two limits. So a few values can stand for all.
import { aboutOf, type Task } from '../../../core/internal/definition.js';
import { boundsOf, builtInsOn } from '../arbitraries/limits.js';
import { scaleOf, type Scale } from '../arbitraries/scales.js';
import type { ObservedField } from '../simulation/observe.js';
import type { Attempt, FieldError } from './attempt.js';
import { fieldsBehind, originOf } from './causes.js';

/** A value at each limit of a field, and one on each side of it. */
export interface Representatives {
  readonly values: readonly unknown[];
  /** Whether an error that one of the values has holds for all that the value stands for. */
  readonly holdsBetween: (error: FieldError) => boolean;
}

const LITERAL = String.raw`-?\.?\d[\d_.]*(?:e\d+)?|["']\d{4}-\d\d-\d\d["']|null|undefined|void 0`;
/** What may stand before and after a comparison without taking one of its sides away. */
const BEFORE = String.raw`(?<=(?:[(,?:]|&&|\|\||=>|\breturn)\s*)`;
const AFTER = String.raw`(?=\s*(?:[),;:}]|&&|\|\||\?(?![.?])|$))`;
const ORDER = String.raw`\s*[<>]=?(?![<>=])\s*`;

/**
 * The literals that a function compares its first parameter with, and whether it has instead one comparison with
 * something else. It gives nothing if the source shows any other use of the parameter.
 */
export function comparisonsIn(source: string): { literals: string[]; hasOther: boolean } | undefined {
  const [head, inBrackets, bare] = /^(?:function\b[\w\s]*)?\(\s*(\w+)\s*(?=[,)])|^(\w+)\s*(?==>)/.exec(source) ?? [];
  if (!head || /\b(arguments|eval)\b|\[native code\]/.test(source)) return undefined;
  const name = String.raw`\b${inBrackets ?? bare}\b`;
  const all = (pattern: string) => new RegExp(pattern, 'g');
  const literals: string[] = [];
  let others = 0;
  const rest = source
    .slice(head.length)
    .replace(all(String.raw`${BEFORE}\((${name})\s*\?\?\s*(?:${LITERAL})\)`), '$1')
    .replace(all(String.raw`${BEFORE}${name}(?:${ORDER}|\s*[!=]==?\s*)(${LITERAL})${AFTER}`), (_, literal: string) => {
      literals.push(literal);
      return 'true';
    })
    .replace(all(String.raw`!${name}${AFTER}|${BEFORE}${name}(?=\s*(?:&&|\?(?![.?])))`), 'true')
    .replace(all(String.raw`${BEFORE}${name}${ORDER}|(?<![<>=])${ORDER}${name}${AFTER}`), () => (others++, ' < '));
  if (all(name).test(rest)) return undefined;
  const limits = literals.filter((literal) => /^[-.\d"']/.test(literal));
  // In a loop or an inner function, one comparison may be made with many limits.
  const mayRepeat = /=>.*=>|\b(for|while|function)\b/s.test(source.startsWith('function') ? `=>${rest}` : rest);
  if (others && (others > 1 || limits.length || mayRepeat)) return undefined;
  return { literals: limits, hasOther: others > 0 };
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
  const found = aboutOf(inner) ? undefined : comparisonsIn(Function.prototype.toString.call(inner));
  if (found?.hasOther) return limitOf(attempt, field, task, scale);
  return found?.literals.map((text) =>
    /^["']/.test(text) ? scale.toPoint(text.slice(1, -1) as never) : numberIn(text),
  );
}

const numberIn = (literal: string): number => Number(literal.replaceAll('_', ''));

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
