import * as fc from 'fast-check';
import { defineForm, type FieldSpec, type Values, type Verdict } from '../../index.js';
import { isBlank, isLeaf, isObject, isThenable, planOf, problemsIn, type Spec } from '../../internal/definition.js';
import { anyLeaves } from '../arbitraries/any-leaves.js';
import { toCode } from '../support/code.js';
import { sameContent, copyOf, MutationDetector } from '../support/data.js';
import { findSlowText } from './timing.js';
import { builtInsOf, subjectFor } from '../arbitraries/limits.js';
import { search, searchOptions, weighted, type SearchOptions } from '../support/search.js';
import { generatorsFor } from '../arbitraries/generators.js';
import { withTimeout } from '../support/promises.js';

/** The options of `checkRule`. */
export interface CheckRuleOptions<F extends FieldSpec, Context> extends SearchOptions {
  /** The field that the rule is for, such as `text()`. The bounds of its own rules are tried too. */
  readonly field: F;
  /** Values that must get no error. */
  readonly accepts?: fc.Arbitrary<Values<F>> | undefined;
  /** Values that must get an error. */
  readonly rejects?: fc.Arbitrary<Values<F>> | undefined;
  /** What the rule reads of its context: `values`, `parent`, `services`. */
  readonly context?: Partial<Context> | undefined;
  /** It is for `.asyncRule()`, which is never given a blank value. An `async` function is taken to be. */
  readonly async?: boolean | undefined;
}

/** What a `checkRule` that passed has covered. */
export interface RuleReport {
  readonly seed: number;
  /** How many values got no error. */
  readonly accepted: number;
  /** How many got one. */
  readonly rejected: number;
}

type Expectation = 'accepts' | 'rejects' | undefined;

interface Fault {
  /** The value as code, from before the rule saw it. */
  readonly value: string;
  readonly what: string;
  readonly expected?: Expectation;
  readonly cause?: unknown;
}

const LONG_TEXTS = ['a', ' ', '1', '😀', 'a b'].map((unit) => unit.repeat(10_000));

function failure({ value, what, expected, cause }: Fault, seed: number): Error {
  const lines = [
    `The rule ${what}`,
    `Value: ${value}`,
    '',
    `Found with seed ${seed}. To see it again:`,
    '',
    expected
      ? `await checkRule(rule, { ...options, ${expected}: fc.constant(${value}) });`
      : `await rule(${value}, context);`,
  ];
  return Object.assign(new Error(lines.join('\n'), cause === undefined ? {} : { cause }), { seed });
}

/**
 * Runs a sync or an async rule over the values that a field can hold, weighted to the awkward ones. It rejects with the
 * smallest value for which the rule throws, gives no verdict, wavers, changes its input, takes time that explodes, or
 * disagrees with `accepts` or `rejects`.
 */
export async function checkRule<F extends FieldSpec, Context>(
  rule: (value: never, context: Context) => Verdict | PromiseLike<Verdict>,
  options: CheckRuleOptions<F, NoInfer<Context>>,
): Promise<RuleReport>;
export async function checkRule(
  rule: (value: never, context: unknown) => unknown,
  options: CheckRuleOptions<FieldSpec, object>,
): Promise<RuleReport> {
  if (typeof rule !== 'function') throw new Error('checkRule() takes a rule, which is a function, first.');
  if (!isObject(options?.field))
    throw new Error('checkRule() takes the field that the rule is for: { field: text() }.');
  const { seed, runs } = searchOptions('checkRule', options, 1000);
  const { root } = planOf(defineForm('checkRule', { value: options.field }));
  const shape = root.children[0]!;
  const spec: Spec = shape.spec;
  const isAsync = options.async ?? Symbol.toStringTag in rule;
  const { signal } = new AbortController();
  const given = { values: {}, parent: {}, services: undefined, path: 'value', signal, ...options.context };
  const context = { ...given, ...subjectFor(shape) };
  const report = { seed, accepted: 0, rejected: 0 };

  async function judge([original, expected]: [unknown, Expectation]): Promise<Fault | undefined> {
    // A copy, so that a rule that changes its input spoils no later case.
    const value = copyOf(shape, original);
    const code = toCode(value);
    const fault = (what: string, more?: Partial<Fault>): Fault => ({ value: code, what, ...more });
    const detector = new MutationDetector();
    for (const input of [value, given.values, given.parent]) detector.track(input);
    const verdicts: unknown[] = [];
    try {
      // A regular expression with the g flag answers differently every other time.
      while (verdicts.length < 3) {
        const verdict = isAsync && isBlank(spec, value) ? undefined : rule(value as never, context);
        verdicts.push(isThenable(verdict) ? await withTimeout(verdict) : verdict);
        if (detector.changed()) return fault(`changes its input, to ${toCode(detector.changed()!.is)}.`);
      }
    } catch (cause) {
      return fault(`throws ${toCode(cause)}.`, { cause });
    }
    const [verdict] = verdicts;
    const problems = problemsIn(verdict);
    if (!problems) return fault(`gives ${toCode(verdict)}, which is no verdict. To pass, give undefined.`);
    const other = verdicts.findIndex((one) => !sameContent(one, verdict));
    if (other > 0)
      return fault(`answers differently for the same value: ${toCode(verdict)}, then ${toCode(verdicts[other])}.`);
    const error = problems.find(({ severity }) => severity !== 'warning');
    report[error ? 'rejected' : 'accepted']++;
    if (error && expected === 'accepts')
      return fault(`rejects a value that it should accept: ${toCode(error.message)}`, { expected });
    return !error && expected === 'rejects' ? fault('accepts a value that it should reject.', { expected }) : undefined;
  }

  // First, since the search below would hang on the very text that this looks for.
  if (spec.kind === 'text') {
    const run = (text: string) => {
      try {
        const verdict = rule(text as never, context);
        if (isThenable(verdict)) verdict.then(undefined, () => {});
      } catch {
        // The search reports this, for a smaller value.
      }
    };
    const found = findSlowText(run, isAsync ? [''] : ['', 'a@', 'http://']);
    if (found) {
      const { text, milliseconds, shorter } = found;
      const times = `${milliseconds.toFixed(0)} ms for ${text.length} characters, ${shorter.milliseconds.toFixed(1)} ms for ${shorter.length}`;
      throw failure({ value: toCode(text), what: `takes time that explodes with length: ${times}.` }, seed);
    }
  }

  const held = isLeaf(spec) ? anyLeaves(shape, builtInsOf(rule)) : generatorsFor(root).any(shape);
  const cases = (values: fc.Arbitrary<unknown> | undefined, expected: Expectation, weight: number) =>
    [values ? weight : 0, fc.tuple(values ?? held, fc.constant(expected))] as [
      number,
      fc.Arbitrary<[unknown, Expectation]>,
    ];
  const all = weighted(
    cases(held, undefined, 30),
    cases(spec.kind === 'text' ? fc.string({ unit: 'binary' }) : undefined, undefined, 5),
    cases(spec.kind === 'text' ? fc.constantFrom(...LONG_TEXTS) : undefined, undefined, 1),
    cases(spec.kind === 'number' ? fc.double({ noNaN: true, noDefaultInfinity: true }) : undefined, undefined, 5),
    cases(options.accepts, 'accepts', 18),
    cases(options.rejects, 'rejects', 18),
  );
  const fault = await search(all, judge, { seed, runs });
  if (fault) throw failure(fault, seed);
  return report;
}
