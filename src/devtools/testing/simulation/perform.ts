// Carrying out one step.
import { isPlain, shapesIn, splitPath } from '../../../core/internal/definition.js';
import { copyOf, existingPath, shapeAt, valueAt, withValue } from '../support/data.js';
import type { Simulation } from './simulation.js';
import type { Step } from './steps.js';
import { internalsOf } from '../../../core/internal/connector.js';

/** A step as it was really taken, with its path and its indexes as they turned out, and what its method returned. */
export interface PerformedStep {
  readonly step: Step;
  readonly result?: unknown;
}

function restore(simulation: Simulation): void {
  const snapshot = simulation.form.actor.getPersistedSnapshot();
  const { values } = simulation.form.get();
  const throughJson = (value: unknown): unknown => JSON.parse(JSON.stringify(value));
  const isJson =
    shapesIn(simulation.shape).every(
      ({ spec }) => spec.kind !== 'file' && spec.kind !== 'custom' && (!spec.admit || isJsonData(spec.options ?? [])),
    ) && isJsonData(values);
  simulation.form.stop();
  simulation.open(isJson ? throughJson(snapshot) : snapshot);
}

const isJsonData = (value: unknown): boolean =>
  isPlain(value) ? Object.values(value).every(isJsonData) : value === null || /^(str|num|bool)/.test(typeof value);

function configure(simulation: Simulation, locale: unknown): void {
  if (typeof locale === 'string') simulation.locale = locale;
  // The same services in another object with one more member, which the form takes for new ones.
  else if (isPlain(simulation.services ?? {}))
    simulation.services = { ...(simulation.services as object), '~renewed': {} };
  simulation.form.configure({ locale: simulation.locale, services: simulation.services });
}

/** The steps of the network and the clock. */
function respond({ scheduler, handlerCalls, shape }: Simulation, step: Step): PerformedStep | undefined {
  if (step.do === 'tick') return scheduler.tick() ? { step } : undefined;
  if (step.do === 'answer' || step.do === 'fail') {
    const index = (step.index ?? 0) % scheduler.held.length;
    if (step.do === 'fail' && scheduler.held.length)
      scheduler.held.splice(index, 1)[0]!.fail(new Error('Unreachable.'));
    else if (!scheduler.answer(index)) return undefined;
    return { step: { ...step, index } };
  }
  const index = (step.index ?? handlerCalls.length - 1) % handlerCalls.length;
  const call = handlerCalls[index];
  const path = call && existingPath(shape, call.values, step.path ?? '');
  if (!call || path === undefined) return undefined;
  handlerCalls.splice(index, 1);
  if (step.do === 'accept') call.context.accept(withValue(call.values, path, step.value) as never);
  if (step.do === 'reject') call.context.reject({ [path]: step.value as string });
  if (step.do === 'throw') call.fail(new Error('The server is down.'));
  else call.finish();
  return { step: { ...step, ...('path' in step ? { path } : { index }) } };
}

/** The path of one of the edits that are open. */
function openEdit({ form, shape }: Simulation, index: number): string {
  const pathsIn = (path: string): string[] => {
    const { value, editing } = form.field(path).get();
    const { item, children } = shapeAt(shape, path)!;
    const steps = item ? Object.keys(value as []) : children.map(({ step }) => step);
    return [...steps.flatMap((step) => pathsIn(path ? `${path}.${step}` : step)), ...(editing ? [path] : [])];
  };
  const paths = pathsIn('');
  return paths[index % paths.length] ?? '';
}

function changeRows(simulation: Simulation, step: Step, path: string): PerformedStep | undefined {
  const list = simulation.form.field(path);
  const count = (list.get().value as unknown[]).length + (step.do === 'insert' ? 1 : 0);
  if (!count) return undefined;
  const [index, to] = [(step.index ?? 0) % count, (step.to ?? 0) % count];
  if (step.do === 'insert') list.insert(index, step.value, { edit: step.edit });
  else if (step.do === 'remove') list.remove(index);
  else if (step.do === 'duplicate') list.duplicate(index);
  else list.move(index, to);
  return { step: { ...step, index, ...(step.do === 'move' && { to }) } };
}

