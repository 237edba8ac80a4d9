import { createMemo, createSignal, onCleanup, type Accessor } from 'solid-js';
import { expectSource, sameSelection, summarised, summaryEntries, boundFormOf, valueOf } from '../binding/index.js';
import type { AnyState, MaybeGetter, Readable, SummaryEntry } from '../binding/index.js';
import type { AnyDefinition, Source } from '../../index.js';
import type { FormArgument } from '../../core/internal/connector.js';

/**
 * An accessor of the state of a form, or of any other source such as a section, a command or a wizard. With a selector,
 * it changes only when the selection does; an object or an array is compared by its members.
 */
export function useFormState<State, Part = State>(
  source: MaybeGetter<Readable<State>>,
  select?: (state: State) => Part,
): Accessor<Part> {
  const signal = createMemo(() => {
    const present = valueOf(source);
    expectSource(present);
    const [state, setState] = createSignal(present.get(), { ownedWrite: true } as object);
    const subscription = present.subscribe(() => setState(() => present.get()));
    onCleanup(() => subscription.unsubscribe());
    return state;
  });
  if (!select) return () => signal()() as unknown as Part;
  // Solid 1 takes the options third, and Solid 2 second.
  const options = { equals: sameSelection };
  return createMemo<Part, Part>(() => select(signal()()), options as never, options);
}

/** An accessor of the state of a field, a group or a list. */
export const useField = <State extends AnyState>(field: MaybeGetter<Source<State>>): Accessor<State> =>
  useFormState<State>(field);

/** An accessor of the errors after a failed submit, each with a link to its control. Render it with `<Index>`. */
export function useSummary<D extends AnyDefinition>(
  form: MaybeGetter<FormArgument<D>>,
): Accessor<readonly SummaryEntry[]> {
  const issues = useFormState(() => valueOf(form), summarised);
  const targets = useFormState(() => boundFormOf(valueOf(form)).targetChanges);
  return createMemo(() => (targets(), summaryEntries(valueOf(form), issues())));
}
