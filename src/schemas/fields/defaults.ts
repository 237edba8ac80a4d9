// Defaults: whether a field can start with one, and where a load or a post gets one that the field's own does not give.
import { branchSpec, isLeaf, Split, type Mapper } from '../../core/internal/definition.js';
import { hasType, isRecord, own } from './data.js';
import type { Mapped, Outline } from './outline.js';

type Field = Pick<Mapped<unknown>, 'spec' | 'fields' | 'item'>;

/** Whether a field can start with a value. A row that is still being declared is taken on trust. */
export function canStartWith({ spec, fields, item }: Field, value: unknown, outline?: Outline): boolean {
  if (value == null || !spec) return true;
  if (isLeaf(spec)) {
    return spec.admit!(value, false) !== undefined && (outline?.kind !== 'json' || hasType(value, outline.types));
  }
  if (spec.item && !spec.record ? !Array.isArray(value) : !isRecord(value)) return false;
  return Object.entries(value as object).every(([name, part]) => {
    const inner = item ?? fields?.get(name);
    return !inner || canStartWith(inner, part);
  });
}

/** A group's values, with the chosen branch's default for each field that they leave out. */
function withBranchDefaults({ fields }: Field, values: Record<string, unknown>, above: readonly unknown[]) {
  const initials = [...fields!].map(([name, { spec }]) => [name, own(values, name) ?? spec.initial]);
  const trail = [...above, Object.fromEntries(initials)];
  const filled = { ...values };
  for (const [name, field] of fields!) {
    const value = own(values, name);
    if (value === undefined && field.spec.branches) filled[name] = branchSpec(field.spec, trail).initial;
    if (field.fields && (value === undefined || isRecord(value))) {
      const inner = withBranchDefaults(field, value ?? {}, trail);
      // A group that was left out must not count as loaded.
      if (Object.values(inner).some((one) => one !== undefined)) filled[name] = value ? inner : new Split(inner);
    }
  }
  return filled;
}

/** The mapper of the highest union in a row or a form. What a load leaves out starts as the chosen branch says. */
export const loadingBranchDefaults = (union: Field, mapper: Mapper): Mapper => ({
  ...mapper,
  read(given, shape, mode, rest, coerce) {
    const split = mapper.read(given, shape, mode, rest, coerce);
    const isFresh = (mode === 'load' || mode === 'set') && (split.input === undefined || isRecord(split.input));
    return isFresh ? new Split(withBranchDefaults(union, (split.input ?? {}) as never, []), split.rest) : split;
  },
});
