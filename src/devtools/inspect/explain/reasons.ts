// Why each field is as it is.
import type { Snapshot } from '../../../core/internal/connector.js';
import { aboutOf, isBlank, isWithin, type Task } from '../../../core/internal/definition.js';
import {
  changesAt,
  differs,
  isActive,
  optionsAt,
  UNREADABLE,
  isPending,
  nodeAt,
  nodesAlong,
  pathOf,
  placeWithId,
  walk,
  type Finding,
  type Node,
  type Place,
  type Run,
  type Setup,
} from '../../../core/internal/tree.js';
import { originOf, type Censor } from '../secrets/censor.js';
import { quote, showPath, showValue, escapeControls } from '../format/show.js';
import type { TraceIssue } from '../format/trace-types.js';

/** One fact about a field, with its cause. */
export interface Reason {
  /**
   * `unchecked` is an async rule that has not been asked about the present value, and that `submit` will run. `queued`
   * is a submit that waits for a save to end.
   */
  readonly kind:
    | ('error' | 'warning' | 'pending' | 'unchecked' | 'queued')
    | ('inactive' | 'readonly' | 'noOptions' | 'dirty' | 'conflict');
  readonly path: string;
  /** Whether it keeps a submit from calling its handler right now. */
  readonly blocks: boolean;
  /** On an error or a warning. `shown` is whether people get to see it. */
  readonly issue?: TraceIssue & { readonly shown: boolean };
  /** The callback behind it: what it is called, the field that it is on, and the other fields that it read. */
  readonly rule?: { readonly name: string; readonly path: string; readonly reads: readonly string[] };
  /** The fact and its cause as sentences, without the path. */
  readonly text: string;
}

/** A reason whose text is made on demand. A large form has thousands, and the panel shows a few. */
export interface LazyReason extends Pick<Reason, 'kind' | 'blocks'> {
  readonly tell: () => Reason;
}

type Fact = Omit<Reason, 'path' | 'blocks'> & { readonly blocks?: boolean };
type Cause = readonly [task: Task, at: Place, run?: Run];

const METHODS: Partial<Record<Task['kind'], string>> = {
  async: 'asyncRule',
  active: 'activeWhen',
  readonly: 'readonlyWhen',
};

function describeRule(censor: Censor, rule: unknown, withArguments: boolean): string {
  if (rule instanceof RegExp) return String(rule);
  if (typeof rule !== 'function') return showValue(censor.encode(censor.scrub(rule)), 40);
  const about = aboutOf(rule);
  if (!about) return rule.name || '…';
  const isComposed = about.code === 'firstOf' || about.code === 'rule';
  // What a secret must equal, or must not, is as good as the secret.
  const args = withArguments || isComposed || !/^(oneOf|noneOf)$/.test(about.code) ? about.args : [() => {}];
  return `${about.code}(${args.map((one) => describeRule(censor, one, withArguments)).join(', ')})`;
}

function ruleName(censor: Censor, task: Task): string {
  const { kind, callback, shape } = task;
  if (kind === 'rule' && aboutOf(callback)) return describeRule(censor, callback, !censor.hides(shape));
  const peers = shape.tasks.filter((other) => other.kind === kind);
  const name = kind === 'schema' || callback.name === 'callback' ? '' : callback.name;
  return `${METHODS[kind] ?? kind}(${name})${!name && peers.length > 1 ? ` #${peers.indexOf(task) + 1}` : ''}`;
}

const WITHOUT_RULE: Record<string, string> = {
  server: 'From the server. It lasts until the value changes or the next submit.',
  unreadable: 'The typed text was not taken, so the last good value is kept.',
  unknownKeys: 'It was given keys that it does not declare, and it refuses those.',
  type: 'It was given a value of the wrong type.',
};

