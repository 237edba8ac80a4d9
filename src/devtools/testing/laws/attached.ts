import { isWithin, type Shape } from '../../../core/internal/definition.js';
import { named } from '../support/code.js';
import { describeIssues, fieldAt, type ObservedField } from '../simulation/observe.js';
import type { Law } from '../simulation/simulation.js';

/** What a field's async rules have come to, unless they have read other fields, which may have moved. */
const ownChecks = ({ place, node }: ObservedField) =>
  place.shape.tasks.map(({ kind, position }) => {
    const run = node.runs[position];
    return kind === 'async' && run?.status && run.status !== 'due' && !run.reads.length ? run.status : undefined;
  });

const isHooked = (shape: Shape | undefined): boolean =>
  !!shape && (shape.tasks.some(({ kind }) => kind === 'change' || kind === 'changing') || isHooked(shape.parent));

/** Moving rows moves all of their state. So does adding or removing a row before them. */
export const attached: Law = (simulation) => {
  return {
    acted({ do: name, path = '', index = 0, to = 0 }, was) {
      if (name !== 'move' && name !== 'insert' && name !== 'remove') return;
      const { now } = simulation;
      const list = fieldAt(was, path)!;
      const hooked = isHooked(list.place.shape);
      const keys = list.state.keys!;
      const next = now.fields.get(list.place.id)?.state.keys ?? [];
      const rest = keys.toSpliced(index, 1);
      const expected = {
        move: rest.toSpliced(to, 0, keys[index]!),
        remove: rest,
        insert: keys.toSpliced(index, 0, next[index]!),
      };
      // A hook may refuse the event, or write to the rows.
      if (!hooked) simulation.compare('Attached', next, expected[name], () => `The list of keys of ${named(path)}`);

      for (const [id, old] of was.fields) {
        const seen = now.fields.get(id);
        if (!seen || id === list.place.id || !isWithin(id, list.place.id) || old.place.shape.computed) continue;
        const check = (what: string, of: (seen: ObservedField) => unknown) =>
          simulation.compare(
            'Attached',
            of(seen),
            of(old),
            () => `The ${what} of ${named(seen.path)}, once ${named(old.path)},`,
          );
        const { admit } = seen.place.shape.spec;
        if (admit) check('flag touched', ({ state }) => state.touched);
        if (hooked) continue;
        if (admit && !seen.place.shape.dynamicOptions) check('value', ({ state }) => state.value);
        if (seen.state.value !== old.state.value) continue;
        for (const key of ['edited', 'editing'] as const) check(key, ({ state }) => state[key]);
        // A condition that looks at the rows may lock the field, and that drops text that nobody could mend.
        if (old.node.unreadable && seen.state.readonly && !old.state.readonly) {
          simulation.compare(
            'Attached',
            seen.node.text,
            undefined,
            () => `The typed text of the locked ${named(seen.path)}`,
          );
          continue;
        }
        check('text', ({ state }) => state.text);
        if (!seen.state.active || !old.state.active) continue;
        const own = ({ source }: { source: string }) => source === 'server' || source === 'input';
        check('list of input and server issues', ({ state }) => describeIssues(state.issues.filter(own)));
        // A rule that looks at positions may have a new error, which stops a check.
        const blocked = seen.state.issues.some(({ source, severity }) => source !== 'async' && severity === 'error');
        const before = ownChecks(old);
        if (admit && !blocked) {
          check('state of the checks', (one) => before.map((status, slot) => status && one.node.runs[slot]?.status));
        }
      }
    },
  };
};
