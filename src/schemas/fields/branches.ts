// Unions in which the value of one property picks a branch.
import { equal, readProperty } from '../../core/internal/definition.js';
import type { Reader } from './outline.js';

type Picking<Part> = Pick<Reader<Part>, 'picker' | 'uses'>;

/** An object without the branches that its pickers rule out. A blank picker rules out all of its own. */
export function narrowed<Part>(reader: Picking<Part>, object: Part, valueOf: (picker: string) => unknown): Part {
  const picker = reader.picker(object);
  if (!picker) return object;
  const picked = valueOf(picker.name);
  const branch = picker.branches.find(({ values }) => values.some((value) => equal(value, picked)));
  return narrowed(reader, branch?.part ?? picker.unpicked, valueOf);
}

/** An object as its pickers leave it for one property. That property's own value has no say. */
const narrowedFor = <Part>(reader: Picking<Part>, object: Part, name: string, valueOf: (picker: string) => unknown) =>
  narrowed(reader, object, (picker) => (picker === name ? undefined : valueOf(picker)));

/** Whether a property belongs to an object, given the values of its pickers. */
export const isChosen = <Part>(
  reader: Picking<Part>,
  object: Part,
  name: string,
  valueOf: (picker: string) => unknown,
) => !reader.uses(object, name) || reader.uses(narrowedFor(reader, object, name, valueOf), name);

/** The way to a field from the highest union around it, within its row or the form. */
export interface Descent<Part> {
  readonly from: Part;
  readonly names: readonly string[];
}

/** What the chosen branches say of a field, unless they lack it. It never asks for the field's own value. */
export function chosenPart<Part>(
  reader: Reader<Part>,
  { from, names }: Descent<Part>,
  above: (levels: number) => unknown,
): Part | undefined {
  let part = from;
  for (const [depth, name] of names.entries()) {
    const object = narrowedFor(reader, part, name, (picker) => readProperty(above(names.length - depth), picker));
    if (!reader.uses(object, name)) return undefined;
    part = reader.property(object, name);
  }
  return part;
}
