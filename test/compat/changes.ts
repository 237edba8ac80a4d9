// Where the working tree differs from a release on purpose. Any other difference fails `npm run test:compat`.
import { RELEASES } from './release.js';
import * as second from './since-11cc6aa.js';
import * as first from './since-771c3ac.js';

/** All that was added or corrected after a release. Nothing was, if the library is no release. */
export function changesSince(release: string | undefined) {
  const batches = release ? [first, second].slice(RELEASES.indexOf(release)) : [];
  return {
    additions: batches.flatMap(({ additions }) => additions),
    corrections: batches.flatMap(({ corrections }) => corrections),
  };
}
