import { Split, type Shape } from '../../../core/internal/definition.js';
import { fieldState, followPath, nodeAt, transact, updateNode, type Node } from '../../../core/internal/tree.js';
import { named } from '../support/code.js';
import { sameValue } from '../support/data.js';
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

/** A field's value with what its groups hold beside their fields, which rules and schemas may see. */
function loadable(shape: Shape, node: Node): unknown {
  const { item, fields, children, spec } = shape;
  if (item) return node.children.map((row) => loadable(item, row));
  if (!fields) return node.value;
  const values = Object.fromEntries(children.map((one) => [one.name, loadable(one, node.children[one.position]!)]));
  return spec.mapper ? new Split(values, node.rest) : { ...node.rest, ...values };
}

/** The form's own values where they will do, since the loaded forms are kept by them. */
function loadableValues({ state, fields }: Observation): unknown {
  const all = [...fields.values()];
  const root = all.find(({ path }) => !path)!;
  const hasMore = all.some(({ node, place }) => node.rest ?? place.shape.spec.mapper);
  return hasMore ? loadable(root.place.shape, root.node) : state.values;
}

/** A schema may be given a blank that was edited in another way than one that was loaded. */
function withEditedMarks({ snapshot, setup }: Loaded, { fields }: Observation): Loaded {
  const all = [...fields.values()];
  if (!all.some(({ place }) => place.shape.spec.mapper)) return { snapshot, setup };
  const { context } = transact(snapshot.context, setup.env, (tx) => {
    for (const { path, node } of all) {
      const { place, missing } = followPath(tx.context.tree, setup.env.root, path);
      if (missing === undefined) updateNode(tx, place, { edited: node.edited });
    }
  });
  return { snapshot: { ...snapshot, context }, setup };
}

/** Sync issues and computed values equal those of a new form loaded with the same values. */
export const fresh: Law = (simulation) => {
  let last: { tree: unknown; locale: string } | undefined;
  return {
    looked() {
      const { now, locale, subject } = simulation;
      if (last?.tree === now.snapshot.context.tree && last.locale === locale) return;
      last = { tree: now.snapshot.context.tree, locale };
      const { snapshot, setup } = withEditedMarks(loaded(subject, locale, loadableValues(now)), now);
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
