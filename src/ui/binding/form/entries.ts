// What a form holds that its <form> would not post.
import { isLeaf, withoutBrackets } from '../../../core/internal/definition.js';
import { connectionsOf, lastTypeOf } from './bound-form.js';
import { isFile } from '../control/drivers/files.js';
import { elementsOf, nameOf } from '../page/elements.js';
import { chosenKeys, holdsFiles, isFileList, requireInternals, specOf, type AnyField } from '../field/field.js';
import { textIn } from '../field/native.js';
import { childrenOf } from '../field/parts.js';
import { hadWidget } from '../focus/targets.js';

/** A field that a control could stand for, and whether a control or a widget ever has. */
interface Leaf {
  readonly field: AnyField;
  readonly wasShown: boolean;
}

/** The active leaves in a connector. */
function leavesOf(field: AnyField, isInWidget = false): Leaf[] {
  const { shape } = requireInternals(field).place;
  if (!field.get().active || shape.computed) return [];
  const hasWidget = isInWidget || hadWidget(field);
  if (isLeaf(shape.spec) || isFileList(field)) return [{ field, wasShown: hasWidget || !!lastTypeOf(field) }];
  return childrenOf(field).flatMap((child) => leavesOf(child, hasWidget));
}

const leavesIn = (form: object): Leaf[] => leavesOf((form as { field: (path: string) => AnyField }).field(''));

function entriesOf(field: AnyField): (string | File)[] {
  const state = field.get();
  if (holdsFiles(field)) return [state.value].flat().filter(isFile);
  const type = lastTypeOf(field);
  const isChosen = specOf(field).keyOf || /^(checkbox|radio|select)/.test(type ?? '');
  return isChosen ? [...chosenKeys(field, state.value)] : [textIn(field, state, type)];
}

/** The first field that holds a file. */
export const fieldWithFile = (form: object): AnyField | undefined =>
  leavesIn(form).find(({ field }) => holdsFiles(field) && entriesOf(field).length)?.field;

/** Adds the fields that were shown or changed, but have no control now, such as those of a wizard's earlier steps. */
export function addAbsentFields(data: FormData, element: HTMLFormElement, form: object): void {
  const names = new Set([...elementsOf(element).map(nameOf), ...data.keys()].map(withoutBrackets));
  names.delete('');
  for (const { field, wasShown } of leavesIn(form)) {
    const { path, dirty } = field.get();
    // A name that is repeated stands for all the rows of its list.
    const isPosted = names.has(path) || names.has(path.replace(/\.\d+$/, ''));
    const hasControl = connectionsOf(field).some(({ element: control }) => control.form === element);
    if (isPosted || hasControl || !(dirty || wasShown)) continue;
    for (const entry of entriesOf(field)) data.append(path, entry);
  }
}
