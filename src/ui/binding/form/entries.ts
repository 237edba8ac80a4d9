// What a form holds that its <form> would not post.
import { isLeaf, withoutBrackets } from '../../../core/internal/definition.js';
import { isFile } from '../control/drivers/files.js';
import { elementsOf, nameOf, type ControlElement } from '../page/elements.js';
import { chosenKeys, holdsFiles, isFileList, requireInternals, specOf, type AnyField } from '../field/field.js';
import { textIn } from '../field/native.js';
import { childrenOf } from '../field/parts.js';

/** What a page has shown of a form. */
export interface Shown {
  /** The group of all its fields. */
  readonly root: AnyField;
  controlsOf(field: object): readonly { readonly element: ControlElement }[];
  /** The type of the control that a field had last, and whether it ever had a widget. */
  historyOf(field: object): { readonly type?: string; readonly hadWidget?: boolean };
}

/** A field that a control could stand for, and whether a control or a widget ever has. */
interface Leaf {
  readonly field: AnyField;
  readonly wasShown: boolean;
}

/** The active leaves in a connector. */
function leavesOf(shown: Shown, field = shown.root, isInWidget = false): Leaf[] {
  const { shape } = requireInternals(field).place;
  if (!field.get().active || shape.computed) return [];
  const { type, hadWidget } = shown.historyOf(field);
  const hasWidget = isInWidget || !!hadWidget;
  if (isLeaf(shape.spec) || isFileList(field)) return [{ field, wasShown: hasWidget || !!type }];
  return childrenOf(field).flatMap((child) => leavesOf(shown, child, hasWidget));
}

function entriesOf(field: AnyField, type?: string): (string | File)[] {
  const state = field.get();
  if (holdsFiles(field)) return [state.value].flat().filter(isFile);
  const isChosen = specOf(field).keyOf || /^(checkbox|radio|select)/.test(type ?? '');
  return isChosen ? [...chosenKeys(field, state.value)] : [textIn(field, state, type)];
}

/** The first field that holds a file. */
export const fieldWithFile = (shown: Shown): AnyField | undefined =>
  leavesOf(shown).find(({ field }) => holdsFiles(field) && entriesOf(field).length)?.field;

/** Adds the fields that were shown or changed, but have no control now, such as those of a wizard's earlier steps. */
export function addAbsentFields(data: FormData, element: HTMLFormElement, shown: Shown): void {
  const names = new Set([...elementsOf(element).map(nameOf), ...data.keys()].map(withoutBrackets));
  names.delete('');
  for (const { field, wasShown } of leavesOf(shown)) {
    const { path, dirty } = field.get();
    // A name that is repeated stands for all the rows of its list.
    const isPosted = names.has(path) || names.has(path.replace(/\.\d+$/, ''));
    const hasControl = shown.controlsOf(field).some(({ element: control }) => control.form === element);
    if (isPosted || hasControl || !(dirty || wasShown)) continue;
    for (const entry of entriesOf(field, shown.historyOf(field).type)) data.append(path, entry);
  }
}
