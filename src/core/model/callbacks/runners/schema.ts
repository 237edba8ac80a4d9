// Standard Schemas, which may answer later, and whose result is the field's output.
import type { Parsed } from '../../../definition/rule.js';
import { keepRun } from '../../transaction/dependencies.js';
import { rerun } from '../../transaction/transaction.js';
import { isActive } from '../../tree/place.js';
import { interpretVerdict } from '../findings.js';
import { keepUnlessEmpty, reuseAnswer, runCallback, type Runner } from './runner.js';

/** Runs a schema while its field is active. */
export const schemaRunner: Runner = {
  run(tx, job, cause) {
    if (!isActive(tx.context.tree, job.place)) return keepRun(tx, job, undefined);
    if (!reuseAnswer(tx, job, cause)) runCallback(tx, job, cause, schemaRunner, { controller: new AbortController() });
  },
  interpret(tx, job, answer, _, reader) {
    const parsed = answer as Parsed;
    return 'problems' in parsed ? interpretVerdict(tx, job, parsed.problems, reader) : { result: parsed };
  },
  keep(tx, job, run) {
    keepUnlessEmpty(tx, job, run);
    // The schemas above ran without this output, since it came later.
    for (let at = run.status && job.place.parent; at; at = at.parent)
      rerun(tx, at, ({ kind }) => kind === job.task.kind);
  },
};
