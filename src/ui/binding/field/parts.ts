// One input stands for all the rows of a list(file()), and one widget for all that is in a group or a list. So each
// shows the issues of those parts too.
import type { FieldState } from '../../../index.js';
import { internalsOf } from '../../../core/internal/connector.js';
import { oncePer, isLeaf, sameItems } from '../../../core/internal/definition.js';
import { isFileList, requireInternals, specOf, type AnyField } from './field.js';
import type { Readable } from './source.js';

interface Container {
  readonly field: (path: string) => AnyField;
  readonly byKey: (key: string) => AnyField;
}

/** The rows of a list, or the fields of a group. */
export function childrenOf(field: AnyField): AnyField[] {
  const { shape } = requireInternals(field).place;
  const { keys, removed } = field.get() as { keys?: readonly string[]; removed: boolean };
  if (removed || isLeaf(shape.spec)) return [];
  const container = field as unknown as Container;
  return keys?.map((key) => container.byKey(key)) ?? shape.children.map(({ step }) => container.field(step));
}

/** All that is in a group or a list, at any depth. */
export const partsOf = (field: AnyField): AnyField[] => childrenOf(field).flatMap((one) => [one, ...partsOf(one)]);

function withIssuesOfParts(whole: AnyField): Readable<FieldState<unknown>> {
  let states: FieldState<unknown>[] = [];
  let state: FieldState<unknown>;
  return {
    get() {
      const now = [whole, ...partsOf(whole)].map((one) => one.get());
      if (sameItems(now, states)) return state;
      states = now;
      return (state = {
        ...now[0]!,
        issues: now.flatMap(({ issues }) => issues),
        shownIssues: now.flatMap(({ shownIssues }) => shownIssues),
        error: now.find(({ error }) => error !== undefined)?.error,
      });
    },
    subscribe(listener) {
      const parts = new Map<AnyField, { unsubscribe(): void }>();
      function follow(present: ReadonlySet<AnyField>): void {
        for (const [part, one] of parts) if (!present.has(part) && parts.delete(part)) one.unsubscribe();
        for (const part of present) if (!parts.has(part)) parts.set(part, part.subscribe(listener));
      }
      follow(new Set(partsOf(whole)));
      const own = whole.subscribe(() => (follow(new Set(partsOf(whole))), listener()));
      return { unsubscribe: () => (own.unsubscribe(), follow(new Set())) };
    },
  };
}

const sourceOf = /* @__PURE__ */ oncePer(withIssuesOfParts);

/** The state that a field's widget shows. */
export const widgetSource = <Value>(field: Readable<FieldState<Value>>): Readable<FieldState<Value>> =>
  isLeaf(specOf(field)) ? field : (sourceOf(field as never) as never);

/** The state that a field's control and its message show. */
export const controlState = <Value>(field: Readable<FieldState<Value>>): Readable<FieldState<Value>> =>
  internalsOf(field) && isFileList(field) ? widgetSource(field) : field;
