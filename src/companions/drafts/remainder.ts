// The part of a draft that the form had no place for. `redefine` may give it one.
import { escapeName, isWithin, joinPath } from '../../core/internal/definition.js';
import { isRecord, type Draft } from './format.js';

/** What a draft holds at some paths. A part of a row is left out, because a list can only be restored whole. */
export function remainderOf(draft: Draft, paths: readonly string[]): Draft {
  const isWanted = (path: string) => paths.some((wanted) => isWithin(path, wanted));
  const byPath = <Note>(notes: Record<string, Note>) =>
    Object.fromEntries(Object.entries(notes).filter(([path]) => isWanted(path)));

  const prune = (group: Record<string, unknown>, above: string): Record<string, unknown> =>
    Object.fromEntries(
      Object.entries(group).flatMap(([name, value]) => {
        const path = joinPath(above, escapeName(name));
        if (isWanted(path)) return [[name, value]];
        return isRecord(value) && paths.some((wanted) => isWithin(wanted, path)) ? [[name, prune(value, path)]] : [];
      }),
    );

  return {
    values: prune(draft.values, ''),
    base: prune(draft.base, ''),
    origins: byPath(draft.origins),
    texts: byPath(draft.texts),
    locale: draft.locale,
    conflicts: draft.conflicts?.filter(({ path }) => isWanted(path)) ?? [],
  };
}
