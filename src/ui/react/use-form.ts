import { useEffect, useInsertionEffect, useLayoutEffect, useMemo, useState, version } from 'react';
import { followOptions, type UseFormOptions } from '../binding/index.js';
import type { AnyDefinition, Form, FormOptions } from '../../index.js';
import { HANDLERS, prepareForm, type OptionsArgument } from '../../core/internal/connector.js';
import { noteStart } from './server-state.js';
import { whenAllowed, withoutUpdates } from './updates.js';

// An insertion effect outlasts StrictMode's second mount and a hidden <Activity>. But React 18, which has no Activity,
// never cleans one up in a tree that is removed while it is suspended.
const useLifetime = version.startsWith('18.') ? useEffect : useInsertionEffect;

// An action's result must reach the form in the commit that ends it, and a record before it is painted. React 18 has no actions, and warns of a
// layout effect on a server.
const useResultEffect = version.startsWith('18.') ? useEffect : useLayoutEffect;

function create<D extends AnyDefinition>(definition: D, options: Pick<FormOptions<D>, 'onError'> | undefined) {
  const report = options?.onError;
  const onError = typeof report === 'function' ? (error: unknown) => whenAllowed(() => report(error)) : report;
  // It starts only with the commit: a render that is thrown away must leave no request behind.
  const form = prepareForm<AnyDefinition>(
    definition,
    onError ? { ...options, onError } : (options as object),
  ) as unknown as Form<D>;
  noteStart(form);
  let mounted = false;
  function mount() {
    mounted = true;
    return () => {
      mounted = false;
      // StrictMode and a hot reload mount again at once.
      queueMicrotask(() => mounted || form.stop());
    };
  }
  let loaded = definition;
  // It cannot wait for an effect, because this very render may ask for a field that is new.
  function reload(next: D): void {
    if (next !== loaded) withoutUpdates(() => form.redefine(next));
    loaded = next;
  }
  return { form, mount, reload, follow: followOptions(form, options) };
}

/**
 * A form that lives as long as the component, and never makes it render. It follows the options that
 * `form.configure` takes. The definition is read again only by a hot reload, or with `redefine: true`.
 */
export function useForm<D extends AnyDefinition>(
  definition: D,
  ...[options]: OptionsArgument<D, UseFormOptions<NoInfer<D>>>
): Form<D> {
  // A hot reload computes every memo again, whatever its dependencies. An ordinary render does not.
  const loaded = useMemo(() => definition, []);
  const [{ form, mount, reload, follow }] = useState(() => create(loaded, options));
  reload(options?.redefine ? definition : loaded);
  // These two run before any ref or effect of the children, which may already use the form.
  useInsertionEffect(() => withoutUpdates(() => form.actor.start()), [form]);
  useInsertionEffect(() => follow(options, HANDLERS));
  useResultEffect(() => follow(options, ['lastResult', 'sending', 'data', 'dataKey']));
  useEffect(() => follow(options));
  useLifetime(mount, [mount]);
  return form;
}
