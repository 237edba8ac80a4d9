// A field's issues, gathered from its text, its tasks, the tasks above it and the server.
import { equal, isObject } from '../../definition/equal.js';
import type { Task } from '../../definition/shape.js';
import { updateNode } from '../transaction/copy-on-write.js';
import type { Transaction } from '../transaction/transaction.js';
import { conflictOn } from '../tree/conflicts.js';
import { isPending, NONE, type Finding, type Node, type Run } from '../tree/node.js';
import { nodesAlong, type Place } from '../tree/place.js';
import { notReadable, readText } from '../tree/text.js';
import { coreProblem, subjectAt, toFinding } from '../tree/verdict.js';
import { isOffered } from './runners/options.js';

function unreadableText({ env, context }: Transaction, place: Place, node: Node): Finding {
  // Read again, so that the message follows the locale.
  const result = node.unreadable === true ? readText(env, context, place, node, node.text!) : node;
  const message = 'unreadable' in result ? String(result.unreadable) : notReadable(env, context, place);
  return toFinding({ code: 'unreadable', message }, 'input');
}

function wrongType({ env, context }: Transaction, place: Place, { mistyped }: Node): Finding {
  const english = '{label} had a value of the wrong kind. Enter it again.';
  const problem = coreProblem(subjectAt(env, context, place), 'type', english);
  return toFinding({ ...problem, params: isObject(mistyped) ? mistyped : {} }, 'input');
}

function unknownKeys({ env, context }: Transaction, place: Place, keys: string[]): Finding {
  const listed = keys.slice(0, 10).join(', ') + (keys.length > 10 ? ', …' : '');
  const english = '{label} has keys that are not allowed: {keys}.';
  const problem = coreProblem(subjectAt(env, context, place), 'unknownKeys', english, { keys: listed });
  return toFinding({ ...problem, params: { keys } }, 'input');
}

function openConflict({ env, context }: Transaction, place: Place): Finding {
  const english = '{label} was also changed by someone else. Choose which value to keep.';
  return toFinding(coreProblem(subjectAt(env, context, place), 'conflict', english), 'input');
}

/** What a run means for its own field beside what it found: it gave no answer, or does not offer the value. */
function ownFinding(tx: Transaction, place: Place, node: Node, task: Task, run: Run): Finding | undefined {
  const subject = () => subjectAt(tx.env, tx.context, place);
  if (run.status === 'unavailable') {
    const problem = coreProblem(subject(), 'unavailable', '{label} could not be checked just now. Try again.');
    return toFinding({ ...problem, severity: task.options?.unavailable }, 'async');
  }
  const hasOptions = task.kind === 'options' && !task.options?.search && !isPending(run) && run.result;
  if (!hasOptions || isOffered(place.shape.spec, node.value, run.result)) return undefined;
  return toFinding(coreProblem(subject(), 'option', '{label} is not available. Choose another option.'), 'rule');
}

/** What tasks found about a field, as declared. When `required` fails, the field's other rules keep quiet. */
function taskFindings(tx: Transaction, place: Place, nodes: readonly Node[]): readonly Finding[] {
  const found: { task: Task; finding: Finding }[] = [];
  for (let at: Place | undefined = place; at; at = at.parent) {
    const node = nodes[at.shape.depth]!;
    for (const task of at.shape.tasks) {
      const run = node.runs[task.position];
      const own = run && at === place && ownFinding(tx, place, node, task, run);
      for (const finding of own ? [own] : (run?.findings?.[place.id] ?? NONE)) found.push({ task, finding });
    }
  }
  if (!found.length) return NONE;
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
  const node = nodes[place.shape.depth]!;
  if (nodes.some(({ off }) => off)) return NONE;
  if (node.unreadable) return [unreadableText(tx, place, node)];
  const isInConflict = tx.env.conflicts && conflictOn(tx.context, place);
  const found = taskFindings(tx, place, nodes);
  const refusesKeys = node.rest && place.shape.spec.unknownKeys === 'refuse';
  if (!found.length && !node.mistyped && !refusesKeys && !isInConflict && !node.server.length) return NONE;
  const loaded = node.mistyped ? [wrongType(tx, place, node)] : [];
  if (refusesKeys) loaded.push(unknownKeys(tx, place, Object.keys(node.rest)));
  if (isInConflict) loaded.push(openConflict(tx, place));
  return [...loaded, ...found, ...node.server].sort(byImportance);
}

/** Brings the issues of the outdated fields up to date, and gives those fields. */
export function gatherIssues(tx: Transaction): Place[] {
  for (const place of tx.outdated.values()) {
    const nodes = nodesAlong(tx.context.tree, place);
    const node = nodes?.[place.shape.depth];
    const issues = nodes && issuesAt(tx, place, nodes);
    if (!issues || equal(issues, node!.issues)) continue;
    updateNode(tx, place, { issues }, node);
    tx.issuesChanged = true;
  }
  const places = [...tx.outdated.values()];
  tx.outdated.clear();
  return places;
}
