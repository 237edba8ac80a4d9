// The life of a check. The actor in src/core/form/machine/checks.ts only keeps its time, and reports.
import type { EarlyCall, Job, Transaction } from '../transaction/transaction.js';
import { NONE, type CheckStatus, type Run } from '../tree/node.js';

/** What can happen to a check. */
export type CheckHappening =
  /** Its value, or something that it read, has changed, and `on: 'change'` triggers it; or it must start again. */
  | 'triggered'
  /** The same, but the change does not trigger it. */
  | 'outdated'
  /** Its field was left, with `on: 'blur'`. */
  | 'blurred'
  /** `validate`, `submit` or `endEdit` asks for it now. */
  | 'requested'
  /** A `validate` or a submit still waits for its field. */
  | 'awaited'
  /** It has `onlyIfDirty`, and its value is the committed one. */
  | 'clean'
  /** Its field is inactive or has a sync error. */
  | 'blocked'
  /** Its field is blank, or is blocked and would not be triggered by the change that frees it. */
  | 'needless'
  /** Its actor has called it, has its answer, or has given up. */
  | ('called' | 'answered' | 'failed');

type State = CheckStatus | 'idle';

const ONCE_BEGUN = { triggered: 'due', outdated: 'idle', clean: 'idle' } as const;
const UNDER_WAY = {
  ...ONCE_BEGUN,
  blocked: 'due',
  called: 'running',
  answered: 'answered',
  failed: 'unavailable',
} as const;

/** From each state, where each happening leads. One that is not listed changes nothing. A check that is left `due` and is not blocked starts. */
const LIFE: Readonly<Record<State, { readonly [Happening in CheckHappening]?: State }>> = {
  idle: { triggered: 'due', blurred: 'due', requested: 'due', awaited: 'due' },
  due: { ...ONCE_BEGUN, needless: 'idle' },
  debouncing: { ...UNDER_WAY, requested: 'due', awaited: 'due' },
  running: UNDER_WAY,
  answered: ONCE_BEGUN,
  unavailable: { ...ONCE_BEGUN, blurred: 'due', requested: 'due' },
};

const DUE: Run = { reads: NONE, status: 'due' };

/** A check's run after something has happened. An idle check has none. */
export function advance(run: Run | undefined, happening: CheckHappening | false | undefined): Run | undefined {
  const status = happening && LIFE[run?.status ?? 'idle'][happening];
  if (!status) return run;
  return status === 'idle' ? undefined : status === 'due' ? DUE : { ...run!, status };
}

/** Has the chart spawn a check, and gives the run that waits for it. */
export function startCheck(tx: Transaction, job: Job, debounce: number, call?: EarlyCall): Run {
  const ticket = tx.context.nextTicket++;
  tx.starts.push({ ticket, job, debounce, call });
  return { reads: [], status: debounce > 0 ? 'debouncing' : 'running', ticket };
}
