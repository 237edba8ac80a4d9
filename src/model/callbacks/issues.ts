// A field's issues, gathered from its text, its tasks, the tasks above it and the server.
import { equal } from '../../definition/equal.js';
import type { Task } from '../../definition/shape.js';
import { equalLeaves } from '../../definition/spec.js';
import { chosenWhere } from './judge.js';
import { isPending, NONE, type Finding, type Node, type Run } from '../tree/node.js';
import { nodesAlong, type Place } from '../tree/place.js';
import { notReadable, readText } from '../tree/text.js';
import { update, type Transaction } from '../transaction/transaction.js';
import { coreProblem, subjectAt, toFinding } from '../tree/verdict.js';

function unreadableText({ env, context }: Transaction, place: Place, node: Node): Finding {
  // Read again, so that the message follows the locale.
  const reading = node.unreadable === true ? readText(env, context, place, node, node.text!) : node;
  const message = 'unreadable' in reading ? String(reading.unreadable) : notReadable(env, context, place);
  return toFinding({ code: 'unreadable', message }, 'input');
}

/** What a run means for its own field beside what it found: it gave no answer, or does not offer the value. */
function ownFinding(tx: Transaction, place: Place, node: Node, task: Task, run: Run): Finding | undefined {
  const { spec } = place.shape;
  const subject = () => subjectAt(tx.env, tx.context, place);
  if (run.status === 'unavailable') {
    const problem = coreProblem(subject(), 'unavailable', '{label} could not be checked just now. Try again.');
    return toFinding({ ...problem, severity: task.options?.unavailable }, 'async');
  }
  if (task.kind !== 'options' || isPending(run) || !run.result) return undefined;
  if (
    equalLeaves(
      spec,
      chosenWhere(spec, node.value, (isAmong) => isAmong(run.result)),
      node.value,
    )
  )
    return undefined;
  return toFinding(coreProblem(subject(), 'option', '{label} is not available. Choose another option.'), 'rule');
}

/** What tasks found about a field, as declared. When `required` fails, the field's other rules keep quiet. */
function taskFindings(tx: Transaction, place: Place, trail: readonly Node[]): readonly Finding[] {
  const found: { task: Task; finding: Finding }[] = [];
  for (let at: Place | undefined = place; at; at = at.parent) {
    const node = trail[at.shape.depth]!;
    for (const task of at.shape.tasks) {
      const run = node.runs[task.position];
      const own = run && at === place && ownFinding(tx, place, node, task, run);
      for (const finding of own ? [own] : (run?.findings?.[place.id] ?? NONE)) found.push({ task, finding });
    }
  }
  if (!found.length) return NONE;
  const isOwnRule = ({ shape, kind }: Task) => shape === place.shape && (kind === 'rule' || kind === 'schema');
  found.sort((a, b) => a.task.index - b.task.index);
  const required = found.find(
    ({ task, finding }) => isOwnRule(task) && finding.code === 'required' && finding.severity === 'error',
  );
  return found.filter((one) => !required || one === required || !isOwnRule(one.task)).map(({ finding }) => finding);
}

const byImportance = (a: Finding, b: Finding): number =>
  +(b.severity === 'error') - +(a.severity === 'error') || b.priority - a.priority;

function issuesAt(tx: Transaction, place: Place, trail: readonly Node[]): readonly Finding[] {
  const node = trail[place.shape.depth]!;
  if (trail.some(({ off }) => off)) return NONE;
  if (node.unreadable) return [unreadableText(tx, place, node)];
  const found = taskFindings(tx, place, trail);
  if (!found.length && !node.mistyped && !node.server.length) return NONE;
  const mistyped = node.mistyped
    ? [
        toFinding(
          coreProblem(
            subjectAt(tx.env, tx.context, place),
            'type',
            '{label} had a value of the wrong kind. Enter it again.',
          ),
          'input',
        ),
      ]
    : NONE;
  return [...mistyped, ...found, ...node.server].sort(byImportance);
}

/** Brings the issues of the touched fields up to date, and gives those fields. */
export function gatherIssues(tx: Transaction): Place[] {
  for (const place of tx.touched.values()) {
    const trail = nodesAlong(tx.context.tree, place);
    const issues = trail && issuesAt(tx, place, trail);
    if (!issues || equal(issues, trail[place.shape.depth]!.issues)) continue;
    update(tx, place, { issues });
    tx.reported = true;
  }
  const places = [...tx.touched.values()];
  tx.touched.clear();
  return places;
}
