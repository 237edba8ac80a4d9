// Standard Schemas, which may answer later, and whose result is the field's output.
import type { Parse, Parsed } from '../../../definition/rule.js';
import { keepRun, runOf } from '../../transaction/dependencies.js';
import { rerun, type Job, type Transaction } from '../../transaction/transaction.js';
import type { Run } from '../../tree/node.js';
import { isActive } from '../../tree/place.js';
import { startCheck } from '../check-life.js';
import { interpretVerdict } from '../findings.js';
import { keepUnlessEmpty, reuseAnswer, runCallback, type Runner } from './runner.js';

/** What a schema last found in the fields that have not changed. It stays while the schema runs again. */
function standingFindings(tx: Transaction, job: Job): Run['findings'] {
  return Object.fromEntries(Object.entries(runOf(tx, job)?.findings ?? {}).filter(([id]) => !tx.outdated.has(id)));
}

/** Runs a schema while its field is active. */
export const schemaRunner: Runner = {
  run(tx, job, cause) {
    if (!isActive(tx.context.tree, job.place)) return keepRun(tx, job);
    if (reuseAnswer(tx, job, cause)) return;
    const carried = { findings: cause.reason === 'edit' ? standingFindings(tx, job) : undefined };
    const debounce = cause.reason === 'edit' && (job.task.callback as Parse).debounce;
    if (debounce) keepRun(tx, job, { ...startCheck(tx, job, debounce), ...carried });
    else runCallback(tx, job, cause, schemaRunner, { controller: new AbortController(), carried });
  },
  interpret(tx, job, answer, _, reader) {
    const parsed = answer as Parsed;
    if (!('problems' in parsed)) return { result: parsed };
    tx.faults.push(...(parsed.thrown ?? []));
    return interpretVerdict(tx, job, parsed.problems, reader);
  },
  keep(tx, job, run) {
    keepUnlessEmpty(tx, job, run);
    // The schemas above ran without this output, since it came later.
    for (let at = run.status && job.place.parent; at; at = at.parent)
      rerun(tx, at, ({ kind }) => kind === job.task.kind);
  },
};
