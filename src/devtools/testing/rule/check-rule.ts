import * as fc from 'fast-check';
import {
  defineForm,
  type FieldSpec,
  type Values,
  type Verdict,
  type LeafSpec,
  type AnyDefinition,
  type ValueAt,
  type Pattern,
  type Services,
  type PartialValues,
} from '../../../index.js';
import { isBlank, isLeaf, isObject, planOf, type About, type Shape } from '../../../core/internal/definition.js';
import { anyLeaves } from '../arbitraries/any-leaves.js';
import { generatorsFor } from '../arbitraries/generators.js';
import { alwaysErrors, builtInsOf, builtInsOn, lengthsOf, passesAlone } from '../arbitraries/limits.js';
import { toCode, named } from '../support/code.js';
import { refuseUnknownOptions, search, searchOptions, weighted, type SearchOptions } from '../support/search.js';
import { tryLengths, valueBoundaries } from './boundaries.js';
import { faultIn, ruleUnderTest, shrinkText, type AnyRule, type Expectation, type Fault } from './judge.js';
import { neighboursOf, stretchesOf } from './near-misses.js';
import type { Surprise } from './odd-characters.js';
import { surprisesNear } from './surprises.js';
import { availableZones, checkZones, daysAround, CLOCK_CHANGES } from './time-zones.js';
import { checkTime } from './timing.js';
import { matching } from '../arbitraries/valid-leaves.js';
import { findBinarySlip } from './arithmetic.js';
import { literalsIn } from '../support/source.js';
import { rulesAt, varyOthers } from './in-form.js';

/** The options of `checkRule`. */
export interface CheckRuleOptions<F extends FieldSpec, Context> extends SearchOptions {
  /** The field that the rule is for, such as `text()`. The bounds of its own rules are tried too. */
  readonly field: F;
  /** Values that must get no error. Their near misses are tried too, and the odd ones are listed in `surprises`. */
  readonly examples?: readonly Values<F>[] | undefined;
  /** Another rule that must accept the same values, such as the server's or the one that is being replaced. */
  readonly agreesWith?: ((value: Values<F>, context: Context) => Verdict | PromiseLike<Verdict>) | undefined;
  /** Values that must get no error. */
  readonly accepts?: fc.Arbitrary<Values<F>> | undefined;
  /** Values that must get an error. */
  readonly rejects?: fc.Arbitrary<Values<F>> | undefined;
  /** What the rule reads of its context: `values`, `parent`, `services`. */
  readonly context?: Partial<Context> | undefined;
  /** It is for `.asyncRule()`, which is never given a blank value. An `async` function is taken to be. */
  readonly async?: boolean | undefined;
  /** With `false`, the rule's time on long text is not checked. */
  readonly timing?: boolean | undefined;
  /** With `false`, the rule is not run in other time zones. */
  readonly timeZones?: boolean | undefined;
}

/** The options of `checkRule`, with plain arrays for `accepts` and `rejects` too. */
type WithArrays<Options, Value> = Omit<Options, 'accepts' | 'rejects'> & {
  readonly [Name in 'accepts' | 'rejects']?: fc.Arbitrary<Value> | readonly Value[] | undefined;
};

/** The options of `checkRule` for a field of a definition. */
export type CheckFieldOptions<D extends AnyDefinition, P> = WithArrays<
  Omit<CheckRuleOptions<LeafSpec<ValueAt<D, P>>, object>, 'field' | 'context' | 'async'>,
  ValueAt<D, P>
> & {
  /** The other fields, for `examples`, `accepts` and `rejects`. By default as the form starts. */
  readonly values?: PartialValues<D> | undefined;
  readonly services?: Services<D> | undefined;
};

/** What a `checkRule` that passed has covered. */
export interface RuleReport {
  readonly seed: number;
  /** How many of the random values were not blank and got no error. */
  readonly accepted: number;
  /** How many were not blank and got one. */
  readonly rejected: number;
  /** How many were blank. Most rules let those pass, which shows nothing. */
  readonly blank: number;
  /** The few accepted values that most look like a slip. They are for a person to judge. */
  readonly surprises: readonly Surprise<unknown>[];
  /** The time zones in which the rule was run. None where the runtime cannot change its zone. */
  readonly timeZones: readonly string[];
}

