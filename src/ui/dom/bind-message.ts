// The elements that show a field's issue. Its controls point at them, whichever were bound first.
import { createAtom } from '@xstate/store';
import { allOf, controlState, requireInternals, type AnyField, type Unbind } from '../binding/index.js';
import { attributesOf, expectElement, idOf } from './attributes.js';
import { bindText, watch } from './one-way.js';
import { oncePer } from '../../core/internal/definition.js';

/** The ids of the elements that show a field's message. */
export const messagesOf = /* @__PURE__ */ oncePer((_field: object) => createAtom<readonly string[]>([]));

/** Makes an element the one that a field's controls refer to, with the `data-severity` of its first shown issue. */
export function markMessage(element: Element, field: AnyField): Unbind {
  const { write, restore } = attributesOf(element);
  if (!element.hasAttribute('role') && !element.hasAttribute('aria-live')) write('aria-live', 'polite');
  const id = idOf(element);
  const ids = messagesOf(field);
  ids.set((all) => [...all, id]);
  return allOf([
    restore,
    () => ids.set((all) => all.filter((other) => other !== id)),
    watch(
      controlState(field),
      ({ shownIssues }) => shownIssues[0]?.severity,
      (severity) => write('data-severity', severity),
    ),
  ]);
}

/** Shows a field's first shown issue as text, with its `data-severity`, and has the field's controls refer to it. */
export function bindMessage(element: Element, field: AnyField): Unbind {
  expectElement(element, 'bindMessage');
  requireInternals(field);
  return allOf([
    markMessage(element, field),
    bindText(element, controlState(field), ({ shownIssues }) => shownIssues[0]?.message),
  ]);
}
