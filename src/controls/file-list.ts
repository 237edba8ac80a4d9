// One input stands for all the rows of a list(file()), so it shows their issues too.
import type { FieldState, ListState } from '../index.js';
import { internalsOf } from '../internal/connector.js';
import { sameItems } from '../internal/definition.js';
import { isFileList, type AnyField } from './field.js';
import type { Readable } from './source.js';

const sources = new WeakMap<object, Readable<FieldState<unknown>>>();

/** The rows of a list of files. Any other field has none. */
export function fileRowsOf(field: AnyField): AnyField[] {
  if (!isFileList(field)) return [];
  const { byKey } = field as unknown as { byKey: (key: string) => AnyField };
  const { keys, removed } = field.get() as unknown as ListState<unknown>;
  return removed ? [] : keys.map((key) => byKey(key));
}

function withRowIssues(list: AnyField): Readable<FieldState<unknown>> {
  let parts: FieldState<unknown>[] = [];
  let state: FieldState<unknown>;
  return {
    get() {
      const now = [list, ...fileRowsOf(list)].map((one) => one.get());
      if (sameItems(now, parts)) return state;
      parts = now;
      return (state = {
        ...now[0]!,
        issues: now.flatMap(({ issues }) => issues),
        shownIssues: now.flatMap(({ shownIssues }) => shownIssues),
        error: now.find(({ error }) => error !== undefined)?.error,
      });
    },
    subscribe(listener) {
      const rows = new Map<AnyField, { unsubscribe(): void }>();
      function follow(present: readonly AnyField[]): void {
        for (const [row, one] of rows) if (!present.includes(row) && rows.delete(row)) one.unsubscribe();
        for (const row of present) if (!rows.has(row)) rows.set(row, row.subscribe(listener));
      }
      follow(fileRowsOf(list));
      const own = list.subscribe(() => (follow(fileRowsOf(list)), listener()));
      return { unsubscribe: () => (own.unsubscribe(), follow([])) };
    },
  };
}

/** The state that a field's control and its message show. */
export function controlState<Value>(field: Readable<FieldState<Value>>): Readable<FieldState<Value>> {
  if (!internalsOf(field) || !isFileList(field)) return field;
  if (!sources.has(field)) sources.set(field, withRowIssues(field as unknown as AnyField));
  return sources.get(field) as unknown as Readable<FieldState<Value>>;
}
