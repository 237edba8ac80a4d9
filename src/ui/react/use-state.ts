import { useCallback, useMemo, useSyncExternalStore } from 'react';
import { expectSource, sameSelection, summarised, summaryEntries, boundFormOf } from '../binding/index.js';
import type { AnyState, Readable, SummaryEntry } from '../binding/index.js';
import type { AnyDefinition, Source } from '../../index.js';
import type { FormArgument } from '../../core/internal/connector.js';
import { serverState } from './server-state.js';
import { whenAllowed } from './updates.js';

/** Runs a selector once for each state, and keeps its last result for as long as the new one is the same. */
function remembering<State, Part>(select: (state: State) => Part): (state: State) => Part {
  let last: { readonly state: State; readonly part: Part } | undefined;
  return (state) => {
    if (last && last.state === state) return last.part;
    const part = select(state);
    last = { state, part: last && sameSelection(last.part, part) ? last.part : part };
    return last.part;
  };
}

/** The state of a source, read again whenever `events` tells of a change. */
export function useSource<State, Part = State>(
  source: Readable<State>,
  events: Pick<Readable<State>, 'subscribe'>,
  select?: (state: State) => Part,
): Part {
  const subscribe = useCallback(
    (changed: () => void) => {
      const subscription = events.subscribe(() => whenAllowed(changed));
      return () => subscription.unsubscribe();
    },
    [events],
  );
  const pick = useMemo(() => (select ? remembering(select) : (state: State) => state as unknown as Part), [select]);
  return useSyncExternalStore(
    subscribe,
    () => pick(source.get()),
    () => pick(serverState(source)),
  );
}

/**
 * The state of a form, or of any other source such as a section, a command or a wizard. With a selector, the component
 * renders only when the selection changes; an object or an array is compared by its members.
 */
export function useFormState<State, Part = State>(source: Readable<State>, select?: (state: State) => Part): Part {
  expectSource(source);
  return useSource(source, source, select);
}

/** The state of a field, a group or a list. The component renders when that changes, and for nothing else. */
export const useField = <State extends AnyState>(field: Source<State>): State => useFormState(field);

/** The errors after a failed submit, each with a link to its control. */
export function useSummary<D extends AnyDefinition>(form: FormArgument<D>): readonly SummaryEntry[] {
  const issues = useFormState(form, summarised);
  const targets = useFormState(boundFormOf(form).targetChanges);
  return useMemo(() => summaryEntries(form, issues), [form, issues, targets]);
}
