import { named } from '../support/code.js';
import { sameValue, valueAt } from '../support/data.js';
import { anywhere, checksUnderWay, issuesAt, type ObservedField } from '../simulation/observe.js';
import type { Law, Simulation } from '../simulation/simulation.js';

/** Whether a field has an error that a submit neither drops nor asks about again. */
const blocksSubmit = ({ state }: ObservedField): boolean =>
  state.issues.some(
    ({ severity, source, code }) => severity === 'error' && source !== 'server' && code !== 'unavailable',
  );

function checkStates(simulation: Simulation): void {
  const { snapshot, state, fields } = simulation.now;
  const { context, value } = snapshot;
  const check = (what: string, actual: unknown, expected: unknown) =>
    simulation.compare('Honest', actual, expected, () => what);
  const all = [...fields.values()];
  const differs = !sameValue(simulation.shape, context.values, context.committed);
  const dirty = differs || all.some(({ node }) => node.unreadable);
  const checks = all.reduce((count, { node }) => count + checksUnderWay(node), 0);
  const invalid = Object.keys(context.errors).length > 0;
  const verdict = invalid ? 'invalid' : checks ? 'pendingAsync' : 'valid';
  const sending = simulation.handlerCalls.some((call) => !call.context.signal.aborted);

  check("The actor's status", snapshot.status, 'active');
  check('Being in editing.dirty', value.edit !== 'committed' && value.edit.editing === 'dirty', dirty);
  check('The region validity', value.validity === 'validating' ? 'pendingAsync' : value.validity, verdict);
  if (value.submit === 'waiting') check('The region validity, while a submit waits,', value.validity, 'validating');
  if (sending) check('The region submit, while a handler runs,', value.submit, 'submitting');
  const { checks: actor } = snapshot.children as {
    checks?: { getSnapshot(): { input: { starts: Map<number, unknown> } } };
  };
  check('Having an actor for the checks', !!actor, checks > 0);
  check('The number of running checks', actor?.getSnapshot().input.starts.size ?? 0, checks);

  for (const key of ['values', 'committed', 'errors', 'warnings'] as const) {
    check(`The form's ${key}`, state[key], context[key]);
  }
  const flags = {
    valid: verdict === 'valid',
    canSubmit: !all.some(blocksSubmit),
    pending: checks > 0,
    dirty,
    editing: value.edit !== 'committed',
    submitting: value.submit === 'waiting' || value.submit === 'submitting',
  };
  for (const [flag, expected] of Object.entries(flags)) check(`The form's ${flag}`, state[flag as 'valid'], expected);
  if (!state.editing)
    check(
      'Having a part in edit, with no edit open,',
      all.some((one) => one.state.editing),
      false,
    );
  check('Having changes()', simulation.form.changes().length > 0, differs);

  const issues = all.flatMap((one) => one.state.issues);
  check('summary()', simulation.form.summary(), issues);
  check(
    "The form's shownIssues",
    state.shownIssues,
    all.flatMap((one) => one.state.shownIssues),
  );
  for (const [severity, dictionary] of [
    ['error', context.errors],
    ['warning', context.warnings],
  ] as const) {
    const paths = new Set(issues.filter((issue) => issue.severity === severity).map(({ path }) => path));
    check(`The list of paths with ${severity}s`, Object.keys(dictionary).sort(), [...paths].sort());
  }
}

function checkField(simulation: Simulation, { path, place, node, state }: ObservedField): void {
  const { snapshot, fields } = simulation.now;
  const { context } = snapshot;
  const check = (what: string, actual: unknown, expected: unknown) =>
    simulation.compare('Honest', actual, expected, () => `The ${what} of ${named(path)}`);
  const pending = anywhere(node, checksUnderWay);
  const invalid = anywhere(node, ({ issues }) => issues.some(({ severity }) => severity === 'error'));
  const parent = place.parent && fields.get(place.parent.id)!.state;

  check('path', state.path, path);
  check('flag removed', state.removed, false);
  check('value', state.value, valueAt(context.values, path));
  check('list of issues', state.issues, issuesAt(context, path));
  check('flag pending', state.pending, pending);
  check('flag valid', state.valid, !pending && !invalid);
  check(
    'flag touched',
    state.touched,
    anywhere(node, ({ touched }) => touched),
  );
  check('error', state.error, state.shownIssues.find(({ severity }) => severity === 'error')?.message);
  if (state.shownIssues.length !== state.issues.length) {
    check(
      'list of shown issues',
      state.shownIssues,
      state.issues.filter(({ source, code }) => source === 'server' || code === 'conflict'),
    );
  }
  if (!state.active) check('list of issues, while it is inactive,', state.issues, []);
  if (!state.active) check('flag pending, while it is inactive,', state.pending, false);
  if (state.keys) check('number of different keys', new Set(state.keys).size, (state.value as unknown[]).length);
  if (parent && !parent.dirty) check('flag dirty, under a clean parent,', state.dirty, false);
  if (parent && !parent.active) check('flag active, under an inactive parent,', state.active, false);
  // Outside lists a field's committed value is at its own path.
  if (!place.shape.pattern.split('.').includes('*')) {
    const differs = !sameValue(place.shape, state.value, valueAt(context.committed, path));
    check('flag dirty', state.dirty, differs || anywhere(node, ({ unreadable }) => unreadable));
  }
}

/** The states agree with the context, and every connector agrees with both. */
export const honest: Law = (simulation) => {
  let told = new Map<object, unknown>();
  const subscribe = (source: { get(): unknown; subscribe(listener: (state: unknown) => void): unknown }) => {
    const own = told;
    if (own.has(source)) return;
    own.set(source, source.get());
    source.subscribe((state) => own.set(source, state));
  };
  const checkTold = (source: object, state: unknown, path: string) =>
    simulation.compare('Honest', told.get(source), state, () => `What a subscriber of ${named(path)} was last told`);
  return {
    connected: () => void (told = new Map()),
    looked() {
      checkStates(simulation);
      subscribe(simulation.form);
      checkTold(simulation.form, simulation.now.state, '');
      for (const seen of simulation.now.fields.values()) {
        checkField(simulation, seen);
        subscribe(seen.connector);
        checkTold(seen.connector, seen.state, seen.path);
      }
    },
    acted(step, was) {
      for (const [id, { connector, path }] of step.do === 'restore' ? [] : was.fields) {
        const now = simulation.now.fields.get(id);
        if (now && now.connector !== connector) simulation.fail('Honest', `${named(now.path)} has a new connector.`);
        if (!now && !connector.get().removed) simulation.fail('Honest', `${named(path)} is gone, but is not removed.`);
        if (!now) checkTold(connector, connector.get(), path);
      }
    },
  };
};
