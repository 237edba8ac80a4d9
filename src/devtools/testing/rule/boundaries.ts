// Finds where a rule's verdict flips. Random values seldom land there, and that is where `<` and `<=` differ.
import type { Spec } from '../../../core/internal/definition.js';
import { scaleOf } from '../arbitraries/scales.js';
import { stretched, type Accepts, type Stretch } from './near-misses.js';

/** Narrows two whole numbers with different verdicts down to two neighbours. */
async function bisect(low: number, high: number, accepts: (point: number) => Promise<boolean>): Promise<number[]> {
  const atLow = await accepts(low);
  if (atLow === (await accepts(high))) return [];
  while (high - low > 1) {
    const middle = low + Math.floor((high - low) / 2);
    if ((await accepts(middle)) === atLow) low = middle;
    else high = middle;
  }
  return [low, high];
}

/** The numbers, dates or times on both sides of some places where the verdict flips between known values. */
export async function valueBoundaries(
  spec: Spec,
  verdicts: ReadonlyMap<unknown, boolean>,
  accepts: (value: unknown) => Promise<boolean>,
): Promise<unknown[]> {
  const scale = scaleOf(spec);
  if (!scale) return [];
  // Numbers are searched in hundredths.
  const parts = spec.kind === 'number' ? 100 : 1;
  const toValue = (point: number) => scale.toValue(point / parts);
  const known = [...verdicts]
    .filter(([value]) => value !== null)
    .map(([value, accepted]) => ({ point: scale.toPoint(value as never) * parts, accepted }))
    .filter(({ point }) => Math.abs(point) < 2 ** 52)
    .sort((a, b) => a.point - b.point);
  const flips = known.flatMap((one, at) => (at && known[at - 1]!.accepted !== one.accepted ? at : []));
  const found: number[] = [];
  for (const at of new Set([...flips.slice(0, 5), ...flips.slice(-5)])) {
    const [low, high] = [Math.floor(known[at - 1]!.point), Math.ceil(known[at]!.point)];
    found.push(...(await bisect(low, high, (point) => accepts(toValue(point)))));
  }
  return found.map(toValue);
}

/** Tries a stretch up to a length, and on both sides of the length at which its verdict flips. */
export async function tryLengths(stretch: Stretch, longest: number, accepts: Accepts): Promise<void> {
  const most = Math.floor((longest - stretched(stretch, 0).length) / stretch.unit.length);
  if (most > 1) await bisect(1, most, (count) => accepts(stretched(stretch, count)));
}
