// Which errors belong to which step.
import type { AnyDefinition, Form, Issue } from '../../index.js';
import { internalsOf } from '../../core/internal/connector.js';
import { escapeName, isWithin, splitPath } from '../../core/internal/definition.js';
import { followPath, isPending, nodeAt } from '../../core/internal/tree.js';

/** The paths that a step answers for. */
export interface Scope {
  /** Its fields, with all that is in them. */
  readonly fields: readonly string[];
  /** The groups and lists around them that it is the last step to fill in. Only their own issues count. */
  readonly groups: readonly string[];
}

/** The steps' scopes as they are now: rows move, and steps are skipped. */
export type Scopes = ReturnType<typeof createScopes>;

/** The part of a field's connector that a wizard uses, whatever its path. */
interface AnyField {
  get(): { readonly path: string; readonly removed: boolean; readonly valid: boolean; readonly pending: boolean };
}

/** The paths of the groups and lists that a field is in, the whole form aside. */
function ancestorsOf(path: string): string[] {
  const steps = splitPath(path).map(escapeName);
  return steps.slice(1).map((_, index) => steps.slice(0, index + 1).join('.'));
}

const contains = ({ fields, groups }: Scope, path: string): boolean =>
  groups.includes(path) || fields.some((field) => isWithin(path, field));

/** Throws if a step names a field that the form lacks. */
export function createScopes(form: Form<AnyDefinition>, paths: readonly (readonly string[])[], open: () => number[]) {
  const { connection } = internalsOf(form)!;
  const field = form.field as unknown as (path: string) => AnyField;
  const connectors = paths.map((fields) => fields.map((path) => field(path)));
  const statesOf = (step: number) => connectors[step]!.map((one) => one.get()).filter(({ removed }) => !removed);

  function all(): Scope[] {
    const route = open();
    const fields = paths.map((_, step) => statesOf(step).map(({ path }) => path));
    const listed = route.flatMap((step) => fields[step]!);
    const lastStepOf = new Map(route.flatMap((step) => fields[step]!.flatMap(ancestorsOf).map((path) => [path, step])));
    const unlisted = [...lastStepOf].filter(([group]) => !listed.some((path) => isWithin(group, path)));
    return fields.map((own, step) => ({
      fields: own,
      groups: unlisted.filter(([, last]) => last === step).map(([group]) => group),
    }));
  }

  const errors = (): Issue[] => Object.values(form.get().errors).flat() as Issue[];

  function hasOwnCheckPending(group: string): boolean {
    if (!field(group).get().pending) return false;
    const { tree } = connection.context;
    return !!nodeAt(tree, followPath(tree, connection.setup.env.root, group).place)?.runs.some(isPending);
  }

  return {
    open,
    all,
    validate: async (paths: readonly string[]) => !paths.length || form.section(...(paths as never[])).validate(),

    /** The errors that a step answers for, among the form's or some of them. */
    errorsOf(step: number, among: readonly Issue[] = errors()): Issue[] {
      const scope = all()[step]!;
      return among.filter(({ path }) => contains(scope, path));
    },

    /** Each step's validity. */
    states(): { valid: boolean; pending: boolean }[] {
      const [scopes, route, dictionary] = [all(), open(), form.get().errors];
      // Such an error fails the submit, which is the last step's job. A server's does not: the submit drops it.
      const hasStrayError = Object.entries<readonly Issue[]>(dictionary as never).some(
        ([path, issues]) =>
          !route.some((step) => contains(scopes[step]!, path)) && issues.some(({ source }) => source !== 'server'),
      );
      return scopes.map(({ groups }, step) => {
        const fields = statesOf(step);
        const pending = fields.some((one) => one.pending) || groups.some(hasOwnCheckPending);
        const fails =
          groups.some((group) => Object.hasOwn(dictionary, group)) || (hasStrayError && step === route.at(-1));
        return { valid: !pending && !fails && fields.every((one) => one.valid), pending };
      });
    },
  };
}
