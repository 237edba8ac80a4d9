// A hot reload of a component's script mounts the component anew. Its forms are handed to the new instance.
import type { ComponentInternalInstance } from 'vue';

interface Stoppable {
  readonly stop: () => void;
}

/** The forms that wait for their new instance, by the id that Vue's tools give a component in development. */
const waiting = new Map<unknown, Stoppable[]>();

const typeOf = (instance: ComponentInternalInstance | null) =>
  instance?.type as { readonly __hmrId?: string; readonly setup?: unknown } | undefined;

const keyOf = (instance: ComponentInternalInstance | null, name: string) => `${typeOf(instance)?.__hmrId} ${name}`;

/** The form of a name that the instance before this one has left, if a hot reload replaced it. */
export const inheritedForm = (instance: ComponentInternalInstance | null, name: string): Stoppable | undefined =>
  waiting.get(keyOf(instance, name))?.shift();

/** Gives the function that ends a form with its component. After a hot reload, the form waits a moment for the next. */
export function endOf(instance: ComponentInternalInstance | null, name: string, form: Stoppable): () => void {
  const setup = typeOf(instance)?.setup;
  return () => {
    // Vue puts the new script into the old component before it unmounts it.
    if (!typeOf(instance)?.__hmrId || typeOf(instance)!.setup === setup) return form.stop();
    const key = keyOf(instance, name);
    waiting.set(key, [...(waiting.get(key) ?? []), form]);
    setTimeout(() => {
      for (const left of waiting.get(key) ?? []) left.stop();
      waiting.delete(key);
    });
  };
}