/** The reasons about a field and all beneath it, in field order. Those from above come first, and conflicts last. */
export function reasonsAt({ env }: Setup, { context }: Snapshot, censor: Censor, scope: Place): LazyReason[] {
  const { tree } = context;
  const reasons: LazyReason[] = [];

  function word(place: Place, fact: Fact, by?: Cause): Reason {
    const path = pathOf(tree, place);
    if (!by) return { path, blocks: false, ...fact };
    const [task, at, run] = by;
    const reads = (run?.reads ?? [])
      .map((id) => placeWithId(env.root, id))
      .flatMap((read) => (read && read.id !== at.id && nodeAt(tree, read) ? pathOf(tree, read) : []));
    const rule = { name: escapeControls(ruleName(censor, task)), path: pathOf(tree, at), reads };
    const listed =
      reads.slice(0, 8).map(showPath).join(', ') + (reads.length > 8 ? ` and ${reads.length - 8} more` : '');
    const cause =
      rule.name + (at.id === place.id ? '' : ` on ${showPath(rule.path)}`) + (listed && `, which read ${listed}`);
    // The last gap, so that no text of a user's is taken for it.
    const text = fact.text.replace(/\{rule\}(?!.*\{rule\})/, () => cause);
    return { path, blocks: false, ...fact, rule, text };
  }

  function add(place: Place, fact: Fact, by?: Cause): void {
    reasons.push({ kind: fact.kind, blocks: !!fact.blocks, tell: () => word(place, fact, by) });
  }

  function addIssue(place: Place, node: Node, finding: Finding): void {
    const { severity: kind, code, source } = finding;
    const isRetried = code === 'unavailable' && originOf(tree, place, finding)?.run.status === 'unavailable';
    const blocks = kind === 'error' && source !== 'server' && !isRetried;
    function tell(): Reason {
      const origin = originOf(tree, place, finding);
      const shown = node.revealed || env.showErrors === 'always' || source === 'server';
      const issue = { ...censor.issue(tree, place, finding), shown };
      const text = [
        `${quote(issue.message)} (${escapeControls(issue.code)}).`,
        origin ? 'Raised by {rule}.' : WITHOUT_RULE[source === 'server' ? source : code],
        isRetried && 'Submit asks again.',
        !shown && 'Not shown yet.',
      ];
      const fact = { kind, blocks, issue, text: text.filter(Boolean).join(' ') };
      return word(place, fact, origin && [origin.task, origin.at, origin.run]);
    }
    reasons.push({ kind, blocks, tell });
  }

  /** What the conditions on `at` mean for `place`, which is that field or one beneath it. */
  function addConditions(place: Place, at: Place, { runs }: Node): void {
    for (const task of at.shape.tasks) {
      const run = runs[task.position];
      const tell = (kind: Reason['kind'], text: string) => add(place, { kind, text }, [task, at, run!]);
      if (task.kind === 'active' && run?.result === false) tell('inactive', 'Switched off by {rule}.');
      if (task.kind === 'readonly' && run?.result) tell('readonly', 'Locked by {rule}.');
      if (task.kind === 'compute') tell('readonly', 'Worked out by {rule}.');
    }
  }

  function addChecks(place: Place, node: Node): void {
    for (const task of place.shape.tasks) {
      const run = node.runs[task.position];
      if (isPending(run)) {
        const wait = run!.status === 'debouncing' ? `the ${task.options?.debounce} ms debounce` : 'the answer';
        add(place, { kind: 'pending', blocks: true, text: `Waits for ${wait} of {rule}.` }, [task, place, run!]);
      } else if (task.kind === 'async' && (!run || run.status === 'due') && !isBlank(place.shape.spec, node.value)) {
        const spared = task.options?.onlyIfDirty && !changesAt(context, place).length;
        if (spared || nodesAlong(tree, place)!.some(({ off }) => off)) continue;
        const when = run ? 'once the other errors are gone' : 'on submit at the latest';
        add(place, { kind: 'unchecked', text: `Yet to be checked by {rule}, ${when}.` }, [task, place]);
      }
    }
  }

  const changes = new Map(changesAt(context, scope).map((change) => [change.path, change]));
  function addChange(place: Place, node: Node): void {
    const change = changes.size ? changes.get(pathOf(tree, place)) : undefined;
    const told = (value: unknown) => showValue(censor.encode(censor.value(place.shape, value)));
    const tell = (text: string) => add(place, { kind: 'dirty', text });
    if (node.unreadable) tell(`It holds the unreadable text ${showValue(censor.text(place.shape, node.text!))}.`);
    else if (change && !nodeAt(context.base, place)) tell('It is in a row that has not been committed.');
    else if (change && place.shape.item) tell('Rows were added, removed or moved since the last commit.');
    else if (change) tell(`It is ${told(change.value)}, and was committed as ${told(change.previous)}.`);
  }

  function addOptions(place: Place, node: Node): void {
    const { spec, tasks } = place.shape;
    const task = tasks.find(({ kind }) => kind === 'options');
    const run = task && node.runs[task.position];
    if (!spec.options || isPending(run) || optionsAt(place, node).length || !isActive(tree, place)) return;
    if (task)
      add(place, { kind: 'noOptions', text: 'It has no options to choose from. They come from {rule}.' }, [
        task,
        place,
        run!,
      ]);
    else add(place, { kind: 'noOptions', text: 'It has no options to choose from. None were declared.' });
  }

  function addConflict(place: Place): void {
    const [mine, theirs] = [nodeAt(tree, place), nodeAt(context.base, place)];
    const isSettled = mine && theirs && !(mine.flags & UNREADABLE) && !differs(place.shape, mine, theirs, true);
    // A row that was removed here has no path, so its list's stands for it.
    const at = mine ? place : theirs && place.parent;
    if (isSettled || !at || !nodeAt(tree, at) || !isWithin(at.id, scope.id)) return;
    const told = (node: Node | undefined) =>
      node ? showValue(censor.encode(censor.value(place.shape, node.value))) : 'a removed row';
    const text = `It has a conflict: ${told(mine)} here, and ${told(theirs)} from refresh. Settle it with resolve().`;
    add(at, { kind: 'conflict', text });
  }

  if (!scope.parent && context.queue.some(({ kind }) => kind === 'submit'))
    add(scope, {
      kind: 'queued',
      blocks: true,
      text: `A submit waits its turn behind the ${context.request?.kind} that is under way.`,
    });
  for (let at = scope.parent; at; at = at.parent) addConditions(scope, at, nodeAt(tree, at)!);
  walk(nodeAt(tree, scope)!, scope, (place, node) => {
    for (const finding of node.issues) addIssue(place, node, finding);
    addChecks(place, node);
    addConditions(place, place, node);
    addOptions(place, node);
    addChange(place, node);
  });
  for (const id of context.conflicts) addConflict(placeWithId(env.root, id)!);
  return reasons;
}
