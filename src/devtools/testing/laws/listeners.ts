// The three laws about what listeners are told.
import type { Issue } from '../../../index.js';
import type { Snapshot } from '../../../core/internal/connector.js';
import { equal, isWithin } from '../../../core/internal/definition.js';
import type { Node } from '../../../core/internal/tree.js';
import { named, toCode } from '../support/code.js';
import { sameValue, shapeAt, valueAt, withValue } from '../support/data.js';
import { anywhere, issuesAt, fieldAt, type ObservedField, type Observation } from '../simulation/observe.js';
import type { Law, Simulation } from '../simulation/simulation.js';

/** Applying every `changed` and `errorsChanged` to a copy reproduces the values and the dictionaries. */
export const mirror: Law = (simulation) => {
  let values: unknown;
  let issues: Map<string, readonly Issue[]>;
  return {
    connected() {
      values = simulation.now.state.values;
      issues = new Map([...simulation.now.fields.values()].map(({ path, state }) => [path, state.issues]));
      simulation.form.on('changed', ({ path, value }) => (values = withValue(values, path, value)));
      simulation.form.on('errorsChanged', ({ path, issues: next, added, removed }) => {
        const inOrder = (...all: (readonly Issue[])[]) =>
          all
            .flat()
            .map((issue) => toCode(issue))
            .sort();
        const what = () => `The list of the old and the added issues of ${named(path)}`;
        simulation.compare('Mirror', inOrder(issues.get(path) ?? [], added), inOrder(next, removed), what);
        issues.set(path, next);
      });
    },
    looked() {
      const { state } = simulation.now;
      if (!sameValue(simulation.shape, values, state.values)) {
        simulation.compare('Mirror', values, state.values, () => 'The copy of the values');
      }
      for (const path of new Set([...issues.keys(), ...Object.keys(state.errors), ...Object.keys(state.warnings)])) {
        const what = () => `The copy of the issues of ${named(path)}`;
        simulation.compare('Mirror', issues.get(path) ?? [], issuesAt(state, path), what);
      }
    },
  };
};

interface Source {
  get(): object;
  subscribe(listener: (state: object) => void): unknown;
}

/** Gives a function that subscribes once to the form and to each field that there is by then. */
function subscriber(simulation: Simulation, listenerFor: (source: Source) => (state: object) => void): () => void {
  const known = new WeakSet<Source>();
  return () => {
    const fields = [...simulation.now.fields.values()].map(({ connector }): Source => connector);
    for (const source of [simulation.form, ...fields]) {
      if (!known.has(source)) source.subscribe(listenerFor(source));
      known.add(source);
    }
  };
}

const contextOf = (simulation: Simulation) => (simulation.form.actor.getSnapshot() as unknown as Snapshot).context;
const keysIn = (node: Node): unknown => [node.keys, node.children.map(keysIn)];

const hasRefusedKeys = ({ node, place }: ObservedField) => !!node.rest && place.shape.spec.unknownKeys === 'refuse';

/** Whether setting a field to its own value has something to do: to drop bad input, or to clean or round a loaded value. */
function needsNormalizing(was: Observation, scope: ObservedField): boolean {
  const needsCleaning = ({ place, state: { value } }: ObservedField) => {
    const { clean, round } = place.shape.spec;
    try {
      return (
        value != null && [clean, round].some((tidy) => tidy && !sameValue(place.shape, tidy(value as never), value))
      );
    } catch {
      return true;
    }
  };
  return (
    anywhere(scope.node, ({ unreadable, mistyped }) => unreadable || mistyped) ||
    [...was.fields.values()].some(
      (seen) => isWithin(seen.path, scope.path) && (needsCleaning(seen) || hasRefusedKeys(seen)),
    )
  );
}

/** No notification or subscriber fires without a difference; setting an equal value does nothing. */
export const quiet: Law = (simulation) => {
  const subscribe = subscriber(simulation, (source) => {
    let last = source.get();
    let then = contextOf(simulation);
    return (state: object) => {
      // Equal rows that change places are a difference, though the values do not show it.
      const [before, now] = [then, (then = contextOf(simulation))];
      if (equal(state, last) && (state === last || equal(keysIn(before.tree), keysIn(now.tree)))) {
        const { path = '' } = state as { path?: string };
        simulation.fail('Quiet', `A subscriber of ${named(path)} was told again what it knew: ${toCode(state)}.`);
      }
      last = state;
    };
  });
  return {
    connected() {
      const issues = new Map([...simulation.now.fields.values()].map(({ path, state }) => [path, state.issues]));
      simulation.form.on('changed', ({ path, value, previous }) => {
        const shape = shapeAt(simulation.shape, path)!;
        if (shape.item || !sameValue(shape, value, previous)) return;
        simulation.fail('Quiet', `changed fired for ${named(path)}, which stayed ${toCode(value)}.`);
      });
      simulation.form.on('errorsChanged', ({ path, issues: next }) => {
        if (equal(next, issues.get(path) ?? []))
          simulation.fail('Quiet', `errorsChanged fired in vain for ${named(path)}.`);
        issues.set(path, next);
      });
    },
    looked: subscribe,
    acted({ do: name, path = '' }, was) {
      if (name !== 'setSame' || needsNormalizing(was, fieldAt(was, path)!)) return;
      const what = (of: string) => () => `After ${named(path)} was set to its own value, the state of ${of}`;
      for (const [id, seen] of was.fields) {
        simulation.compare('Quiet', simulation.now.fields.get(id)?.state, seen.state, what(named(seen.path)));
      }
      simulation.compare('Quiet', simulation.now.state, was.state, what('the form'));
    },
  };
};

/** No listener sees half of a transition. */
export const whole: Law = (simulation) => {
  let seenStates: Observation['state'][] = [];
  function checkListenerView(told?: Partial<ObservedField['state']>): void {
    const state = simulation.form.get();
    seenStates.push(state);
    const check = (what: string, actual: unknown, expected: unknown) =>
      simulation.compare('Whole', actual, expected, () => `As a listener sees it, ${what}`);
    check("the form's valid", state.valid, !state.pending && !Object.keys(state.errors).length);
    if (told?.path === undefined || told.removed) return;
    check(`the value of ${named(told.path)}`, told.value, valueAt(state.values, told.path));
    check(`the list of issues of ${named(told.path)}`, told.issues, issuesAt(state, told.path));
  }
  const subscribe = subscriber(simulation, () => checkListenerView);
  return {
    connected() {
      seenStates = [];
      simulation.form.on('*', () => checkListenerView());
    },
    looked: subscribe,
    acted(step) {
      // Undo then redo is two transitions.
      for (const seen of step.do === 'undoRedo' ? [] : new Set(seenStates)) {
        for (const key of ['values', 'committed', 'errors', 'warnings'] as const) {
          simulation.compare(
            'Whole',
            seen[key],
            simulation.now.state[key],
            () => `What a listener saw as the form's ${key}`,
          );
        }
      }
      seenStates = [];
    },
    rested: async () => void (seenStates = []),
  };
};
