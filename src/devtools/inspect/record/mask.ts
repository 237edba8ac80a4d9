// Events and the stored snapshot without their secrets, and such that a form still takes them.
import type { AnyEventObject } from 'xstate';
import { taskName, isPlain, problemsIn, type Shape, type Task } from '../../../core/internal/definition.js';
import {
  isPending,
  nodeAt,
  placeWithId,
  type Finding,
  type Place,
  type Run,
  type Setup,
  type StoredContext,
  type StoredNode,
} from '../../../core/internal/tree.js';
import { mapEventValues, placeAt, SENT, declaredAt } from '../tree/capture.js';
import type { Censor } from '../secrets/censor.js';
import type { Entry } from './journal.js';
import { SameRow } from '../format/json.js';
import { standIn, WITHHELD } from '../format/stand-ins.js';
import { mapLeaves } from '../tree/visit.js';

type Stated = Pick<Finding, 'message'> & { readonly code?: string | undefined; readonly path?: string | undefined };

/** A problem or a finding. Its `params` may hold whatever its message does. */
export function maskProblem<P extends Stated>(censor: Censor, problem: P, sawSecret: boolean): P {
  if (!censor.hasSecrets) return problem;
  const { code, message, path, severity, priority, source, params } = problem as P & Partial<Finding>;
  const isSafe = !sawSecret && !censor.secrets.containsSecret(params);
  const told = { code: censor.scrub(code), message: censor.message(message, sawSecret), params: isSafe ? params : {} };
  const entries = Object.entries({ ...told, path, severity, priority, source });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as P;
}

/** A verdict's problems. What was no verdict stays none. */
const maskVerdict = (censor: Censor, verdict: unknown, sawSecret: boolean): unknown =>
  problemsIn(verdict)?.map((problem) => maskProblem(censor, problem, sawSecret)) ?? false;

/** What a choice's `.options()` gave. */
export function maskOptions(censor: Censor, shape: Shape, options: unknown): unknown {
  if (!censor.hides(shape)) return options;
  const mask = (one: unknown) => (shape.spec.kind === 'choices' ? censor.standIn(one) : censor.leaf(shape, one));
  return Array.isArray(options) && options.map(mask);
}

/** A value on its way into a field. A secret is cleaned first, since its stand-in cannot be. */
function maskIncoming(censor: Censor, shape: Shape, value: unknown, cleans: boolean): unknown {
  const { spec, dynamicOptions } = shape;
  if (!censor.hides(shape) || value == null) return censor.leaf(shape, value);
  try {
    let kept = spec.admit!(value, dynamicOptions);
    if (cleans && spec.clean && kept != null) {
      const cleaned = spec.clean(kept as never);
      kept = cleaned == null ? null : spec.admit!(cleaned, dynamicOptions);
    }
    if (cleans && spec.round && kept != null) kept = spec.round(kept as never);
    return kept === undefined ? standIn('mistyped') : censor.leaf(shape, kept);
  } catch {
    return standIn('refused');
  }
}

function maskInput(root: Place, censor: Censor, { event, before, after }: Entry): object {
  const place = placeAt(root, before.context.tree, event.path);
  if (typeof event.text !== 'string') return { text: null };
  if (!place?.shape.spec.admit) return { text: WITHHELD };
  const text = censor.text(place.shape, event.text);
  const node = nodeAt(after.context.tree, place);
  if (!censor.hides(place.shape) || !node || node.unreadable === true) return { text };
  // Text that a hook refused was readable.
  return { text, reading: node.unreadable ? text : censor.leaf(place.shape, node.value) };
}

/** Text that is typed in a batch. No snapshot shows what a hidden field made of it, so it is read here. */
function maskBatched(root: Place, censor: Censor, event: AnyEventObject, locale: string): AnyEventObject {
  if (event.type !== 'field.input') return event;
  const shape = declaredAt(root, event.path);
  if (!shape?.spec.admit || typeof event.text !== 'string') return { ...event, text: WITHHELD };
  const { spec, label } = shape;
  const text = censor.text(shape, event.text);
  const read =
    censor.hides(shape) && spec.read?.(event.text, { locale, label, messages: undefined, options: spec.options });
  return { ...event, text, ...(read && 'value' in read && { reading: maskIncoming(censor, shape, read.value, true) }) };
}

/** What a server echoed for a leaf. For a hidden one that is the stand-in of the value that the text stands for. */
function maskPosted(censor: Censor, shape: Shape, posted: unknown, locale: string): unknown {
  const { spec, label } = shape;
  if (posted == null || !censor.hides(shape)) return censor.scrub(posted);
  const texts = [posted].flat().map(String);
  const read = spec.read?.(texts.join(', '), { locale, label, messages: undefined, options: spec.options });
  if (!read || 'unreadable' in read) return WITHHELD;
  const value = maskIncoming(censor, shape, read.value, true);
  return Array.isArray(value) || typeof value === 'string' ? value : '';
}

/** A check's event. It names its task, and leaves out the counters that replay can work out for itself. */
function maskCheck({ env }: Setup, censor: Censor, { event, before }: Entry): AnyEventObject {
  const { type, field, ticket, revision, task: index, ...news } = event;
  const task = env.tasks[index as number];
  const place = typeof field === 'string' ? placeWithId(env.root, field) : undefined;
  const node = task && place?.shape === task.shape ? nodeAt(before.context.tree, place) : undefined;
  const run = task && node?.runs[task.position];
  if (!task || !isPending(run) || run!.ticket !== ticket) return { type, ignored: true };

  const sawSecret = censor.secrets.hasSeenSecret(task);
  for (const key of ['thrown', 'error']) if (key in news) news[key] = censor.error(news[key], sawSecret);
  if (censor.hasSecrets && 'answer' in news) {
    const { answer } = news;
    if (task.kind === 'async') news.answer = maskVerdict(censor, answer, sawSecret);
    else if (task.kind === 'options') news.answer = maskOptions(censor, task.shape, answer);
    else if ('problems' in answer) news.answer = { problems: maskVerdict(censor, answer.problems, sawSecret) };
    else if (sawSecret) news.answer = { output: censor.value(task.shape, node!.value) };
  }
  const late = revision !== undefined && revision !== before.context.revision;
  return { type, field, task: taskName(task), ...news, ...(late && { late }) };
}

