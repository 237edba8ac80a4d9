// Proves from the parameters of a field's built-in rules that no value but a blank one meets them all.
import type { About } from '../../../core/internal/definition.js';
import { argsOf, boundsOf, builtInsOf, lengthsOf } from '../arbitraries/limits.js';
import { scaleOf } from '../arbitraries/scales.js';
import type { ObservedField } from '../simulation/observe.js';
import { named, toCode } from '../support/code.js';
import type { Attempt } from './attempt.js';
import { ALL_CHARACTERS, charactersOfPattern, lengthsOfPattern } from './patterns.js';

/** Why a field can have no value. */
export interface Contradiction {
  readonly why: string;
  /** The field, and the siblings whose rules take part. */
  readonly fields: readonly ObservedField[];
}

/** The shortest text that a format takes, and the characters that it cannot do without. */
const FORMATS: Readonly<Record<string, readonly [shortest: number, needs: string]>> = {
  email: [3, '@'],
  url: [3, ':'],
  creditCard: [12, ''],
};

/** A built-in rule as it was written, without its options. */
export const ruleText = ({ code, args }: About): string =>
  `${code}(${args.map((one) => (one instanceof RegExp ? String(one) : typeof one === 'function' ? one.name || '…' : toCode(one))).join(', ')})`;

/** Finds a contradiction among the rules that apply to a field now. */
export function contradictionAt(attempt: Attempt, subject: ObservedField): Contradiction | undefined {
  const { spec, parent } = subject.place.shape;
  const involved = new Set([subject]);
  const siblings = [...attempt.now.fields.values()].filter(
    ({ place, state }) =>
      parent?.fields &&
      place.parent?.id === subject.place.parent!.id &&
      state.active &&
      place.shape.spec.kind === spec.kind,
  );

  /** A condition that reads the field itself may switch its rule off for some value, so such a rule does not count. */
  const ownRules = ({ place }: ObservedField): About[] =>
    place.shape.tasks.flatMap(({ kind, callback, scope }) =>
      (kind === 'rule' ? builtInsOf(callback) : []).filter(({ options: { when, severity } }) => {
        const condition = when && attempt.evaluate(when, place, scope);
        const readsOwn = condition?.reads.some((id) => id === place.id || id === subject.place.id);
        return severity !== 'warning' && (!condition || (condition.result && !readsOwn));
      }),
    );
  const names = (field: ObservedField, code: string, other: ObservedField) =>
    argsOf<[string]>(ownRules(field), code).some(([name]) => name === other.place.shape.name);
  const twins = siblings.filter((other) => names(subject, 'sameAs', other) || names(other, 'sameAs', subject));
  const rules = [subject, ...twins].flatMap(ownRules);
  for (const twin of twins) involved.add(twin);

  /** The bound on one side, also through the required siblings that it must lie beyond. `sign` is 1 for the lower. */
  function boundOf(
    field: ObservedField,
    sign: 1 | -1,
    trail: readonly ObservedField[],
  ): [point: number, strict: boolean] {
    if (trail.includes(field)) return [Infinity, true];
    const scale = scaleOf(spec)!;
    const isDiscrete = spec.kind !== 'number';
    const [own, others] = sign > 0 ? ['greaterThan', 'lessThan'] : ['lessThan', 'greaterThan'];
    const points = boundsOf(field === subject ? rules : ownRules(field))[sign > 0 ? 0 : 1].map((bound: string) => {
      // As an upper bound of a date with a time, a bare date stands for its whole day.
      const wholeDay = spec.kind === 'dateTime' && sign < 0 && bound.length === 10 ? 86_399 : 0;
      return sign * (scale.toPoint(bound as never) + wholeDay);
    });
    const least = Math.max(-Infinity, ...points);
    let best: [number, boolean] = [isDiscrete ? Math.ceil(least) : least, false];
    for (const other of siblings) {
      if (!other.state.required || !(names(field, own, other) || names(other, others, field))) continue;
      involved.add(other);
      const [point] = boundOf(other, sign, [...trail, field]);
      if (point >= best[0]) best = isDiscrete ? [point + 1, false] : [point, true];
    }
    return best;
  }

  function hasNoPoint(): boolean {
    const [[low, above], [negated, below]] = [boundOf(subject, 1, []), boundOf(subject, -1, [])];
    const high = -negated;
    const missesStep = ([step]: [number]) => Math.ceil(low / step - 1e-6) > Math.floor(high / step + 1e-6);
    return low > high || (low === high && (above || below)) || argsOf<[number]>(rules, 'step').some(missesStep);
  }

  function hasNoLength(): boolean {
    const formats = rules.flatMap(({ code }) => (Object.hasOwn(FORMATS, code) ? [FORMATS[code]!] : []));
    const excluded = [...argsOf<[string]>(rules, 'excludeChars').join('')];
    const patterns = argsOf<[RegExp | string]>(rules, 'pattern').flat();
    const alphabets = patterns.map(charactersOfPattern);
    const usable = ALL_CHARACTERS.filter(
      (char) => !excluded.includes(char) && alphabets.every((all) => all.includes(char)),
    );
    if (formats.some(([, needs]) => needs && !usable.includes(needs))) return true;
    const offered = spec.kind === 'choices' && !subject.place.shape.dynamicOptions ? spec.options!.length : Infinity;
    const all = [
      [1, offered],
      lengthsOf(rules),
      ...formats.map(([shortest]) => [shortest, Infinity]),
      ...patterns.map((expression) => lengthsOfPattern(expression, usable)),
    ];
    const least = Math.max(...all.map(([shortest]) => shortest!));
    return least === Infinity || least > Math.min(...all.map(([, longest]) => longest!));
  }

  if (!(scaleOf(spec) ? hasNoPoint() : /^(text|list|choices)$/.test(spec.kind) && hasNoLength())) return undefined;
  const listed = Array.from(involved, (field) => {
    const texts = ownRules(field)
      .filter(({ code }) => code !== 'required')
      .map(ruleText);
    return texts.length ? `${texts.join(', ')} on ${named(field.path)}` : '';
  });
  return { why: `No value meets these rules together: ${listed.filter(Boolean).join('; ')}.`, fields: [...involved] };
}
