import type { Fields, Values, LeafSpec, GroupSpec, Rules } from '../definition/types.js';
import type { CallbackContext } from '../definition/rule.js';
import type { Mark, MarksOf } from '../definition/output-types.js';
import { toField, type Attachment, type Spec } from '../definition/spec.js';
import type { GroupOptions } from '../definition/containers.js';
import { type Subject, SUBJECT } from '../definition/subject.js';
import { say } from '../definition/messages.js';
import { choice } from './choice.js';
import { escapeName } from '../definition/path.js';
import { givenLabel } from '../definition/labels.js';

/** The fields of a variant: its branches, and the choice among them. */
export type VariantFields<Tag extends string, Branches extends Fields> = {
  [Name in Tag | keyof Branches]: Name extends keyof Branches ? Branches[Name] : LeafSpec<keyof Branches | null>;
};

/** A group of which only the branch chosen in the field `tag` is active. The choice is required. */
export function variant<
  Tag extends string,
  Branches extends Fields,
  const R extends Rules<Values<GroupSpec<VariantFields<Tag, Branches>>>>,
>(
  tag: Tag,
  branches: Branches,
  options?: GroupOptions<GroupSpec<VariantFields<Tag, Branches>>, R>,
): GroupSpec<VariantFields<Tag, Branches>, unknown, Mark<'variant', '', Tag> | MarksOf<R[number]>> {
  if (Object.hasOwn(branches, tag)) throw new Error(`variant("${tag}") has a branch of that name too. Rename one.`);
  const isChosen = (branch: unknown, context: object) =>
    branch === null
      ? {
          code: 'required',
          message: say((context as { [SUBJECT]: Subject })[SUBJECT], 'required', '{label} is required.'),
        }
      : undefined;
  const names = Object.keys(branches);
  const chooser = choice(names, {
    label: options?.label,
    optionLabel(name, context) {
      const subject = (context as { [SUBJECT]?: Subject })[SUBJECT];
      const branch = subject?.shape?.parent?.fields?.get(name);
      return (
        (branch && givenLabel(branch, subject!.labels)) ?? (branch?.spec ?? (branches[name] as Spec)).label ?? name
      );
    },
    rules: [Object.assign(isChosen, { required: true })],
  });
  const attachments = names.map((name): Attachment => ({
    kind: 'active',
    pattern: escapeName(name),
    callback: ({ parent }: CallbackContext) => parent[tag] === name,
  }));
  return toField(options, { kind: 'group', tag, fields: { [tag]: chooser, ...branches }, attachments });
}
