// The three laws about work that takes time.
import { isBlank, isWithin, planOf, problemsIn, type Task } from '../../internal/definition.js';
import { askedValue, invokeCallback } from '../../internal/tree.js';
import { named, toCode } from '../code.js';
import { look, seenAt, type Seen, type Sight } from '../sight.js';
import type { Law, Stage } from '../stage.js';
import { patiently } from '../world.js';

const NO_ANSWER = Symbol();

/** What a check would answer for the form as it was seen. There is none if it fails, or if it looks at its position. */
async function askAgain(stage: Stage, { snapshot: { context } }: Sight, { place }: Seen, { index }: Task) {
  const task = planOf(stage.subject.definition).tasks[index]!;
  let positional = false;
  const get = (given: object, key: string | symbol) => ((positional ||= key === 'path'), Reflect.get(given, key));
  const callback = (...args: object[]) =>
    task.callback(...(args.with(-1, new Proxy(args.at(-1)!, { get })) as never[]));
  const job = { id: '', place, task: { ...task, callback } };
  const env = { services: stage.services } as Parameters<typeof invokeCallback>[0];
  const reader = { place, tree: () => context.tree, note() {} };
  const extras = { signal: new AbortController().signal };
  const ask = async () => invokeCallback(env, context, job, reader, extras, askedValue(context.tree, job));
  const answer = await patiently(ask().catch(() => NO_ANSWER));
  return positional && task.kind === 'async' ? NO_ANSWER : answer;
}

/** No async answer stands on a value that it was not asked about. */
export const current: Law = (stage) => {
  let last: Sight | undefined;
  let relocated = false;
  return {
    acted: (step) => void (relocated ||= step.do === 'configure'),
    async rested() {
      const [was, now] = [last, (last = stage.now)];
      const sameValues =
        was?.snapshot.context.revision === now.snapshot.context.revision && was.state.values === now.state.values;
      for (const [id, seen] of now.fields) {
        for (const task of seen.state.active ? seen.place.shape.tasks : []) {
          const run = seen.node.runs[task.position];
          if (run?.status !== 'answered' || (sameValues && was.fields.get(id)?.node.runs[task.position] === run))
            continue;
          const answer = await askAgain(stage, now, seen, task);
          if (answer === NO_ANSWER) continue;
          const what = () => `For the value ${toCode(seen.state.value)}, the answer that stands on ${named(seen.path)}`;
          const { problems, output } = (task.kind === 'schema' ? answer : { problems: answer }) as Record<
            string,
            unknown
          >;
          if (task.kind === 'options') {
            if (Array.isArray(answer)) stage.compare('Current', run.result, answer, what);
            continue;
          }
          // An answer keeps the words that it came with when the locale changes.
          const words = (all: readonly { message: string }[]) =>
            all.map(({ message }) => (relocated ? '…' : message)).sort();
          const expected = problemsIn(problems);
          if (expected)
            stage.compare('Current', words(Object.values(run.findings ?? {}).flat()), words(expected), what);
          if (task.kind === 'schema' && !problems) stage.compare('Current', run.result, { output }, what);
        }
      }
    },
  };
};

/** Once all work has settled, nothing is pending and every promise has resolved. */
export const settled: Law = (stage) => ({
  settled() {
    const { state, fields } = stage.now;
    const pending = [...fields.values()].findLast((seen) => seen.state.pending);
    if (pending) stage.fail('Settled', `Every call has been answered, but ${named(pending.path)} is still pending.`);
    if (state.submitting) stage.fail('Settled', 'Every handler has returned, but the form is still submitting.');
    for (const { name } of stage.promised) stage.fail('Settled', `The promise of ${name} has not resolved.`);
  },
});

/** `onSubmit` and `endEdit` never pass an error, and a submit runs once at a time. */
export const guarded: Law = (stage) => {
  const submitted: Sight[] = [];
  const obstacleIn = ({ fields }: Sight, scope: string) =>
    [...fields.values()].findLast(({ path, state }) => isWithin(path, scope) && !state.valid);
  const despite = ({ path, state }: Seen) =>
    `although ${named(path)} ${state.pending ? 'was pending' : `had the error ${toCode(state.issues[0]?.message)}`}.`;
  return {
    sending({ kind }) {
      if (stage.sendings.filter(({ context }) => !context.signal.aborted).length > 1) {
        stage.fail('Guarded', 'A handler was called while another was running.');
      }
      if (kind !== 'submit') return;
      const sight = look(stage.form, stage.root);
      const obstacle = obstacleIn(sight, '');
      if (obstacle) stage.fail('Guarded', `onSubmit was called ${despite(obstacle)}`);
      submitted.push(sight);
    },
    acted({ do: name, path = '' }, was, ended) {
      if (name !== 'endEdit' || !seenAt(was, path)!.state.editing) return;
      const open = seenAt(stage.now, path)!.state.editing;
      const obstacle = obstacleIn(was, path);
      if (obstacle && (ended || !open)) stage.fail('Guarded', `The edit of ${named(path)} ended ${despite(obstacle)}`);
      stage.compare('Guarded', ended, !open, () => `The result of endEdit() on ${named(path)}`);
    },
    async rested() {
      // An async rule that was never asked has no issue to show for it.
      for (const sight of submitted.splice(0)) {
        for (const seen of sight.fields.values()) {
          const { place, node, state, path } = seen;
          if (!state.active || isBlank(place.shape.spec, state.value)) continue;
          for (const task of place.shape.tasks) {
            if (task.kind !== 'async' || (task.options?.onlyIfDirty && !state.dirty)) continue;
            if (node.runs[task.position]) continue;
            stage.fail('Guarded', `onSubmit was called although an async rule of ${named(path)} was never asked.`);
          }
        }
      }
    },
  };
};
