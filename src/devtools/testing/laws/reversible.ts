// The laws that say that a form comes back to what it was.
import { isLeaf, isWithin, shapesIn } from '../../../core/internal/definition.js';
import { named } from '../support/code.js';
import { sameValue } from '../support/data.js';
import {
  hasAsyncSources,
  describeIssues,
  isSync,
  fieldAt,
  type ObservedField,
  type Observation,
} from '../simulation/observe.js';
import type { Law, Simulation } from '../simulation/simulation.js';
import type { Context } from '../../../core/internal/tree.js';

interface Comparison {
  readonly law: string;
  readonly after: string;
  /** The id of the part to compare. */
  readonly scope?: string;
  /** Checks must have the answers that they had, too. */
  readonly answers?: boolean;
  readonly flags?: readonly ('dirty' | 'editing')[];
}

/** Compares a part of the form with what it was. What follows from other fields counts only if those are the same. */
function compareWith(
  simulation: Simulation,
  was: Observation,
  { law, after, scope = '', answers, flags = [] }: Comparison,
): void {
  const { now } = simulation;
  const alone = !scope || (sameValue(simulation.shape, now.state.values, was.state.values) && sameRows(was, now));
  const late = hasAsyncSources(was) || hasAsyncSources(now);
  const told = (issues: ObservedField['state']['issues']) =>
    describeIssues(issues.filter((one) => answers || isSync(one, late)));
  for (const [id, { place, node, state: old, path }] of was.fields) {
    if (!isWithin(id, scope) || (place.shape.computed && !alone)) continue;
    const seen = now.fields.get(id);
    // A computed list makes its rows anew.
    if (!seen && place.shape.computed) continue;
    if (!seen) return simulation.fail(law, `After ${after}, ${named(path)} is gone.`);
    const { state } = seen;
    const check = (what: string, actual: unknown, expected: unknown) =>
      simulation.compare(law, actual, expected, () => `After ${after}, the ${what} of ${named(seen.path)}`);
    if (isLeaf(place.shape.spec) && !sameValue(place.shape, state.value, old.value))
      check('value', state.value, old.value);
    if (place.shape.computed) continue;
    check('list of keys', state.keys, old.keys);
    // A change to another field may have locked this one, and that drops text that nobody could mend.
    if (!alone && node.unreadable && state.readonly) check('typed text', seen.node.text, undefined);
    // Values that the field takes for equal may be written differently.
    else if (node.text !== undefined || seen.node.text !== undefined) check('text', state.text, old.text);
    if (!shapesIn(place.shape).some(({ computed, item }) => computed && item))
      check('flag touched', state.touched, old.touched);
    for (const flag of ['edited', ...flags] as const) check(`flag ${flag}`, state[flag], old[flag]);
    if (!alone) continue;
    check('list of issues', told(state.issues), told(old.issues));
    check('list of shown issues', told(state.shownIssues), told(old.shownIssues));
  }
}

const sameRows = (a: Observation, b: Observation): boolean =>
  [...a.fields.keys()].join() === [...b.fields.keys()].join();

/** Whether every check has answered. Options or a schema that were unavailable are asked again at the next chance. */
const hasAnswers = ({ state, fields }: Observation): boolean =>
  !state.pending &&
  ![...fields.values()].some(({ place, node }) =>
    place.shape.tasks.some(({ kind, position }) => kind !== 'async' && node.runs[position]?.status === 'unavailable'),
  );

/** Begin, any changes, cancel is no change. Undo then redo is no change. */
export const reversible: Law = (simulation) => {
  /** By the id of each part in edit: the form as it was before that began. */
  const starts = new Map<string, Observation>();
  let retried = false;
  return {
    // What has been saved is not to be taken back.
    connected: () => void simulation.form.on('committed', () => starts.clear()),
    acted({ do: name, path = '' }, was) {
      const { now } = simulation;
      if (name === 'undoRedo') {
        const after = 'undo then redo';
        compareWith(simulation, was, { law: 'Reversible', after, answers: hasAnswers(was), flags: ['dirty'] });
        for (const key of ['canUndo', 'canRedo'] as const) {
          simulation.compare('Reversible', now.state[key], was.state[key], () => `After ${after}, ${key}`);
        }
      }
      const scope = name === 'cancelEdit' ? fieldAt(was, path)!.place.id : undefined;
      const start = scope === undefined ? undefined : starts.get(scope);
      if (start && was.fields.get(scope!)!.state.editing) {
        const after = `cancelling the edit of ${named(path)}`;
        if (!start.fields.has(scope!) && now.fields.has(scope!))
          simulation.fail('Reversible', `After ${after}, it stays.`);
        const answers = !scope && hasAnswers(start) && !retried;
        compareWith(simulation, start, {
          law: 'Reversible',
          after,
          scope: scope!,
          answers,
          flags: scope ? [] : ['dirty'],
        });
      }
      // A restored form asks for its options and schemas again.
      retried ||= name === 'restore' && hasAsyncSources(was);
      // Undo may take away a row in edit. The form's edit ends with its last part's, and redo opens another.
      if (name === 'undoRedo' && [...was.fields].some(([id, { state }]) => id && state.editing)) starts.delete('');
      if (/^(refresh|configure|redefine|refuse)$/.test(name)) return starts.clear();
      for (const [id, { state }] of now.fields) {
        if (!state.editing) starts.delete(id);
        else if (!was.fields.get(id)?.state.editing) starts.set(id, was);
      }
    },
  };
};

/** A form from a snapshot goes on where the other stopped. */
export const restored: Law = (simulation) => ({
  acted(step, was) {
    if (step.do !== 'restore') return;
    const answers = !hasAsyncSources(was);
    // What a refresh only repeated of a submit under way is unsaved again, since a snapshot gives that submit up.
    const confirmed = (was.snapshot.context as Partial<Context>).confirmedBase;
    const expected = confirmed ? { ...was.state, committed: confirmed.value } : was.state;
    compareWith(simulation, was, {
      law: 'snapshot',
      after: 'restoring',
      answers,
      flags: confirmed ? [] : ['dirty', 'editing'],
    });
    for (const key of ['committed', 'canUndo', 'canRedo', 'conflicts', 'submitCount'] as const) {
      if (confirmed && key === 'conflicts') continue;
      simulation.compare(
        'snapshot',
        simulation.now.state[key],
        expected[key],
        () => `After restoring, the form's ${key}`,
      );
    }
  },
});
