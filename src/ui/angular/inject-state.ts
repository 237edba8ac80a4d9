import { assertInInjectionContext, computed, DestroyRef, inject, linkedSignal, signal, untracked } from '@angular/core';
import type { Signal, WritableSignal } from '@angular/core';
import { expectSource, offersIn, sameSelection, summarised, summaryEntries, boundFormOf } from '../binding/index.js';
import { valueOf, writeText, writeValue } from '../binding/index.js';
import type { AnyField, AnyState, MaybeGetter, Offer, OptionOf, Readable, SummaryEntry } from '../binding/index.js';
import { idOf } from '../dom/attributes.js';
import type { AnyDefinition, FieldState, Form, Source } from '../../index.js';
import type { FormArgument } from '../../core/internal/connector.js';

/** A signal of the options of a choice, each with its key and label. */
export type OffersSignal<Value> = Signal<readonly Offer<OptionOf<Value>>[]>;

/** The offers of a field in a state. */
export const offersSignal = <Value>(field: () => object, state: () => FieldState<Value>): OffersSignal<Value> =>
  computed(() => offersIn(field(), state()), {
    equal: (a, b) => a.length === b.length && a.every((one, index) => sameSelection(one, b[index])),
  });

/** A signal of a field's state, with signals for two-way bindings and for the options of a choice. */
export type FieldSignal<State extends AnyState> = Signal<State> & {
  readonly text: WritableSignal<string>;
  readonly value: WritableSignal<State['value']>;
  readonly offers: OffersSignal<State['value']>;
};

/**
 * A signal of the state of a form, or of any other source such as a section, a command or a wizard. With a selector, it
 * changes only when the selection does; an object or an array is compared by its members.
 */
export function injectFormState<State, Part = State>(
  source: MaybeGetter<Readable<State>>,
  select?: (state: State) => Part,
): Signal<Part> {
  assertInInjectionContext(injectFormState);
  if (typeof source !== 'function') expectSource(source);
  const owner = inject(DestroyRef);
  const changes = signal(0);
  let subscription: { unsubscribe(): void } | undefined;
  owner.onDestroy(() => subscription?.unsubscribe());
  // A form may change while a template runs, where Angular refuses a tracked write.
  const noteChange = () => untracked(() => changes.update((count) => count + 1));
  const given = computed(() => valueOf(source));
  // It subscribes on the first read, because a required input has no value while its component is constructed.
  const followed = computed(() => {
    const present = given();
    expectSource(present);
    subscription?.unsubscribe();
    if (!owner.destroyed) subscription = untracked(() => present.subscribe(noteChange));
    return present;
  });
  const state = computed(() => {
    changes();
    const present = followed();
    return untracked(() => present.get());
  });
  return select ? computed(() => select(state()), { equal: sameSelection }) : (state as unknown as Signal<Part>);
}

/** A signal whose writes go elsewhere, and come back through `read` if they are taken. */
function writable<Value>(read: () => Value, write: (value: Value) => void): WritableSignal<Value> {
  const model = linkedSignal(read);
  model.set = (value) => untracked(() => write(value));
  model.update = (change) => model.set(change(untracked(model)));
  return model;
}

/** A signal of the state of a field, a group or a list. Bind to its `text` for typing, and to its `value` otherwise. */
export function injectField<State extends AnyState>(field: MaybeGetter<Source<State>>): FieldSignal<State> {
  assertInInjectionContext(injectField);
  const state = injectFormState<State>(field);
  const present = () => valueOf(field) as unknown as AnyField;
  return Object.assign(state, {
    text: writable(
      () => state().text,
      (text) => writeText(present(), text),
    ),
    value: writable<State['value']>(
      () => state().value,
      (value) => writeValue(present(), value),
    ),
    offers: offersSignal(present, state as unknown as () => FieldState<State['value']>),
  });
}

/** A signal of the errors after a failed submit, each with a link to its control. */
export function injectSummary<D extends AnyDefinition>(
  form: MaybeGetter<FormArgument<D>>,
): Signal<readonly SummaryEntry[]> {
  assertInInjectionContext(injectSummary);
  const issues = injectFormState(() => valueOf(form) as Form<D>, summarised);
  const targets = injectFormState(() => boundFormOf(valueOf(form)).targetChanges);
  return computed(() => (targets(), summaryEntries(valueOf(form), issues(), idOf)));
}
