// What `trySet` does first: set a value in a context that is then thrown away.
import type { Issue } from '../../definition/rule.js';
import { setField } from '../../model/actions/fields.js';
import { discard, transact } from '../../model/actions/transact.js';
import { issuesBeneath } from '../../model/tree/issue-lists.js';
import { isSyncError, NONE } from '../../model/tree/node.js';
import { nodeAt, pathOf, type Place } from '../../model/tree/place.js';
import { exceptionProblem, subjectAt, toFinding } from '../../model/tree/verdict.js';
import type { Connection } from '../tracking/internals.js';

/** The sync errors that a field would have with a value. */
export function tryValue(connection: Connection, place: Place, value: unknown): readonly Issue[] {
  const { context, setup } = connection;
  const path = pathOf(context.tree, place);
  const result = transact(context, setup.env, (tx) => setField(tx, { path, value }));
  discard(result);
  const refusal = result.notifications.find((one) => one.type === 'refused');
  if (refusal) return [{ path: refusal.path, ...toFinding({ code: 'refused', message: refusal.message }, 'input') }];
  if (result.failed) {
    connection.report(result.faults[0]);
    return [{ path, ...toFinding(exceptionProblem(subjectAt(setup.env, context, place)), 'input') }];
  }
  const { tree } = result.context;
  const node = nodeAt(tree, place);
  return node ? issuesBeneath(result.context, place.shape, node, pathOf(tree, place)).filter(isSyncError) : NONE;
}
