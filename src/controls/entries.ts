// What a form holds that its <form> would not post.
import { isLeaf, withoutBrackets } from '../internal/definition.js';
import { connectionsOf, lastTypeOf } from './connections.js';
import { elementsOf, nameOf } from './elements.js';
import { chosenKeys, isFileList, requireInternals, specOf, type AnyField } from './field.js';
import { textIn } from './native.js';

interface Container {
  readonly field: (path: string) => AnyField;
  readonly byKey: (key: string) => AnyField;
}

/** The active fields in a connector that a control could stand for. */
function leavesOf(field: AnyField): AnyField[] {
  const { shape } = requireInternals(field).place;
  const { active, keys } = field.get() as { active: boolean; keys?: readonly string[] };
  if (!active || shape.computed) return [];
  if (isLeaf(shape.spec) || isFileList(field)) return [field];
  const container = field as unknown as Container;
  const inner = keys?.map((key) => container.byKey(key)) ?? shape.children.map(({ step }) => container.field(step));
  return inner.flatMap(leavesOf);
}

const leavesIn = (form: object): AnyField[] => leavesOf((form as Container).field(''));

const holdsFiles = (field: AnyField): boolean => specOf(field).kind === 'file' || isFileList(field);

function entriesOf(field: AnyField): (string | File)[] {
  const state = field.get();
  if (holdsFiles(field)) return [state.value].flat().filter((one) => one instanceof File);
  const type = lastTypeOf(field);
  const isChosen = specOf(field).keyOf || /^(checkbox|radio|select)/.test(type ?? '');
  return isChosen ? [...chosenKeys(field, state.value)] : [textIn(field, state, type)];
}

/** The first field that holds a file. */
export const fieldWithFile = (form: object): AnyField | undefined =>
  leavesIn(form).find((field) => holdsFiles(field) && entriesOf(field).length);

/** Adds the fields that were shown or changed, but have no control now, such as those of a wizard's earlier steps. */
export function addAbsentFields(data: FormData, element: HTMLFormElement, form: object): void {
  const names = new Set([...elementsOf(element).map(nameOf), ...data.keys()].map(withoutBrackets));
  names.delete('');
  for (const field of leavesIn(form)) {
    const { path, dirty } = field.get();
    // A name that is repeated stands for all the rows of its list.
    const isPosted = names.has(path) || names.has(path.replace(/\.\d+$/, ''));
    const hasControl = connectionsOf(field).some(({ element: control }) => control.form === element);
    if (isPosted || hasControl || !(dirty || lastTypeOf(field))) continue;
    for (const entry of entriesOf(field)) data.append(path, entry);
  }
}
