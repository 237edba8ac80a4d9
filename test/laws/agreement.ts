// Holds a run to the reference model, beside the laws.
import { pathOf, walk } from '../../src/core/internal/tree.js';
import type { Law } from '../../src/devtools/testing/simulation/simulation.js';
import { patternsOf, same, type Blueprint } from './blueprint.js';
import { declared, reference, type Reference } from './reference.js';

const LAW = 'the reference model';

/** A field's sync issues, as the reference model writes them. */
export const syncIssuesOf = ({ issues }): string[] =>
  issues
    .filter(({ source, code }) => source === 'rule' || source === 'schema' || code === 'unknownKeys')
    .map(({ severity, code, message }) => `${severity} ${code === 'custom' || code === 'schema' ? message : code}`);

/** The undeclared keys that the form was given, by the path of their group. Only its context tells them. */
function undeclaredIn({ form, root }): Map<string, object> {
  const { tree } = form.actor.getSnapshot().context;
  const found = new Map<string, object>();
  walk(tree, root, (place, { rest }) => void (rest && found.set(pathOf(tree, place), rest)));
  return found;
}

export function agreesWithReference(blueprint: Blueprint): Law {
  const form = declared(blueprint);
  const hasUndeclared = [...patternsOf(blueprint).values()].some(({ unknownKeys }) => unknownKeys);
  const isLate = (path: string, kind: 'schema' | 'options') => form.behaviours(path, kind).some(({ later }) => later);

  return (simulation) => {
    const undeclared = () => (hasUndeclared ? undeclaredIn(simulation) : new Map());
    let last: { values?: unknown; errors?: unknown; warnings?: unknown; keys?: unknown } = {};
    let expected: Reference;
    return {
      looked() {
        const { state, fields } = simulation.now;
        const { values, errors, warnings } = state;
        const keys = [...undeclared()];
        if (values !== last.values || !same(keys, last.keys)) expected = reference(form, values, new Map(keys));
        else if (errors === last.errors && warnings === last.warnings) return;
        last = { values, errors, warnings, keys };
        simulation.compare(LAW, values, expected.values(), () => 'The values');
        if (simulation.breach) return;
        for (const { path, state: field } of fields.values()) {
          const label = form.labelAt(path);
          if (label) simulation.compare(LAW, field.label, label, () => `The label of '${path}'`);
          simulation.compare(LAW, field.active, expected.isActive(path), () => `Whether '${path}' is active`);
          if (field.issues.some(({ code }) => code === 'unreadable')) continue;
          const isSettled = (issue: string) =>
            !(isLate(path, 'schema') && issue.includes('Schema')) &&
            !(isLate(path, 'options') && /option|exception/.test(issue));
          const [actual, wanted] = [syncIssuesOf(field), expected.issues(path)].map((issues) =>
            issues.filter(isSettled).sort(),
          );
          simulation.compare(LAW, actual, wanted, () => `The issues of '${path}'`);
        }
      },
      sending({ kind, values, payload }) {
        simulation.compare(
          LAW,
          payload,
          reference(form, values, undeclared()).sent(kind),
          () => `What the ${kind} sends`,
        );
      },
    };
  };
}