type Options = Omit<CheckRuleOptions<FieldSpec, object>, 'agreesWith'> & { readonly agreesWith?: AnyRule | undefined };

const OPTIONS = 'field examples agreesWith accepts rejects context async timing timeZones seed runs'.split(' ');
const MOST_SURPRISES = 5;

function failure({ value, what, expected, cause }: Fault, seed: number, path?: string): Error {
  const code = toCode(value);
  const lines = [
    `The rule ${path === undefined ? '' : `on ${named(path)} `}${what}`,
    `Value: ${code}`,
    '',
    `Found with seed ${seed}. To see it again:`,
    '',
    path !== undefined
      ? `await checkRule(definition, ${toCode(path)}, { ...options, seed: ${seed} });`
      : expected
        ? `await checkRule(rule, { ...options, ${expected}: fc.constant(${code}) });`
        : `await rule(${code}, context);`,
  ];
  return Object.assign(new Error(lines.join('\n'), cause === undefined ? {} : { cause }), { seed, value });
}

/** The shape of the field. It throws if an argument is not what it must be. */
function checkArguments(rule: unknown, options: Options, path?: string): Shape {
  if (typeof rule !== 'function') throw new Error('checkRule() takes a rule, which is a function, first.');
  refuseUnknownOptions('checkRule', options, OPTIONS);
  if (!isObject(options?.field))
    throw new Error('checkRule() takes the field that the rule is for: { field: text() }.');
  const { field, examples = [], agreesWith = rule } = options;
  if (typeof agreesWith !== 'function')
    throw new Error('checkRule() takes a rule, which is a function, as agreesWith.');
  if (!Array.isArray(examples)) throw new Error('checkRule() takes its examples as an array of values.');
  for (const name of ['accepts', 'rejects'] as const) {
    if (options[name] !== undefined && typeof options[name]?.generate !== 'function')
      throw new Error(
        `checkRule() takes a fast-check arbitrary as ${name}, such as fc.constantFrom(a, b), or an array.`,
      );
  }
  const shape = planOf(
    defineForm('checkRule', { value: path === undefined ? field : { ...field, rules: [], attachments: undefined } }),
  ).root.children[0]!;
  const { spec } = shape;
  for (const example of isLeaf(spec) ? examples : []) {
    if (example !== spec.blank && (example == null || spec.admit!(example, true) === undefined))
      throw new Error(`checkRule() has the example ${toCode(example)}, which a ${spec.kind} field cannot hold.`);
  }
  return shape;
}

function randomCases(shape: Shape, builtIns: readonly About[], longest: number, { accepts, rejects }: Options) {
  const { spec } = shape;
  const held = isLeaf(spec) ? anyLeaves(shape, builtIns) : generatorsFor(shape.parent!).any(shape);
  const long = ['a', ' ', '1', '😀', 'a b'].map((unit) => [...unit.repeat(10_000)].slice(0, longest).join(''));
  const cases = (values: fc.Arbitrary<unknown> | false | undefined, weight: number, expected?: Expectation) =>
    [values ? weight : 0, fc.tuple(values || held, fc.constant(expected))] as [
      number,
      fc.Arbitrary<[unknown, Expectation]>,
    ];
  return weighted(
    cases(held, 30),
    cases(spec.kind === 'text' && fc.string({ unit: 'binary' }), 5),
    cases(spec.kind === 'text' && fc.constantFrom(...long), 1),
    cases(spec.kind === 'number' && fc.double({ noNaN: true, noDefaultInfinity: true }), 5),
    cases(accepts, 18, 'accepts'),
    cases(rejects, 18, 'rejects'),
  );
}

