// The three laws about work that takes time.
import { isBlank, isWithin, problemsIn, type Task } from '../../../core/internal/definition.js';
import { askedValue, invokeCallback } from '../../../core/internal/tree.js';
import { shapeAt } from '../support/data.js';
import { named, toCode } from '../support/code.js';
import { observe, fieldAt, type ObservedField, type Observation } from '../simulation/observe.js';
import type { Law, Simulation } from '../simulation/simulation.js';
import { withTimeout } from '../support/promises.js';

const NO_ANSWER = Symbol();

/** What a check would answer for the form as it was seen. There is none if it fails, or if it looks at its position. */
async function askAgain(
  simulation: Simulation,
  { snapshot: { context } }: Observation,
  { place }: ObservedField,
  { position }: Task,
) {
  const task = shapeAt(simulation.shape, place.shape.pattern)!.tasks[position]!;
  let positional = false;
  const get = (given: object, key: string | symbol) => ((positional ||= key === 'path'), Reflect.get(given, key));
  const callback = (...args: object[]) =>
    task.callback(...(args.with(-1, new Proxy(args.at(-1)!, { get })) as never[]));
  const job = { id: '', place, task: { ...task, callback } };
  const env = { services: simulation.services, labels: simulation.subject.labels } as Parameters<
    typeof invokeCallback
  >[0];
  const reader = { place, tree: () => context.tree, note() {} };
  const extras = { signal: new AbortController().signal };
  const ask = async () => invokeCallback(env, context, job, reader, extras, askedValue(context.tree, job));
  const answer = await withTimeout(ask().catch(() => NO_ANSWER));
  return positional && task.kind === 'async' ? NO_ANSWER : answer;
}

/** No async answer stands on a value that it was not asked about. */
export const current: Law = (simulation) => {
  let last: Observation | undefined;
  let relocated = false;
  return {
    acted: (step) => void (relocated ||= step.do === 'configure'),
    async rested() {
      const [was, now] = [last, (last = simulation.now)];
      const sameValues =
        was?.snapshot.context.revision === now.snapshot.context.revision && was.state.values === now.state.values;
      for (const [id, seen] of now.fields) {
        for (const task of seen.state.active ? seen.place.shape.tasks : []) {
          const run = seen.node.runs[task.position];
          if (run?.status !== 'answered' || (sameValues && was.fields.get(id)?.node.runs[task.position] === run))
            continue;
          const answer = await askAgain(simulation, now, seen, task);
          if (answer === NO_ANSWER) continue;
          const what = () => `For the value ${toCode(seen.state.value)}, the answer that stands on ${named(seen.path)}`;
          const { problems, output } = (task.kind === 'schema' ? answer : { problems: answer }) as Record<
            string,
            unknown
          >;
          if (task.kind === 'options') {
            if (Array.isArray(answer)) simulation.compare('Current', run.result, answer, what);
            continue;
          }
          // An answer keeps the words that it came with when the locale changes.
          const words = (all: readonly { message: string }[]) =>
            all.map(({ message }) => (relocated ? '…' : message)).sort();
          const expected = problemsIn(problems);
          if (expected)
            simulation.compare('Current', words(Object.values(run.findings ?? {}).flat()), words(expected), what);
          if (task.kind === 'schema' && !problems) simulation.compare('Current', run.result, { output }, what);
        }
      }
    },
  };
};

/** Once all work has settled, nothing is pending and every promise has resolved. */
export const settled: Law = (simulation) => ({
  settled() {
    const { state, fields } = simulation.now;
    const pending = [...fields.values()].findLast((seen) => seen.state.pending);
    if (pending)
      simulation.fail('Settled', `Every call has been answered, but ${named(pending.path)} is still pending.`);
    if (state.submitting) simulation.fail('Settled', 'Every handler has returned, but the form is still submitting.');
    for (const { name } of simulation.unresolved)
      simulation.fail('Settled', `The promise of ${name} has not resolved.`);
  },
});

/** `onSubmit` and `endEdit` never pass an error, and a submit runs once at a time. */
export const guarded: Law = (simulation) => {
  const submitted: Observation[] = [];
  const obstacleIn = ({ fields }: Observation, scope: string) =>
    [...fields.values()].findLast(({ path, state }) => isWithin(path, scope) && !state.valid);
  const despite = ({ path, state }: ObservedField) =>
    `although ${named(path)} ${state.pending ? 'was pending' : `had the error ${toCode(state.issues[0]?.message)}`}.`;
  return {
    sending({ kind }) {
      if (simulation.handlerCalls.filter(({ context }) => !context.signal.aborted).length > 1) {
        simulation.fail('Guarded', 'A handler was called while another was running.');
      }
      if (kind !== 'submit') return;
      const observation = observe(simulation.form, simulation.root);
      const obstacle = obstacleIn(observation, '');
      if (obstacle) simulation.fail('Guarded', `onSubmit was called ${despite(obstacle)}`);
      submitted.push(observation);
    },
    acted({ do: name, path = '' }, was, ended) {
      if (name !== 'endEdit' || !fieldAt(was, path)!.state.editing) return;
      const open = fieldAt(simulation.now, path)!.state.editing;
      const obstacle = obstacleIn(was, path);
      if (obstacle && (ended || !open))
        simulation.fail('Guarded', `The edit of ${named(path)} ended ${despite(obstacle)}`);
      simulation.compare('Guarded', ended, !open, () => `The result of endEdit() on ${named(path)}`);
    },
    async rested() {
      // An async rule that was never asked has no issue to show for it.
      for (const observation of submitted.splice(0)) {
        for (const seen of observation.fields.values()) {
          const { place, node, state, path } = seen;
          if (!state.active || isBlank(place.shape.spec, state.value)) continue;
          for (const task of place.shape.tasks) {
            if (task.kind !== 'async' || (task.options?.onlyIfDirty && !state.dirty)) continue;
            if (node.runs[task.position]) continue;
            simulation.fail('Guarded', `onSubmit was called although an async rule of ${named(path)} was never asked.`);
          }
        }
      }
    },
  };
};
