// From a callback's verdict, or its exception, to findings on the fields that they are about.
import type { Problem } from '../../definition/rule.js';
import { mistakeAt, type Job, type Transaction } from '../transaction/transaction.js';
import type { Finding, Run } from '../tree/node.js';
import { followPath, isActive } from '../tree/place.js';
import { exceptionProblem, problemsIn, subjectAt, toFinding } from '../tree/verdict.js';
import type { Reader } from '../tree/view.js';

/** Sorts problems by the field that each is about. One whose field does not exist goes to the nearest that does. */
function byField(tx: Transaction, job: Job, problems: readonly Problem[], reader?: Reader): Run['findings'] {
  if (!problems.length) return undefined;
  const { tree } = tx.context;
  const { takes, source = 'rule' } = job.task.traits;
  const inOutput = takes === 'output';
  const findings: Record<string, Finding[]> = {};
  for (const problem of problems) {
    let { place } = followPath(tree, job.place, problem.path ?? '', inOutput);
    // The path counts rows, so it means another field once they move.
    for (let at = place; problem.path && at !== job.place.parent; at = at.parent!) {
      if (at.shape.item) reader?.note(at);
    }
    // An inactive field hides its issues, but a schema that fails has no output, so it must block.
    while (inOutput && place !== job.place && !isActive(tree, place)) place = place.parent!;
    (findings[place.id] ??= []).push(toFinding(problem, source));
  }
  return findings;
}

/** The findings of a verdict. It throws if that is none. */
export function interpretVerdict(tx: Transaction, job: Job, verdict: unknown, reader?: Reader): Pick<Run, 'findings'> {
  const problems = problemsIn(verdict);
  if (!problems) throw mistakeAt(tx, job.place, 'not a verdict');
  return { findings: byField(tx, job, problems, reader) };
}

/** Reports a callback's exception, and gives the findings that stand for it. */
export function reportException(tx: Transaction, job: Job, error: unknown, problem?: Problem): Pick<Run, 'findings'> {
  tx.faults.push(error);
  return { findings: byField(tx, job, [problem ?? exceptionProblem(subjectAt(tx.env, tx.context, job.place))]) };
}