/** As for one rule, for all the rules on a field of a definition. What they read of other fields is varied too. */
export async function checkRule<D extends AnyDefinition, P extends Pattern<D>>(
  definition: D,
  path: P,
  options?: CheckFieldOptions<NoInfer<D>, NoInfer<P>>,
): Promise<RuleReport>;
export async function checkRule<F extends FieldSpec, Context>(
  rule: (value: never, context: Context) => Verdict | PromiseLike<Verdict>,
  options: WithArrays<CheckRuleOptions<F, NoInfer<Context>>, Values<NoInfer<F>>> & { readonly field: F },
): Promise<RuleReport>;
/**
 * Runs a sync or an async rule over the values that a field can hold, and over the near misses of `examples`. It
 * rejects with a small value for which the rule throws, gives no verdict, keeps state, changes its input, takes time
 * that explodes, depends on the time zone, or disagrees with what you said. Otherwise read the result's `surprises`.
 */
export async function checkRule<F extends FieldSpec, Context>(
  rule: (value: never, context: Context) => Verdict | PromiseLike<Verdict>,
  options: CheckRuleOptions<F, NoInfer<Context>>,
): Promise<RuleReport>;
export async function checkRule(subject: object, second: object | string, third = {}): Promise<RuleReport> {
  if (typeof second !== 'string') return examine(subject as AnyRule, second);
  const { values, services, ...options } = third as CheckFieldOptions<AnyDefinition, never>;
  const field = rulesAt(subject as AnyDefinition, second, services);
  const report = await examine(field.within(values), { ...options, field: field.shape.spec }, second);
  const { seed, runs } = searchOptions('checkRule', { ...options, seed: report.seed }, 1000);
  const fault = await varyOthers(field, values, options.examples ?? [], { seed, runs }, report.timeZones);
  if (fault) throw failure(fault, seed, second);
  return report;
}

