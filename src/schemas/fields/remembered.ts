// What a group remembers of a loaded object, since its fields cannot tell a missing key from a blank one.
import type { Rest } from '../../core/internal/definition.js';
import { own } from './data.js';

/** What a group remembers. It is plain data, as snapshots hold it. */
export interface Loaded {
  /** By key, the values that no field holds. */
  readonly kept: Readonly<Record<string, unknown>>;
  /** The keys that were loaded, in their order. It is absent if the object itself was not. */
  readonly keys?: readonly string[] | undefined;
  /** A value that was loaded in place of the object, and that the schema allows there. */
  readonly other?: unknown;
  /** It is the JSON of a request, so a key that it lacks is missing, and no blank of a form. */
  readonly isExact?: boolean | undefined;
  /** It is from a post, in which every control names its field whether or not it was filled in. */
  readonly isPost?: boolean | undefined;
  /** The fields that were loaded outside the chosen branch, and the values of the pickers at that time. */
  readonly hidden?:
    { readonly names: readonly string[]; readonly picks: Readonly<Record<string, unknown>> } | undefined;
}

/** As a group's `rest`. The kept values stand under their keys, as unknown keys do, and all else under `''`, which names no field. */
export function toRest({ kept, ...notes }: Loaded): Rest {
  const entries = Object.entries({ ...notes, unnamed: own(kept, '') }).filter(([, value]) => value !== undefined);
  return entries.length || Object.keys(kept).length ? { ...kept, '': Object.fromEntries(entries) } : undefined;
}

/** What a group's `rest` stands for. */
export function fromRest(rest: Rest): Loaded {
  const { '': stored, ...kept } = rest ?? {};
  const { unnamed, ...notes } = (stored ?? {}) as Omit<Loaded, 'kept'> & { unnamed?: unknown };
  return { ...notes, kept: unnamed === undefined ? kept : { ...kept, '': unnamed } };
}

/** What a group remembers after it is set. Edited values lack the unknown keys, so those stay unless they are `undefined`. */
export function afterEdit(rest: Rest, given: object, isField: (name: string) => boolean): Rest {
  const loaded = fromRest(rest);
  const changes = Object.entries(given).filter(([name, value]) => !isField(name) || value === undefined);
  const kept = Object.entries({ ...loaded.kept, ...Object.fromEntries(changes) });
  return toRest({ ...loaded, kept: Object.fromEntries(kept.filter(([, value]) => value !== undefined)) });
}
