import type { CommandOutcome } from '../../../machines/command.js';
import { isThenable } from '../../core/internal/definition.js';

/** Starts sync or async work, and returns the function that aborts it. Work that has finished is never aborted. */
export function startRun(
  work: (signal: AbortSignal) => unknown,
  finish: (outcome: CommandOutcome<unknown>) => void,
): () => void {
  let controller: AbortController | undefined = new AbortController();
  function end(outcome: CommandOutcome<unknown>) {
    controller = undefined;
    finish(outcome);
  }
  const succeed = (result: unknown) => end({ status: 'succeeded', result });
  const fail = (error: unknown) => end({ status: 'failed', error });
  try {
    const result = work(controller.signal);
    if (isThenable(result)) Promise.resolve(result).then(succeed, fail);
    else succeed(result);
  } catch (error) {
    fail(error);
  }
  return () => controller?.abort();
}
