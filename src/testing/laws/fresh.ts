import { fieldState, followPath, nodeAt } from '../../internal/tree.js';
import { named } from '../code.js';
import { sameValue } from '../data.js';
import { loader, type Loaded } from '../load.js';
import { anywhere, hasLateTasks, inShort, isPrompt, type Seen } from '../sight.js';
import type { Law, Subject } from '../stage.js';

const loaders = new WeakMap<Subject, Record<string, (values: unknown) => Loaded>>();

function loaded(subject: Subject, locale: string, values: unknown): Loaded {
  const byLocale = loaders.get(subject) ?? loaders.set(subject, {}).get(subject)!;
  return (byLocale[locale] ??= loader(subject.definition, subject.services, locale))(values);
}

/** Sync issues and computed values equal those of a new form loaded with the same values. */
export const fresh: Law = (stage) => {
  let last: { values: unknown; locale: string; form: Loaded } | undefined;
  return {
    looked() {
      const { now, locale, subject } = stage;
      const { values } = now.state;
      if (!last || last.values !== values || last.locale !== locale)
        last = { values, locale, form: loaded(subject, locale, values) };
      const { moment, setup } = last.form;
      const { tree } = moment.context;
      const late = hasLateTasks(now) || anywhere(tree, ({ runs }) => runs.some((run) => run?.status));
      const judged = ({ issues }: Seen['state']) =>
        inShort(
          issues.filter((issue) => isPrompt(issue, late) && issue.source !== 'server' && issue.source !== 'input'),
        );

      for (const { path, node, state } of now.fields.values()) {
        const { place, missing } = followPath(tree, setup.env.root, path);
        const compare = (what: string, actual: unknown, expected: unknown) =>
          stage.compare('Fresh', actual, expected, () => `The ${what} of ${named(path)}`);
        // The list above has been found to differ.
        if (missing !== undefined) continue;
        const other = fieldState(moment, setup, place)!;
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
