import { useEffect, useInsertionEffect, useLayoutEffect, useState, version } from 'react';
import { followOptions, HANDLERS } from '../controls/follow-options.js';
import type { AnyDefinition, Form, FormOptions } from '../index.js';
import { prepareForm, type OptionsArgument } from '../internal/connector.js';
import { noteStart } from './server-state.js';

// An insertion effect outlasts StrictMode's second mount and a hidden <Activity>. But React 18, which has no Activity,
// never cleans one up in a tree that is removed while it is suspended.
const useLifetime = version.startsWith('18.') ? useEffect : useInsertionEffect;

// An action's result must reach the form in the commit that ends the action. React 18 has no actions, and warns of a
// layout effect on a server.
const useResultEffect = version.startsWith('18.') ? useEffect : useLayoutEffect;

function create<D extends AnyDefinition>(definition: D, options: object | undefined) {
  // It starts only with the commit: a render that is thrown away must leave no request behind.
  const form = prepareForm<AnyDefinition>(definition, options) as unknown as Form<D>;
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
  return { form, mount, follow: followOptions(form, options) };
}

/**
 * A form that lives as long as the component, and never makes it render. The newest `onSubmit`, `onSave`, `locale`,
 * `messages`, `services` and `lastResult` apply; the definition and the other options are read once.
 */
export function useForm<D extends AnyDefinition>(
  definition: D,
  ...[options]: OptionsArgument<D, FormOptions<NoInfer<D>>>
): Form<D> {
  const [{ form, mount, follow }] = useState(() => create(definition, options));
  // These two run before any ref or effect of the children, which may already use the form.
  useInsertionEffect(() => void form.actor.start(), [form]);
  useInsertionEffect(() => follow(options, HANDLERS));
  useResultEffect(() => follow(options, ['lastResult']));
  useEffect(() => follow(options));
  useLifetime(mount, [mount]);
  return form;
}
