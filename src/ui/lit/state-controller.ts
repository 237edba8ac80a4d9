import type { ReactiveControllerHost } from 'lit';
import { expectSource, offersIn, sameSelection, summarised, summaryEntries, boundFormOf } from '../binding/index.js';
import { valueOf } from '../binding/index.js';
import type { MaybeGetter, Offer, OptionOf, Readable, SummaryEntry } from '../binding/index.js';
import { idOf } from '../dom/attributes.js';
import type { AnyDefinition, Field, Form } from '../../index.js';
import type { FormArgument } from '../../core/internal/connector.js';

/**
 * Updates its host when the state of a form, a field or any other source changes. With a selector, it does so only when
 * the selection changes; an object or an array is compared by its members.
 */
export class StateController<State, Part = State> {
  readonly #read: () => Part;

  constructor(host: ReactiveControllerHost, source: MaybeGetter<Readable<State>>, select?: (state: State) => Part) {
    let isConnected = false;
    let followed: Readable<State> | undefined;
    let subscription: { unsubscribe(): void } | undefined;
    let seen: State;
    let last: Part;
    const selectFrom = (present: Readable<State>) => (select ? select(present.get()) : (present.get() as never));
    const isSame = select ? sameSelection : Object.is;

    function presentSource(): Readable<State> {
      const present = valueOf(source);
      expectSource(present);
      return present;
    }

    function follow(next: Readable<State> | undefined): void {
      if (next === followed) return;
      subscription?.unsubscribe();
      followed = next;
      subscription = next?.subscribe(updateIfChanged);
    }

    function updateIfChanged(): void {
      if (followed && followed.get() !== seen && !isSame(last, selectFrom(followed))) host.requestUpdate();
    }

    this.#read = () => {
      const part = selectFrom(presentSource());
      return isSame(last, part) ? last : part;
    };
    host.addController({
      hostConnected() {
        isConnected = true;
        host.requestUpdate();
      },
      // The source may come from a property, which is only sure to be set by now.
      hostUpdate: () => {
        seen = presentSource().get();
        last = this.#read();
        if (isConnected) follow(presentSource());
      },
      // Lit ignores a request that is made during an update.
      hostUpdated: updateIfChanged,
      hostDisconnected() {
        isConnected = false;
        follow(undefined);
      },
    });
  }

  /** The present state, or its selected part. */
  get value(): Part {
    return this.#read();
  }
}

/** Updates its host with the errors after a failed submit. */
export class SummaryController<D extends AnyDefinition> {
  readonly #read: () => SummaryEntry[];

  constructor(host: ReactiveControllerHost, form: MaybeGetter<FormArgument<D>>) {
    const issues = new StateController(host, () => valueOf(form) as Form<D>, summarised);
    new StateController(host, () => boundFormOf(valueOf(form)).targetChanges);
    this.#read = () => summaryEntries(valueOf(form), issues.value, idOf);
  }

  /** An entry for each field that has an error, with a link to its control. */
  get value(): readonly SummaryEntry[] {
    return this.#read();
  }
}

/** The options that a choice offers now, each with its key and label. */
export const offersOf = <Value>(field: Field<Value>): readonly Offer<OptionOf<Value>>[] => offersIn(field, field.get());
