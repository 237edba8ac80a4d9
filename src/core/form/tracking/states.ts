// What connectors tell, worked out from a context.
import { equal } from '../../definition/equal.js';
import { labelOf } from '../../definition/labels.js';
import type { Issue } from '../../definition/rule.js';
import { isDirty } from '../../model/tree/compare.js';
import type { Context, Environment } from '../../model/tree/context.js';
import { issuesBeneath, issuesOn, shownIssuesOf, shownOf } from '../../model/tree/issue-lists.js';
import { guards } from '../../model/actions/guards.js';
import { isEditing } from '../../model/actions/edits.js';
import { EDITED, ERROR, LASTING_ERROR, NONE, PENDING, someResult, TOUCHED } from '../../model/tree/node.js';
import { childIndex, nodeAt, pathOf, nodesAlong, rowPlace, type Place } from '../../model/tree/place.js';
import { conflictOn, conflictsOf } from '../../model/tree/conflicts.js';
import { optionsAt, specAt, textAt } from '../../model/tree/text.js';
import { subjectAt } from '../../model/tree/verdict.js';
import type { FieldState, SectionState } from './field-types.js';
import type { FormStateValue } from '../machine/types.js';
import { report, type Setup } from '../machine/setup.js';

/** A snapshot of a form's actor, on the untyped side. */
export interface Snapshot {
  readonly context: Context;
  readonly value: FormStateValue;
}

/** What a field and a section tell alike. */
const summarise = (flags: number, issues: readonly Issue[], shownIssues: readonly Issue[]) => ({
  issues,
  shownIssues,
  error: shownIssues.find(({ severity }) => severity === 'error')?.message,
  valid: !(flags & (ERROR | PENDING)),
  pending: !!(flags & PENDING),
  touched: !!(flags & TOUCHED),
  edited: !!(flags & EDITED),
});

/** A field's state, unless its row is not in the form. */
export function fieldState({ context, value }: Snapshot, setup: Setup, place: Place): FieldState<unknown> | undefined {
  const trail = nodesAlong(context.tree, place);
  if (!trail) return undefined;
  const { shape } = place;
  const node = trail[shape.depth]!;

  const spec = specAt(shape, node);
  const path = pathOf(context.tree, place);
  const issues = issuesOn(context, path);
  const shownIssues = shownOf(setup.env, shape, node, issues);
  const options = optionsAt(place, node);
  const conflict = conflictOn(context, place);
  let text = '';
  let optionLabels: readonly string[] = NONE;
  try {
    text = textAt(setup.env, context, place, node);
    optionLabels = options.map((option) => spec.labelOf!(option, subjectAt(setup.env, context, place)));
  } catch (error) {
    report(setup, error);
  }
  const state = {
    path,
    label: labelOf(shape, setup.env.labels),
    meta: spec.meta,
    value: node.value,
    text,
    ...summarise(node.flags, issues, shownIssues),
    dirty: value.edit !== 'committed' && isDirty(context, place),
    active: !trail.some(({ off }) => off),
    readonly: shape.computed || trail.some(({ locked }) => locked),
    required: shape.required || someResult(shape, node, 'required'),
    editing: place.parent ? isEditing(context, place) : value.edit !== 'committed',
    removed: false,
    index: place.key ? childIndex(trail[shape.depth - 1]!, place) : undefined,
    conflict: conflict && { mine: conflict.mine, theirs: conflict.theirs },
    options: options as never[],
    optionLabels,
  };
  if (!shape.item) return state;
  const editingKeys = node.keys.filter((key) => context.edits.length && isEditing(context, rowPlace(place, key)));
  return { ...state, keys: node.keys, editingKeys } as typeof state;
}

/** The state of several fields as one. */
export function sectionState({ context }: Snapshot, env: Environment, present: readonly Place[]): SectionState {
  const { tree } = context;
  const flags = present.reduce((all, place) => all | nodeAt(tree, place)!.flags, 0);
  const collect = (shown?: Environment) => [
    ...new Set(present.flatMap((at) => issuesBeneath(context, at.shape, nodeAt(tree, at)!, pathOf(tree, at), shown))),
  ];

  return { ...summarise(flags, collect(), collect(env)), dirty: present.some((place) => isDirty(context, place)) };
}

/** A form's state. Its flags are the chart's states and guards. */
export const formState = ({ context, value: { edit, validity, submit } }: Snapshot, env: Environment) => ({
  values: context.values,
  committed: context.committed,
  errors: context.errors,
  warnings: context.warnings,
  shownIssues: shownIssuesOf(context, env),
  valid: validity === 'valid',
  canSubmit: !(context.tree.flags & LASTING_ERROR),
  pending: !!(context.tree.flags & PENDING),
  dirty: edit !== 'committed' && edit.editing === 'dirty',
  editing: edit !== 'committed',
  submitting: submit === 'waiting' || submit === 'submitting',
  submitCount: context.submitCount,
  submitStatus: context.submitStatus,
  submitError: context.submitError,
  canUndo: guards.canUndo(context, env),
  canRedo: guards.canRedo(context, env),
  conflicts: conflictsOf(context, env),
});

/** The new state with the old one's equal arrays, or the old state itself if nothing differs. */
export function reuse<State extends object>(old: State | undefined, next: State): State {
  if (!old) return next;
  let same = true;
  for (const key in next) {
    const a = old[key];
    const b = next[key];
    if (Object.is(a, b)) continue;
    // Arrays and a conflict are made anew for each state. A value is the model's own, and must stay the very same as there.
    const isCopy = key !== 'value' && (Array.isArray(a) || key === 'conflict') && equal(a, b);
    if (isCopy) next[key] = a;
    // One transition can end a save and begin the next, which leaves these equal but new.
    else same &&= (key === 'errors' || key === 'warnings' || key === 'committed') && equal(a, b);
  }
  return same ? old : next;
}