/** An event as a trace has it. */
export function maskEvent(setup: Setup, censor: Censor, entry: Entry): AnyEventObject {
  const { root } = setup.env;
  const { tree } = entry.before.context;
  const { type } = entry.event;
  if (type.startsWith('check.')) return maskCheck(setup, censor, entry);
  if (!censor.hasSecrets || entry.event.ignored) return entry.event;

  const cleans = type !== 'reset' && type !== 'refresh' && type !== SENT;
  const event = {
    ...mapEventValues(root, tree, entry.event, (shape, value) =>
      mapLeaves(shape, value, (leaf, one) => maskIncoming(censor, leaf, one, cleans), {
        whole: (_, row) => (row instanceof SameRow ? row : undefined),
      }),
    ),
  };
  const verdict = (one: unknown) => maskVerdict(censor, one ?? undefined, true);
  const known = (path: string) => (placeAt(root, tree, path) ? path : censor.scrub(path));
  const errors = (all: unknown) =>
    isPlain(all) && !Array.isArray(all)
      ? Object.fromEntries(Object.entries(all).map(([path, one]) => [known(path), verdict(one)]))
      : verdict(all);
  if (type === 'field.input') Object.assign(event, maskInput(root, censor, entry));
  if (type === 'batch')
    event.events = event.events.map((one: AnyEventObject) =>
      maskBatched(root, censor, one, entry.before.context.locale),
    );
  if (event.posted != null) {
    const { locale } = entry.before.context;
    event.posted = mapLeaves(root.shape, event.posted, (leaf, one) => maskPosted(censor, leaf, one, locale));
  }
  if ('intent' in event) event.intent = censor.scrub(event.intent);
  if ('errors' in event) event.errors = errors(event.errors);
  if ('error' in event) event.error = censor.error(event.error, true);
  if (event.output?.rejected !== undefined) event.output = { ...event.output, rejected: errors(event.output.rejected) };
  return event;
}

const mapValues = <From, To>(record: Readonly<Record<string, From>>, map: (value: From, key: string) => To) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value, key)]));

function maskRun(root: Place, censor: Censor, task: Task, run: Run): Run {
  const sawSecret = censor.secrets.hasSeenSecret(task);
  const findings =
    run.findings && mapValues(run.findings, (all) => all.map((one) => maskProblem(censor, one, sawSecret)));
  if (!sawSecret) return { ...run, findings };
  const [serviceChanges, asked, rows, ...read] = (run.seen ?? []) as unknown[];
  const value = censor.value(task.shape, asked);
  const seenAt = (one: unknown, index: number) => {
    const shape = placeWithId(root, run.reads[index]!)?.shape;
    return shape?.item ? one : shape && censor.leaf(shape, one);
  };
  return {
    ...run,
    findings,
    result: run.result && (task.kind === 'schema' ? { output: value } : maskOptions(censor, task.shape, run.result)),
    seen: run.seen && [Number(serviceChanges), value, rows, ...read.map(seenAt)],
  };
}

/** A stored context as a trace has it. What opening works out again is left out. */
export function maskStored({ env: { root } }: Setup, censor: Censor, stored: StoredContext): object {
  const { values, committed, errors, warnings, ...kept } = stored;
  if (!censor.hasSecrets) return kept;

  function node(one: StoredNode, shape = root.shape): StoredNode {
    const { children, checks, server, text, rest } = one;
    const taskOf = (name: string) => shape.tasks.find((task) => taskName(task) === name)!;
    return {
      ...one,
      ...('value' in one && { value: censor.leaf(shape, one.value) }),
      ...(text !== undefined && { text: censor.text(shape, text) }),
      ...(one.mistyped && { mistyped: true }),
      ...(typeof one.unreadable === 'string' && { unreadable: WITHHELD }),
      // Nothing says that a key which the form does not declare is no secret.
      ...(rest && { rest: mapValues(rest, () => WITHHELD) }),
      ...(server && { server: server.map((finding) => maskProblem(censor, finding, true)) }),
      ...(checks && { checks: mapValues(checks, (run, name) => maskRun(root, censor, taskOf(name), run)) }),
      ...(children && {
        children: mapValues(children, (child, name) => node(child, shape.item ?? shape.fields!.get(name)!)),
      }),
    };
  }
  const versions = (all: StoredContext['past']) => all.map((version) => ({ ...version, tree: node(version.tree) }));
  const call = <R extends { readonly intent: unknown }>(one: R) => ({ ...one, intent: censor.scrub(one.intent) });
  const { request, submitError } = stored;
  return {
    ...kept,
    tree: node(stored.tree),
    base: node(stored.base),
    edits: versions(stored.edits),
    past: versions(stored.past),
    future: versions(stored.future),
    queue: stored.queue.map(call),
    request: request && {
      ...call(request),
      // It is of an earlier definition, which may have had other secrets.
      ...('payload' in request && { payload: WITHHELD }),
      ...(request.sent && { sent: node(request.sent), commits: node(request.commits!) }),
    },
    submitError: submitError === undefined ? undefined : WITHHELD,
  };
}
