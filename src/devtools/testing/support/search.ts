// The one place that runs fast-check, in a way that versions 4 and 5 both understand.
import * as fc from 'fast-check';

/** The options of every search. */
export interface SearchOptions {
  /** Makes the search repeatable. By default a new one each time; a failure tells which. */
  readonly seed?: number | undefined;
  /** How many cases to try. */
  readonly runs?: number | undefined;
}

/** Throws for an option that a check does not have, which would otherwise check less than its caller thinks. */
export function refuseUnknownOptions(name: string, options: object | undefined, known: readonly string[]): void {
  const unknown = Object.keys(options ?? {}).find((key) => !known.includes(key));
  if (unknown !== undefined)
    throw new Error(`${name}() has no option "${unknown}". Its options are ${known.join(', ')}.`);
}

/** A search's options, checked and with their defaults. */
export function searchOptions(name: string, options: SearchOptions, defaultRuns: number) {
  const { seed = Math.floor(Math.random() * 2 ** 31), runs = defaultRuns } = options;
  if (!Number.isInteger(seed)) throw new Error(`${name}() takes a whole number as its seed.`);
  if (!Number.isInteger(runs) || runs < 1) throw new Error(`${name}() takes 1 or more runs.`);
  return { seed, runs };
}

/** Searches for a case in which `test` finds a fault, and gives the fault of the smallest, or with `endOnFailure` the first. */
export async function search<Case, Fault>(
  cases: fc.Arbitrary<Case>,
  test: (one: Case) => Promise<Fault | undefined>,
  { seed, runs, endOnFailure = false }: { seed: number; runs: number; endOnFailure?: boolean },
): Promise<Fault | undefined> {
  // Shrinking goes on from each failure, so the last one is the smallest.
  let fault: Fault | undefined;
  let thrown: [unknown] | undefined;
  const property = fc.asyncProperty(cases, async (one) => {
    if (thrown) return true;
    try {
      const found = await test(one);
      fault = found ?? fault;
      return !found;
    } catch (error) {
      thrown = [error];
      return false;
    }
  });
  try {
    await fc.assert(property, { seed, numRuns: runs, endOnFailure });
  } catch (error) {
    if (thrown) throw thrown[0];
    if (!fault) throw error;
  }
  return fault;
}

const TRIES = 200;

/** Like `filter`, but it cannot loop for ever: after many refusals in a row it calls `giveUp`, and takes the last. */
export function preferring<T>(
  source: fc.Arbitrary<T>,
  test: (value: T) => boolean,
  giveUp?: (value: T) => void,
): fc.Arbitrary<T> {
  const filtered = source.filter(test);
  return new (class extends fc.Arbitrary<T> {
    generate(random: fc.Random, bias: number | undefined): fc.Value<T> {
      for (let tries = 1; ; tries++) {
        const made = source.generate(random, tries > 1 ? undefined : bias);
        if (test(made.value)) return made;
        if (tries < TRIES) continue;
        giveUp?.(made.value);
        return made;
      }
    }
    canShrinkWithoutContext = (value: unknown): value is T => filtered.canShrinkWithoutContext(value);
    shrink = (value: T, context: unknown) => filtered.shrink(value, context);
  })();
}

/** One of several arbitraries, each with its weight. Those of weight 0 are left out. */
export const weighted = <T>(...choices: [weight: number, arbitrary: fc.Arbitrary<T>][]): fc.Arbitrary<T> =>
  fc.oneof(...choices.filter(([weight]) => weight).map(([weight, arbitrary]) => ({ weight, arbitrary })));

/** `true` once in so many times. It shrinks to `false`. */
export const sometimes = (times: number): fc.Arbitrary<boolean> =>
  fc.noBias(fc.nat(times - 1)).map((drawn) => drawn === times - 1);
