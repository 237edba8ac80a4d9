import { untrack } from 'svelte';
import { derived, readable, toStore, writable, type Readable as Store, type Writable } from 'svelte/store';
import { expectSource, sameSelection, summarised, summaryEntries, boundFormOf, valueOf } from '../binding/index.js';
import { writeText, writeValue } from '../binding/index.js';
import type { AnyField, AnyState, MaybeGetter, Readable, SummaryEntry } from '../binding/index.js';
import type { AnyDefinition, Source } from '../../index.js';
import type { FormArgument } from '../../core/internal/connector.js';

/** A store of a field's state, with two more that can be written, as `bind:value` does. */
export interface FieldStore<State extends AnyState> extends Store<State> {
  readonly text: Writable<string>;
  readonly value: Writable<State['value']>;
}

/** A store of a value, or of what a getter gives as the runes that it reads change. */
export const storeOf = <Value>(given: MaybeGetter<Value>): Store<Value> =>
  typeof given === 'function' ? toStore(given as () => Value) : readable(given);

/** A store of some options. A getter may give a `$state` object, whose members are followed only if they are read. */
export function optionsStore<Options extends { readonly offers?: readonly object[] | undefined }>(
  given: MaybeGetter<Options>,
): Store<Options> {
  function read(): Options {
    const options = valueOf(given);
    return { ...options, offers: options.offers?.map((offer) => ({ ...offer })) };
  }
  return storeOf(typeof given === 'function' ? read : given);
}

/**
 * A store of the state of a form, or of any other source such as a section, a command or a wizard. With a selector, it
 * changes only when the selection does; an object or an array is compared by its members.
 */
export function useFormState<State, Part = State>(
  source: MaybeGetter<Readable<State>>,
  select: (state: State) => Part = (state) => state as unknown as Part,
): Store<Part> {
  expectSource(valueOf(source));
  return derived(storeOf(source), (present, set) => {
    let last = select(present.get());
    set(last);
    const subscription = present.subscribe(() => {
      const part = select(present.get());
      // A control that goes writes its last typing in the middle of Svelte's update, where a tracked write is refused.
      if (!sameSelection(last, part)) untrack(() => set((last = part)));
    });
    return () => subscription.unsubscribe();
  });
}

/** Adds the stores that can be written to a store of a field's state. `onChange` takes the place of their writes. */
export function withModels<State extends AnyState>(
  field: MaybeGetter<Source<AnyState>>,
  { subscribe }: Store<State>,
  onChange?: (given: unknown) => void,
): FieldStore<State> {
  function model<Name extends 'text' | 'value'>(name: Name, write: (field: AnyField, given: unknown) => void) {
    const writes = writable(0);
    function set(given: State[Name]): void {
      if (onChange) onChange(given);
      else write(valueOf(field) as AnyField, given);
      // If the field refused, nothing has changed, but a group of checkboxes must go back.
      writes.update((count) => count + 1);
    }
    const shown = useFormState(field, (state) => state[name] as State[Name]);
    return {
      subscribe: derived([shown, writes], ([present]) => present).subscribe,
      set,
      update: (change: (old: State[Name]) => State[Name]) => set(change(valueOf(field).get()[name] as State[Name])),
    };
  }
  return { subscribe, text: model('text', writeText), value: model('value', writeValue) };
}

/** A store of the state of a field, a group or a list. Bind to its `text` for typing, and to its `value` otherwise. */
export const useField = <State extends AnyState>(field: MaybeGetter<Source<State>>): FieldStore<State> =>
  withModels(field, useFormState<State>(field));

/** A store of the errors after a failed submit, each with a link to its control. */
export const useSummary = <D extends AnyDefinition>(
  form: MaybeGetter<FormArgument<D>>,
): Store<readonly SummaryEntry[]> =>
  derived(
    [useFormState(() => valueOf(form), summarised), useFormState(() => boundFormOf(valueOf(form)).targetChanges)],
    ([issues]) => summaryEntries(valueOf(form), issues),
  );
