import { fieldState, followPath, nodeAt } from '../../internal/tree.js';
import { named } from '../support/code.js';
import { sameValue, valueAt, withValue } from '../support/data.js';
import { loader, type Loaded } from '../arbitraries/load.js';
import {
  anywhere,
  hasAsyncSources,
  describeIssues,
  isSync,
  type Observation,
  type ObservedField,
} from '../simulation/observe.js';
import type { Law, FormUnderTest } from '../simulation/simulation.js';

/** Values come back with undo and cancel, so the forms that have loaded them are kept. */
function cachingLoader({ definition, services, labels }: FormUnderTest, locale: string): (values: unknown) => Loaded {
  const load = loader(definition, services, locale, labels as never);
  const forms = new WeakMap<object, Loaded>();
  return (values) => forms.get(values as object) ?? forms.set(values as object, load(values)).get(values as object)!;
}

const loaders = new WeakMap<FormUnderTest, Record<string, (values: unknown) => Loaded>>();

function loaded(subject: FormUnderTest, locale: string, values: unknown): Loaded {
  const byLocale = loaders.get(subject) ?? loaders.set(subject, {}).get(subject)!;
  return (byLocale[locale] ??= cachingLoader(subject, locale))(values);
}

/** A form's values with the undeclared keys that its groups hold, which rules and schemas may see. */
function loadableValues({ state, fields }: Observation): unknown {
  let { values }: { values: unknown } = state;
  for (const { path, node, place } of fields.values())
    if (node.rest && place.shape.spec.unknownKeys)
      values = withValue(values, path, { ...node.rest, ...(valueAt(values, path) as object) });
  return values;
}

/** Sync issues and computed values equal those of a new form loaded with the same values. */
export const fresh: Law = (simulation) => {
  let last: { tree: unknown; locale: string } | undefined;
  return {
    looked() {
      const { now, locale, subject } = simulation;
      if (last?.tree === now.snapshot.context.tree && last.locale === locale) return;
      last = { tree: now.snapshot.context.tree, locale };
      const { snapshot, setup } = loaded(subject, locale, loadableValues(now));
      const { tree } = snapshot.context;
      const late = hasAsyncSources(now) || anywhere(tree, ({ runs }) => runs.some((run) => run?.status));
      const judged = ({ issues }: ObservedField['state']) =>
        describeIssues(
          issues.filter((issue) => isSync(issue, late) && issue.source !== 'server' && issue.source !== 'input'),
        );

      for (const { path, node, state } of now.fields.values()) {
        const { place, missing } = followPath(tree, setup.env.root, path);
        const compare = (what: string, actual: unknown, expected: unknown) =>
          simulation.compare('Fresh', actual, expected, () => `The ${what} of ${named(path)}`);
        // The list above has been found to differ.
        if (missing !== undefined) continue;
        const other = fieldState(snapshot, setup, place)!;
        if (!place.shape.spec.admit) compare('number of rows', node.keys.length, nodeAt(tree, place)!.keys.length);
        else if (!sameValue(place.shape, state.value, other.value)) compare('value', state.value, other.value);
        for (const flag of ['active', 'readonly', 'required'] as const)
          compare(`flag ${flag}`, state[flag], other[flag]);
        if (!node.unreadable) compare('list of sync issues', judged(state), judged(other));
        if (!late && state.active) compare('list of options', state.options, other.options);
      }
    },
  };
};