async function examine(given: AnyRule, untyped: object, path?: string): Promise<RuleReport> {
  const listed = (['accepts', 'rejects'] as const).flatMap((name) => {
    const all = (untyped as Options | undefined)?.[name];
    return Array.isArray(all) ? [[name, all] as const] : [];
  });
  const options = {
    ...untyped,
    ...Object.fromEntries(listed.map(([name]) => [name, undefined])),
  } as unknown as Options;
  const shape = checkArguments(given, options, path);
  const { spec } = shape;
  const { seed, runs } = searchOptions('checkRule', options, 1000);
  const { examples = [], agreesWith } = options;
  const rule = ruleUnderTest(given, shape, options);
  const [, longest] = lengthsOf([...builtInsOn(shape), ...builtInsOf(given)].filter(alwaysErrors));
  const texts = (values: Iterable<unknown>) =>
    spec.kind === 'text' ? ([...values] as string[]).filter((text) => text.trim()) : [];
  function failOn(fault: Fault | undefined): void {
    if (fault) throw failure(fault, seed, path);
  }

  /** Whether each value that has been tried was accepted. */
  const verdicts = new Map<unknown, boolean>();
  async function accepts(value: unknown, expected?: Expectation): Promise<boolean> {
    const judgement = verdicts.get(value) ?? (await rule.judge(value, expected));
    if (typeof judgement === 'object') throw failure(await shrinkText(rule, judgement), seed, path);
    verdicts.set(value, judgement);
    return judgement;
  }

  async function tryNearMisses(valid: readonly unknown[]): Promise<Surprise[]> {
    const found: Surprise[] = [];
    for (const value of valid.flatMap((one) => neighboursOf(spec, one))) await accepts(value);
    for (const text of texts(valid)) {
      // What the field's own rules refuse can do no harm.
      found.push(
        ...(await surprisesNear(text, texts(valid), async (one) => (await accepts(one)) && passesAlone(shape, one))),
      );
      for (const stretch of stretchesOf(text)) await tryLengths(stretch, Math.min(longest + 1, 3000), accepts);
    }
    return found.filter(
      ({ why, value }, at) =>
        !valid.includes(value) && verdicts.get(value) && found.findIndex((one) => one.why === why) === at,
    );
  }

  for (const [expected, all] of [['accepts', examples] as const, ...listed])
    for (const value of all) await (verdicts.delete(value), accepts(value, expected));
  // Before the other values, since the rule would hang on the very text that this looks for.
  if (spec.kind === 'text' && options.timing !== false) {
    const isAsync = options.async ?? Symbol.toStringTag in given;
    // Time may explode only behind a prefix, which valid values and the rule's own expressions show.
    const sources = [options.accepts, ...literalsIn(given).map((one) => one instanceof RegExp && matching(one))];
    const sampled = await Promise.all(
      sources.map(async (source) => (source ? fc.sample(source, { seed, numRuns: 2 }) : [])),
    );
    const valid = [...listed.flatMap(([name, all]) => (name === 'accepts' ? all : [])), ...sampled.flat()];
    const prefixes = texts(valid.filter((one) => typeof one === 'string')).flatMap(
      (text) => /^(\W+|[A-Z]+\W?)/.exec(text)?.[0] ?? [],
    );
    failOn(
      checkTime(
        rule,
        texts(examples),
        isAsync ? [''] : [...new Set(['', 'a@', 'http://', ...prefixes.slice(0, 4)])],
        longest,
      ),
    );
  }
  const surprises: Surprise<unknown>[] = await tryNearMisses(examples);

  const counts = { accepted: 0, rejected: 0, blank: 0 };
  const random: unknown[] = [];
  const builtIns = [given, agreesWith ?? given].flatMap((one, at) => (at && one === given ? [] : builtInsOf(one)));
  async function tryCase([value, expected]: [unknown, Expectation]): Promise<Fault | undefined> {
    const judgement = await rule.judge(value, expected);
    if (typeof judgement === 'object') return judgement;
    counts[isBlank(spec, value) ? 'blank' : judgement ? 'accepted' : 'rejected']++;
    if (!verdicts.has(value)) verdicts.set(value, judgement);
    random.push(value);
    return undefined;
  }
  const fault = await search(randomCases(shape, builtIns, longest, options), tryCase, { seed, runs });
  failOn(fault && (await shrinkText(rule, fault)));
  if (agreesWith && !examples.length) {
    await tryNearMisses(
      [...new Set(texts(random))].filter((text) => verdicts.get(text) && text.length < 40).slice(0, 3),
    );
  }

  if (spec.kind === 'number') failOn(await findBinarySlip(accepts));
  const changes = CLOCK_CHANGES.flatMap((day) => daysAround(day, [-1, 0, 1]));
  const onChanges =
    spec.kind === 'date'
      ? changes
      : spec.kind === 'dateTime'
        ? changes.flatMap((day) => [`${day}T00:30`, `${day}T02:30`])
        : [];
  const tried = [...verdicts.keys()];
  // A rule that remembers other values answers the same three times in a row, but not after all the others.
  for (const value of tried.slice(0, 200)) {
    const again = await rule.judge(value);
    failOn(faultIn(again));
    if (again !== verdicts.get(value))
      failOn({ kind: 'state', value, what: 'answers differently for the same value, once it has seen others.' });
  }

  const limits = new Set(await valueBoundaries(spec, verdicts, accepts));
  const timeZones = options.timeZones === false ? [] : availableZones();
  const sample = [
    ...examples,
    ...onChanges,
    ...tried.filter((value) => verdicts.get(value)).slice(0, 500),
    ...random.slice(0, 1000),
  ];
  failOn(
    await checkZones(
      rule,
      timeZones,
      sample.filter((value) => !limits.has(value) || examples.includes(value)),
    ),
  );
  // A limit in a Date that was made outside the rule stays in the real zone, so a difference there proves nothing.
  const atLimit = await checkZones(rule, timeZones, [...limits]);
  if (atLimit) surprises.push({ value: atLimit.value, why: `Its limit ${atLimit.what}` });
  return { seed, ...counts, surprises: surprises.slice(0, MOST_SURPRISES), timeZones };
}
