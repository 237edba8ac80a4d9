// A field's issues, gathered from its text, its tasks, the tasks above it and the server.
import { equal, isObject } from '../../definition/equal.js';
import type { Task } from '../../definition/shape.js';
import { updateNode } from '../transaction/copy-on-write.js';
import { type Transaction, jobOf } from '../transaction/transaction.js';
import { conflictOn } from '../tree/conflicts.js';
import { NONE, type Finding, type Node, type Run } from '../tree/node.js';
import { nodesAlong, type Place, upFrom } from '../tree/place.js';
import { notReadable, readText } from '../tree/text.js';
import { coreProblem, subjectAt, toFinding } from '../tree/verdict.js';
import { runnerOf } from './runners/index.js';

/** What a run means for its own field beside what it found. */
function ownFinding(tx: Transaction, place: Place, node: Node, task: Task, run: Run): Finding | undefined {
  if (run.status !== 'unavailable') return runnerOf(task).judge?.(tx, jobOf(task, place), node, run);
  const problem = coreProblem(
    subjectAt(tx.env, tx.context, place),
    'unavailable',
    '{label} could not be checked just now. Try again.',
  );
  return toFinding({ ...problem, severity: task.options?.unavailable }, 'async');
}

/** What tasks found about a field, as declared. When `required` fails, the field's other rules keep quiet. */
function taskFindings(tx: Transaction, place: Place, nodes: readonly Node[]): readonly Finding[] {
  const found: { task: Task; finding: Finding }[] = [];
  for (const at of upFrom(place)) {
    const node = nodes[at.shape.depth]!;
    for (const task of at.shape.tasks) {
      const run = node.runs[task.position];
      const own = run && at === place && ownFinding(tx, place, node, task, run);
      for (const finding of own ? [own] : (run?.findings?.[place.id] ?? NONE)) found.push({ task, finding });
    }
  }

  const isOwnRule = ({ shape, traits }: Task) => shape === place.shape && traits.takes && traits.stage !== 'async';
  found.sort((a, b) => a.task.order - b.task.order);
  const required = found.find(
    ({ task, finding }) => isOwnRule(task) && finding.code === 'required' && finding.severity === 'error',
  );
  // A schema above says the same in general words.
  const isQuiet = ({ task, finding }: (typeof found)[number]) =>
    isOwnRule(task) || (task.kind === 'schema' && finding.code === 'required');
  return found.filter((one) => !required || one === required || !isQuiet(one)).map(({ finding }) => finding);
}

const byImportance = (a: Finding, b: Finding): number =>
  +(b.severity === 'error') - +(a.severity === 'error') || b.priority - a.priority;

function issuesAt(tx: Transaction, place: Place, nodes: readonly Node[]): readonly Finding[] {
  const { env, context } = tx;
  const node = nodes.at(-1)!;
  const { unreadable, mistyped, rest } = node;
  const own: Finding[] = [];
  const add = (code: 'type' | 'unknownKeys' | 'conflict', english: string, params = {}, shown?: { keys: string }) =>
    own.push(toFinding({ ...coreProblem(subjectAt(env, context, place), code, english, shown), params }, 'input'));
  if (nodes.some(({ off }) => off)) return NONE;
  if (unreadable) {
    // Read again, so that the message follows the locale.
    const result = unreadable === true ? readText(env, context, place, node, node.text!) : { unreadable };
    const message = 'unreadable' in result ? result.unreadable : notReadable(env, context, place);
    return [toFinding({ code: 'unreadable', message }, 'input')];
  }
  if (mistyped)
    add('type', '{label} had a value of the wrong kind. Enter it again.', isObject(mistyped) ? mistyped : {});
  if (rest && place.shape.spec.unknownKeys === 'refuse') {
    const keys = Object.keys(rest);
    const listed = keys.slice(0, 10).join(', ') + (keys.length > 10 ? ', …' : '');
    add('unknownKeys', '{label} has keys that are not allowed: {keys}.', { keys }, { keys: listed });
  }
  if (env.conflicts && conflictOn(context, place))
    add('conflict', '{label} was also changed by someone else. Choose which value to keep.');
  return [...own, ...taskFindings(tx, place, nodes), ...node.server].sort(byImportance);
}

/** Brings the issues of the outdated fields up to date, and gives those fields. */
export function gatherIssues(tx: Transaction): Place[] {
  for (const place of tx.outdated.values()) {
    const nodes = nodesAlong(tx.context.tree, place);
    const node = nodes?.[place.shape.depth];
    const issues = nodes && issuesAt(tx, place, nodes);
    if (!issues || equal(issues, node!.issues)) continue;
    updateNode(tx, place, { issues });
    tx.issuesChanged = true;
  }
  const places = [...tx.outdated.values()];
  tx.outdated.clear();
  return places;
}
