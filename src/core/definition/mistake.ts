import { ADVICE } from './advice.js';

export { adviceOnUnknown } from './advice.js';

declare const process: { env: { NODE_ENV?: string } };

/** The advice, unless this is production. A bundler then empties the function, and drops what it named. */
function adviceOn(cause: string) {
  try {
    if (process.env.NODE_ENV !== 'production') return ADVICE[cause];
  } catch {
    // A browser with no bundler has no `process`.
    return ADVICE[cause];
  }
}

/** What to tell a programmer of a mistake. A cause that `advice.ts` does not list is told as it is. */
export function advise(cause: string, ...details: unknown[]): string {
  const advice = adviceOn(cause) ?? cause;
  return typeof advice === 'string' ? advice : advice(...(details as never[]));
}

/** A programmer's mistake, worded with the form, the path and what to do. */
export const mistake = (form: string, path: string, cause: string, ...details: unknown[]): Error =>
  new Error(`Form "${form}"${path && `, path "${path}"`}: ${advise(cause, ...details)}`);
