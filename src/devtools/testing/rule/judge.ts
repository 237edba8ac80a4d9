// Calls a rule on one value, and says what is wrong with the way it answered.
import { isBlank, isThenable, problemsIn, type Shape } from '../../../core/internal/definition.js';
import { subjectFor } from '../arbitraries/limits.js';
import { toCode } from '../support/code.js';
import { copyOf, MutationDetector, sameContent } from '../support/data.js';
import { withTimeout } from '../support/promises.js';

/** Any rule, sync or async. */
export type AnyRule = (value: never, context: unknown) => unknown;

/** What the caller has said about a value. */
export type Expectation = 'accepts' | 'rejects' | undefined;

/** Something that a rule must not do. */
export interface Fault {
  /** Shrinking keeps to one kind. */
  readonly kind: 'throws' | 'verdict' | 'state' | 'mutation' | 'expectation' | 'disagreement' | 'time' | 'zone';
  readonly value: unknown;
  /** Ends the sentence "The rule …". */
  readonly what: string;
  readonly expected?: Expectation;
  readonly cause?: unknown;
}

/** Whether a value got no error, or else the fault. */
export type Judgement = boolean | Fault;

/** A rule with all that it is called with. */
export interface RuleUnderTest {
  readonly shape: Shape;
  /** Calls the rule once. */
  call(value: unknown): unknown;
  judge(value: unknown, expected?: Expectation): Promise<Judgement>;
}

/** The first error in a verdict. */
export const errorIn = (verdict: unknown) => problemsIn(verdict)?.find(({ severity }) => severity !== 'warning');

/** The fault of a judgement, if it has one. */
export const faultIn = (judgement: Judgement): Fault | undefined =>
  typeof judgement === 'object' ? judgement : undefined;

/** Joins a rule with its field and its context. */
export function ruleUnderTest(
  rule: AnyRule,
  shape: Shape,
  options: { context?: object | undefined; async?: boolean | undefined; agreesWith?: AnyRule | undefined },
): RuleUnderTest {
  const { agreesWith, async: isAsync = Symbol.toStringTag in rule } = options;
  const { signal } = new AbortController();
  const given = { values: {}, parent: {}, services: undefined, path: 'value', signal, ...options.context };
  const context = { ...given, ...subjectFor(shape) };
  const isSkipped = (value: unknown) => isAsync && isBlank(shape.spec, value);
  const call = (value: unknown) => (isSkipped(value) ? undefined : rule(value as never, context));

  async function compare(other: AnyRule, value: unknown, accepted: boolean): Promise<Judgement> {
    const fault = (what: string, cause?: unknown): Fault => ({ kind: 'disagreement', value, what, cause });
    try {
      const answer = other(copyOf(shape, value) as never, context);
      const verdict = isThenable(answer) ? await withTimeout(answer) : answer;
      if (!problemsIn(verdict)) return fault(`in agreesWith gives ${toCode(verdict)}, which is no verdict.`);
      if (accepted === !errorIn(verdict)) return accepted;
      return fault(`${accepted ? 'accepts' : 'rejects'} a value that agreesWith ${accepted ? 'rejects' : 'accepts'}.`);
    } catch (cause) {
      return fault(`in agreesWith throws ${toCode(cause)}.`, cause);
    }
  }

  async function judge(original: unknown, expected?: Expectation): Promise<Judgement> {
    // A copy, so that a rule that changes its input spoils no later case.
    const value = copyOf(shape, original);
    const fault = (kind: Fault['kind'], what: string, more?: object): Fault => ({
      kind,
      value: original,
      what,
      ...more,
    });
    const detector = new MutationDetector();
    for (const input of [value, given.values, given.parent]) detector.track(input);
    const verdicts: unknown[] = [];
    try {
      // A regular expression with the g flag answers differently every other time.
      while (verdicts.length < 3) {
        const verdict = call(value);
        verdicts.push(isThenable(verdict) ? await withTimeout(verdict) : verdict);
        const change = detector.changed();
        if (change) return fault('mutation', `changes its input, to ${toCode(change.is)}.`);
      }
    } catch (cause) {
      return fault('throws', `throws ${toCode(cause)}.`, { cause });
    }
    const [verdict] = verdicts;
    if (!problemsIn(verdict))
      return fault('verdict', `gives ${toCode(verdict)}, which is no verdict. To pass, give undefined.`);
    const other = verdicts.findIndex((one) => !sameContent(one, verdict));
    if (other > 0)
      return fault(
        'state',
        `answers differently for the same value: ${toCode(verdict)}, then ${toCode(verdicts[other])}.`,
      );
    const error = errorIn(verdict);
    if (error && expected === 'accepts')
      return fault('expectation', `rejects a value that it should accept: ${toCode(error.message)}`, { expected });
    if (!error && expected === 'rejects')
      return fault('expectation', 'accepts a value that it should reject.', { expected });
    return agreesWith && !isSkipped(value) ? compare(agreesWith, original, !error) : !error;
  }
  return { shape, call, judge };
}

/** The shortest text with the same kind of fault that taking characters away leads to. It is never blank. */
export async function shrinkText(rule: RuleUnderTest, fault: Fault): Promise<Fault> {
  if (rule.shape.spec.kind !== 'text' || fault.expected) return fault;
  let chars = [...(fault.value as string)];
  let tries = 0;
  for (let size = chars.length >> 1; size; size >>= 1) {
    for (let at = 0; at < chars.length && tries++ < 3000;) {
      const shorter = chars.toSpliced(at, size);
      const found = shorter.join('').trim() ? faultIn(await rule.judge(shorter.join(''))) : undefined;
      if (found?.kind === fault.kind) [fault, chars] = [found, shorter];
      else at += size;
    }
  }
  return fault;
}
