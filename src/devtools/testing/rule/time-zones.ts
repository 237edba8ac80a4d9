// Finds a value whose verdict depends on the time zone.
import { isThenable } from '../../../core/internal/definition.js';
import { copyOf } from '../support/data.js';
import { withTimeout } from '../support/promises.js';
import { errorIn, type Fault, type RuleUnderTest } from './judge.js';

/** West and east of UTC, with summer time in each half of the year, a change at midnight and half an hour. */
const ZONES = ['UTC', 'America/Los_Angeles', 'America/Santiago', 'Europe/Berlin', 'Asia/Kolkata', 'Australia/Sydney'];

const DAY = 86_400_000;

/** The days on which the clocks changed in those zones, in one year. */
export const CLOCK_CHANGES = ['03-10', '03-31', '04-07', '09-08', '10-06', '10-27', '11-03'].map(
  (day) => `2024-${day}`,
);

/** Runs sync code in a zone. Nothing is awaited meanwhile, so no other test sees the change. */
function inZone<Result>(zone: string, work: () => Result): Result {
  const { env } = (globalThis as unknown as { process: { env: Record<string, string | undefined> } }).process;
  const own = env.TZ;
  env.TZ = zone;
  try {
    return work();
  } finally {
    if (own === undefined) delete env.TZ;
    else env.TZ = own;
  }
}

/** The zones that can be tried. A browser, a worker thread and Jest cannot change theirs. */
export function availableZones(): string[] {
  // Vite's build writes `{}` in place of `globalThis.process.env`, also where there is no `process`.
  const { process } = globalThis as { process?: { env?: object } };
  if (!process?.env) return [];
  const offsets = ZONES.map((zone) => inZone(zone, () => new Date(0).getTimezoneOffset()));
  return new Set(offsets).size > 1 ? ZONES : [];
}

/** Runs sync code with the clock stopped at 11:00 UTC, when it is the same day in all the zones. */
function atFixedTime<Result>(onRead: () => void, work: () => Result): Result {
  const real = Date;
  const time = Math.floor(real.now() / DAY) * DAY + (11 / 24) * DAY;
  const now = () => (onRead(), time);
  globalThis.Date = new Proxy(real, {
    construct: (target, args, kind) => Reflect.construct(target, args.length ? args : [now()], kind),
    get: (target, key) => (key === 'now' ? now : Reflect.get(target, key)),
  });
  try {
    return work();
  } finally {
    globalThis.Date = real;
  }
}

/** Whether each value is accepted in a zone. A time of day that is compared with the present may rightly differ. */
async function verdictsIn(zone: string, rule: RuleUnderTest, values: readonly unknown[]) {
  let readClock: boolean;
  function call(value: unknown): boolean | undefined | Promise<boolean> {
    readClock = false;
    try {
      const verdict = rule.call(copyOf(rule.shape, value));
      const accepted = isThenable(verdict)
        ? Promise.resolve(verdict).then(
            (late) => !errorIn(late),
            () => false,
          )
        : !errorIn(verdict);
      return readClock && typeof value === 'string' && /\d:\d\d/.test(value) ? undefined : accepted;
    } catch {
      return false;
    }
  }
  const noteRead = () => void (readClock = true);
  return withTimeout(Promise.all(inZone(zone, () => atFixedTime(noteRead, () => values.map(call)))));
}

/** The first of the values that is accepted in one zone and rejected in another. */
export async function checkZones(
  rule: RuleUnderTest,
  [home, ...others]: readonly string[],
  values: readonly unknown[],
): Promise<Fault | undefined> {
  if (home === undefined) return undefined;
  const atHome = await verdictsIn(home, rule, values);
  for (const zone of others) {
    const abroad = await verdictsIn(zone, rule, values);
    const at = abroad.findIndex((accepted, index) => accepted !== undefined && atHome[index] === !accepted);
    if (at < 0) continue;
    const [yes, no] = abroad[at] ? [zone, home] : [home, zone];
    const what = `depends on the time zone: it accepts this value in ${yes} and rejects it in ${no}.`;
    return { kind: 'zone', value: values[at], what };
  }
  return undefined;
}

/** The days that are so many before or after one. */
export const daysAround = (day: string, steps: readonly number[]): string[] =>
  steps.map((step) => new Date(Date.parse(day) + step * DAY).toISOString().slice(0, 10));
