// What a schema says about a field beside its kind: its label, its default, and whether it is secret or read-only.
import { isLeaf, type Spec } from '../../core/internal/definition.js';
import { hasType, typesOf } from './allowed.js';
import { reachableFrom } from './cycles.js';
import { holdsSchemas } from './keywords.js';
import type { JsonSchemaMeta, Mapped } from './mapped.js';
import { isRecord, type Keywords } from './node.js';
import { allIn, nearest, type Outline } from './subschemas.js';

/** Whether a subschema keeps its value out of traces and drafts. */
export const isSecret = ({ writeOnly, format }: Keywords): boolean => writeOnly === true || format === 'password';

/** Whether any part of a value is secret, as matters for one that is kept whole. */
export const holdsSecret = (outline: Outline): boolean => reachableFrom(allIn(outline)).some(isSecret);

/** A field's title. A branch's title names it only if nothing but branches declare it. */
export const titleOf = (outline: Outline): string | undefined =>
  ((nearest(outline, 'title') ??
    (outline.sure.length ? '' : allIn(outline).find((node) => node.title)?.title)) as string) || undefined;

/** A field's `meta`. That of a recursive schema lacks the subschemas, so that a field's state stays plain JSON. */
export function metaOf(outline: Outline, spec: Spec, required: boolean, isRecursive: boolean): JsonSchemaMeta {
  const entries = outline.sure.toReversed().flatMap((node) => Object.entries(node));
  const options = Array.isArray(spec.options) ? (spec.options as unknown[]) : [];
  return {
    schema: Object.fromEntries(
      entries.filter(([key, one]) => one !== undefined && !(isRecursive && holdsSchemas(key))),
    ),
    required,
    options: options.map((one) => ({ key: spec.keyOf!(one), label: spec.labelOf!(one) })),
  };
}

/** Whether a field can start with a value. A row that is still being declared is taken on trust. */
export function canStartWith(mapped: Pick<Mapped, 'spec' | 'outline' | 'fields' | 'item'>, value: unknown): boolean {
  const { spec, outline, fields, item } = mapped;
  if (value == null || !spec) return true;
  if (isLeaf(spec)) {
    const held = spec.admit!(value, false);
    const takesAny = spec.kind !== 'custom' || held instanceof Date || !nearest(outline, 'type');
    return held !== undefined && (takesAny || hasType(held, typesOf(outline)));
  }
  if (spec.item && !spec.record ? !Array.isArray(value) : !isRecord(value)) return false;
  return Object.entries(value as object).every(([name, part]) => {
    const inner = item ?? fields?.get(name);
    return !inner || canStartWith(inner, part);
  });
}
