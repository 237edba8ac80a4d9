import type { ReactiveControllerHost } from 'lit';
import { followInputs, providedForm, readInputs, renderedPath, requireInternals } from '../binding/index.js';
import type { FormInputs, LiveOptions } from '../binding/index.js';
import type { AnyDefinition, Form } from '../../index.js';
import { prepareForm } from '../../core/internal/connector.js';
import { startBindings } from './binding.js';

/** The form controllers of each host. */
const controllers = new WeakMap<object, { readonly form: object }[]>();

/**
 * Owns a form, which runs while its host is connected and never makes the host update. With a function for the options,
 * it follows those that `form.configure` takes on each update of the host, and with `redefine: true` the definition.
 */
export class FormController<D extends AnyDefinition> {
  readonly #read: () => Form<D>;

  constructor(host: ReactiveControllerHost, definition: () => D, ...[options]: LiveOptions<NoInfer<D>>);
  constructor(host: ReactiveControllerHost, definition: D, ...[options]: LiveOptions<NoInfer<D>>);
  constructor(host: ReactiveControllerHost, definition: D | (() => D), ...[options]: LiveOptions<NoInfer<D>>) {
    const read = () => readInputs(definition, options);
    let form: Form<D> | undefined;
    let follow: (inputs: FormInputs) => void;
    let isConnected = false;
    /** What the form held when it was stopped, and the options that it had. */
    let kept: { snapshot: unknown; inputs: FormInputs } | undefined;
    let latest: FormInputs;

    function prepare(): Form<D> {
      latest = kept?.inputs ?? read();
      // The snapshot already holds what the server answered, and whatever was typed after that.
      const given = kept ? { ...latest.options, snapshot: kept.snapshot, lastResult: undefined } : latest.options;
      // The old form may have been redefined.
      const fields = form ? (requireInternals(form).place.shape.spec as unknown as AnyDefinition) : latest.definition;
      form = prepareForm<AnyDefinition>(fields, given) as unknown as Form<D>;
      follow = followInputs(form, latest);
      kept = undefined;
      return form;
    }

    function stopIfGone(): void {
      if (isConnected || kept || !form) return;
      kept = { snapshot: form.actor.getPersistedSnapshot(), inputs: latest };
      form.stop();
    }

    // It is made on first use, when the host has the properties that the options read.
    function present(): Form<D> {
      const made = !form || (kept && isConnected) ? prepare() : form;
      if (isConnected) made.actor.start();
      return made;
    }

    this.#read = present;
    controllers.set(host, [this, ...(controllers.get(host) ?? [])]);
    host.addController({
      hostConnected() {
        isConnected = true;
        host.requestUpdate();
      },
      hostUpdate() {
        if (!isConnected) return;
        present();
        follow((latest = read()));
      },
      hostUpdated: startBindings,
      hostDisconnected() {
        isConnected = false;
        // A host that is only moved is connected again at once.
        queueMicrotask(stopIfGone);
      },
    });
  }

  /** The form. A host that comes back to the page gets a new one, which goes on where the old one stopped. */
  get form(): Form<D> {
    return this.#read();
  }
}

/** Finds the nearest form, of a definition if one is given, that a `FormController` above its host owns, across shadow roots. */
export class FormConsumer<D extends AnyDefinition = AnyDefinition> {
  readonly #read: () => Form<D>;

  constructor(host: ReactiveControllerHost & Node);
  constructor(host: ReactiveControllerHost & Node, definition: D);
  constructor(host: ReactiveControllerHost & Node, ...given: D[]) {
    let owners: { readonly form: object }[] = [];
    host.addController({ hostConnected: () => host.requestUpdate() });
    this.#read = () => {
      // A host that was removed may still finish an update, with the form that it had.
      if (host.isConnected)
        owners = renderedPath(host)
          .reverse()
          .flatMap((node) => controllers.get(node) ?? []);
      const forms = owners.map(({ form }) => form);
      return providedForm(forms, given, 'new FormController(this, definition)');
    };
  }

  /** The form. It throws if there is none. */
  get form(): Form<D> {
    return this.#read();
  }
}
