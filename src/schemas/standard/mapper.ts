// What the groups of a Standard Schema's form remember: which keys were loaded, which of them as `null`, and the unknown ones.
import { Split, type Mapper } from '../../core/internal/definition.js';
import { whenNotNull } from '../json/pickers.js';
import type { Mapped } from '../json/reader.js';
import { isRecord, own } from '../fields/data.js';
import { allIn, nearest, type Subschemas } from '../json/subschemas.js';
import { afterEdit, fromRest, toRest, type Loaded } from '../fields/remembered.js';
import { utcDayOf } from '../fields/dates.js';

const LOADED = Symbol('loaded');

/** What the group behind an output remembers. */
export const loadedOf = (values: object): Loaded => (values as { [LOADED]?: Loaded })[LOADED] ?? { kept: {} };

/** The value that a schema puts in place of a missing one. */
export const defaultOf = (part: Subschemas): unknown => nearest(whenNotNull(part), 'default');

/** Whether a `date()` stands in for a Date. */
export const holdsDay = ({ spec, kind }: Mapped): boolean => spec.kind === 'date' && kind === 'utcDate';

function inputFor(mapped: Mapped, value: unknown): unknown {
  const { item } = mapped;
  if (holdsDay(mapped)) return utcDayOf(value);
  if (!item || !Array.isArray(value)) return value;
  return value.map((row) => inputFor(item, row));
}

/** The mapper of a group. Its output is its values as they are, so that a save gets what its type says. */
export const inputMapper = (group: Mapped): Mapper => ({
  read(given, shape, mode, rest) {
    const isField = (name: string) => shape.fields!.has(name);
    const isEdit = mode === 'set' || mode === 'compute';
    const object = given === undefined ? defaultOf(group.part) : given;
    if (!isRecord(object)) return new Split(given);
    if (isEdit && given !== undefined) return new Split(given, afterEdit(rest, object, isField));

    const entries = Object.entries(object).filter(([, value]) => value !== undefined);
    const before = fromRest(rest);
    const kept = { ...before.kept, ...Object.fromEntries(entries) };
    const loaded = {
      kept: Object.fromEntries(Object.entries(kept).filter(([name, value]) => value === null || !isField(name))),
      keys: [...new Set([...(before.keys ?? []), ...entries.map(([name]) => name)])],
    };
    const changes = [...group.fields!].flatMap(([name, field]) => {
      const value = own(object, name);
      // The server takes a missing field for a cleared one, which would be `[]` or `null` and not its default.
      const takesDefault = value === undefined && mode === 'load' && defaultOf(field.part) !== undefined;
      const input = takesDefault ? field.spec.initial : inputFor(field, value);
      return input === value ? [] : [[name, input]];
    });
    // The server takes an unknown key with a dot for a mistaken path, which it is not where any key is allowed.
    const isOpen = allIn(group.part).some(({ additionalProperties }) => additionalProperties);
    const known = isOpen ? Object.fromEntries(entries.filter(([name]) => isField(name))) : object;
    return new Split(changes.length ? { ...known, ...Object.fromEntries(changes) } : known, toRest(loaded));
  },
  write: (values, rest) => Object.defineProperty(values, LOADED, { value: fromRest(rest) }),
});
