// Holds a run to the reference model, beside the laws.
import type { Law } from '../../src/testing/simulation/simulation.js';
import type { Blueprint } from './blueprint.js';
import { declared, reference } from './reference.js';

export const agreesWithReference =
  (blueprint: Blueprint, form = declared(blueprint)): Law =>
  (stage) => {
    const late = (kind: string, pattern: string) =>
      blueprint.behaviours.some((one) => one.later && one.kind === kind && one.on === pattern);
    let last: unknown[] = [];
    let expected: ReturnType<typeof reference>;
    return {
      looked() {
        const { state, fields } = stage.now;
        const judged = [state.values, state.errors, state.warnings];
        if (judged.every((one, at) => one === last[at])) return;
        if (state.values !== last[0]) expected = reference(form, state.values);
        last = judged;
        stage.compare('the reference model', state.values, expected.values(), () => 'The values');
        if (stage.breach) return;
        for (const { path, place, state: field } of fields.values()) {
          stage.compare(
            'the reference model',
            field.active,
            expected.isActive(path),
            () => `Whether '${path}' is active`,
          );
          if (field.issues.some(({ code }) => code === 'unreadable')) continue;
          const { pattern } = place.shape;
          const isSync = ({ source }) => source === 'rule' || source === 'schema';
          const isSettled = (issue: string) =>
            !(late('schema', pattern) && issue.includes('Schema')) &&
            !(late('options', pattern) && /option|exception/.test(issue));
          const actual = field.issues
            .filter(isSync)
            .map(
              ({ severity, code, message }) => `${severity} ${code === 'custom' || code === 'schema' ? message : code}`,
            );
          const sorted = (issues: string[]) => issues.filter(isSettled).sort();
          stage.compare(
            'the reference model',
            sorted(actual),
            sorted(expected.issues(path)),
            () => `The issues of '${path}'`,
          );
        }
      },
      sending({ kind, values, payload }) {
        const expected = kind === 'submit' ? reference(form, values).output() : values;
        stage.compare('the reference model', payload, expected, () => `What the ${kind} sends`);
      },
    };
  };