function update({ form, shape }: Simulation, { value: changes, skipHooks }: Step): void {
  function recipe(draft: unknown): void {
    for (const [given, value] of Object.entries(changes as object)) {
      const path = existingPath(shape, draft, given);
      if (path === undefined) continue;
      // A copy, since the next change may be inside this one.
      const copy = copyOf(shapeAt(shape, path)!, value);
      const steps = splitPath(path);
      const name = steps.pop();
      Object.assign(valueAt(draft, steps) as object, name === undefined ? copy : { [name]: copy });
    }
  }
  form.update(recipe, { skipHooks });
}

function act(simulation: Simulation, step: Step, path: string): unknown {
  const { form } = simulation;
  const { value, skipHooks } = step;
  const field = form.field(path);
  const reveal = !step.quiet;
  const acts: Partial<Record<Step['do'], () => unknown>> = {
    set: () => field.set(value, { skipHooks }),
    trySet: () => field.trySet(value),
    setSame: () => field.set(field.get().value),
    input: () => field.input(value as string),
    blur: field.blur,
    resetField: field.reset,
    update: () => update(simulation, step),
    reverse: () => form.update((draft) => void (valueAt(draft, path) as unknown[]).reverse()),
    beginEdit: (path ? field : form).beginEdit,
    endEdit: (path ? field : form).endEdit,
    cancelEdit: (path ? field : form).cancelEdit,
    undo: form.undo,
    redo: form.redo,
    undoRedo: () => form.get().canUndo && (form.undo(), form.redo()),
    validate: () => simulation.expect('validate()', (path ? field : form).validate({ reveal })),
    submit: () => simulation.expect('submit()', form.submit({ reveal })),
    save: () => simulation.expect('save()', form.save({ path: path as '' })),
    cancelSubmit: form.cancelSubmit,
    setErrors: () => form.setErrors({ [path]: value as string }),
    refuse: () => form.configure({ lastResult: { valid: false, errors: { [path]: value as string } } }),
    batch() {
      try {
        form.batch(() => (value as Step[]).forEach((one) => perform(simulation, one)));
      } catch (error) {
        // A batch throws what a single change reports.
        internalsOf(form)!.connection.report(error);
      }
    },
    clearErrors: form.clearErrors,
    reset: () => form.reset(value as never),
    resolve: () => form.resolve(path, value as 'mine'),
    configure: () => configure(simulation, value),
    restore: () => restore(simulation),
    redefine: () => simulation.redefine(),
    // It is async, so play.ts does the work.
    settle() {},
  };
  if (!Object.hasOwn(acts, step.do)) throw new Error(`"${step.do}" is no step. Replay a run as its report gave it.`);
  return acts[step.do]!();
}

/** Takes a step, unless there is nothing to take it on. */
export function perform(simulation: Simulation, given: Step): PerformedStep | undefined {
  const { form, shape } = simulation;
  if (/^(tick|answer|fail|succeed|accept|reject|throw)$/.test(given.do)) return respond(simulation, given);
  const { index, ...rest } = given;
  if (given.do.endsWith('Edit') && index !== undefined)
    return perform(simulation, { ...rest, path: openEdit(simulation, index) });

  const { values, committed } = form.get();
  const path = existingPath(shape, given.do === 'refresh' ? committed : values, given.path ?? '');
  if (path === undefined) return undefined;
  const step = 'path' in given ? { ...given, path } : given;
  if (/^(insert|remove|move|duplicate)$/.test(step.do)) return changeRows(simulation, step, path);
  if (step.do === 'refresh')
    return { step, result: form.refresh(withValue(committed, path, step.value) as never, step) };
  if (step.do !== 'choose') return { step, result: act(simulation, step, path) };

  const { options } = form.field(path).get();
  const option = options[(index ?? 0) % options.length];
  const value = shapeAt(shape, path)!.spec.kind === 'choices' ? [option] : option;
  return options.length ? perform(simulation, { ...rest, do: 'set', path, value }) : undefined;
}
