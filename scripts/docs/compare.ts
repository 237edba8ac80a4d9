// Injected into a running sample.
import { writeSync } from 'node:fs';
import { inspect, isDeepStrictEqual } from 'node:util';

const show = (value: unknown) => inspect(value, { depth: null, breakLength: Infinity });

/** Reports on a descriptor of its own, because samples may print. */
export function __compare(line: number, actual: unknown, stated: unknown) {
  const agrees = isDeepStrictEqual(actual, stated);
  const message = agrees ? undefined : `The result is ${show(actual)}, not ${show(stated)}.`;
  writeSync(3, `${JSON.stringify({ line, message })}\n`);
}

/** A sample need not stop its timers. Waiting a turn lets an unhandled rejection fail it first. */
export const __finish = () => setTimeout(() => process.exit());
