import type { AnyDefinition, Change, Path, Pattern } from '../../index.js';
import { internalsOf, type FormArgument } from '../../core/internal/connector.js';
import { adviceOnUnknown, mistake, splitPath, type Shape } from '../../core/internal/definition.js';

/** The payload of the `changed` message that `broadcast` sends. */
export interface FormChange extends Change {
  /** The name of the form's definition. */
  readonly form: string;
}

/** The steps of a path or pattern, in which only a row's `*` is left undefined. It throws if there is no such field. */
function stepsOf(root: Shape, path: string): (string | undefined)[] {
  let shape = root;
  return splitPath(path).map((step) => {
    const next = shape.item ? /^(\*|\d+)$/.test(step) && shape.item : shape.fields?.get(step);
    const names = shape.item ? ['*'] : [...(shape.fields?.keys() ?? [])];
    if (!next) throw mistake(root.form, path, adviceOnUnknown(step, names));
    shape = next;
    return step === '*' ? undefined : step;
  });
}

/** Sends a `changed` message for each change of a form at or beneath one of the paths. `*` stands for every row. */
export function broadcast<D extends AnyDefinition>(
  form: FormArgument<D>,
  messenger: { readonly send: (type: 'changed', change: FormChange) => void },
  paths: readonly NoInfer<Path<D> | Pattern<D>>[],
): { unsubscribe(): void } {
  const internals = internalsOf(form);
  if (!internals || typeof messenger?.send !== 'function' || !Array.isArray(paths)) {
    throw new Error("broadcast takes a form, a messenger and an array of paths, such as [''] for the whole form.");
  }
  const patterns = paths.map((path: string) => stepsOf(internals.place.shape, path));
  return form.on('changed', ({ path, value, previous }) => {
    const steps = splitPath(path);
    const matches = (pattern: (typeof patterns)[number]) =>
      pattern.length <= steps.length && pattern.every((step, at) => step === undefined || step === steps[at]);
    if (patterns.some(matches)) messenger.send('changed', { form: internals.place.shape.form, path, value, previous });
  });
}
