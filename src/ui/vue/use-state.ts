import { computed, customRef, shallowRef, toRaw, toValue, watch } from 'vue';
import type { ComputedRef, MaybeRefOrGetter, Ref } from 'vue';
import { expectSource, sameSelection, summarised, summaryEntries, boundFormOf, writeText } from '../binding/index.js';
import { writeValue } from '../binding/index.js';
import type { AnyField, AnyState, Readable, SummaryEntry } from '../binding/index.js';
import type { AnyDefinition, Source } from '../../index.js';
import type { FormArgument } from '../../core/internal/connector.js';

/** A ref for each member of a field's state. `text` and `value` can be written, as `v-model` does. */
export type FieldRefs<State extends AnyState> = {
  readonly [Name in keyof State]: Name extends 'text' | 'value' ? Ref<State[Name]> : ComputedRef<State[Name]>;
};

/** A connector itself, also if it was kept in reactive state. */
export const unwrap = <Connector>(given: MaybeRefOrGetter<Connector>): Connector => toRaw(toValue(given));

/**
 * The state of a form, or of any other source such as a section, a command or a wizard. With a selector, the ref changes
 * only when the selection does; an object or an array is compared by its members.
 */
export function useFormState<State, Part = State>(
  source: MaybeRefOrGetter<Readable<State>>,
  select?: (state: State) => Part,
): ComputedRef<Part> {
  expectSource(unwrap(source));
  const state = shallowRef(unwrap(source).get());
  watch(
    () => unwrap(source),
    (present, _, onCleanup) => {
      state.value = present.get();
      const subscription = present.subscribe(() => (state.value = present.get()));
      onCleanup(() => subscription.unsubscribe());
    },
    { immediate: true, flush: 'sync' },
  );
  return computed((old) => {
    if (!select) return state.value as Part;
    const part = select(state.value);
    return sameSelection(old, part) ? old! : part;
  });
}

/** Splits a field's state into refs. `onChange` takes the place of the usual writes to `text` and `value`. */
export function refsOf<State extends AnyState>(
  field: MaybeRefOrGetter<object>,
  state: ComputedRef<State>,
  onChange?: (given: unknown) => void,
): FieldRefs<State> {
  const refs = Object.fromEntries(
    Object.keys(state.value).map((name) => [name, computed(() => state.value[name as keyof State])]),
  );
  const model = (shown: Ref<unknown>, write: (field: AnyField, given: unknown) => void) =>
    customRef((track, trigger) => ({
      get: () => (track(), shown.value),
      set(given) {
        if (onChange) onChange(given);
        else write(unwrap(field) as AnyField, given);
        // If the field refused, nothing has changed, but the control must go back.
        trigger();
      },
    }));
  return { ...refs, text: model(refs.text!, writeText), value: model(refs.value!, writeValue) } as never;
}

/** The state of a field, a group or a list, as refs. Use `v-model="text"` for typing, and `v-model="value"` otherwise. */
export const useField = <State extends AnyState>(field: MaybeRefOrGetter<Source<State>>): FieldRefs<State> =>
  refsOf(field, useFormState<State>(field));

/** The errors after a failed submit, each with a link to its control. */
export function useSummary<D extends AnyDefinition>(
  form: MaybeRefOrGetter<FormArgument<D>>,
): ComputedRef<readonly SummaryEntry[]> {
  const issues = useFormState(() => unwrap(form), summarised);
  const targets = useFormState(() => boundFormOf(unwrap(form)).targetChanges);
  return computed(() => (void targets.value, summaryEntries(unwrap(form), issues.value)));
}
