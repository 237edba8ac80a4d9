// Dead ends that a typed number or date leads to, although the field's own rules take it.
import { isBlank } from '../../../core/internal/definition.js';
import { alwaysErrors, boundsOf, builtInsOn } from '../arbitraries/limits.js';
import type { Loaded } from '../arbitraries/load.js';
import { scaleOf } from '../arbitraries/scales.js';
import type { ObservedField } from '../simulation/observe.js';
import { toCode } from '../support/code.js';
import { isChoice, type Attempt, type FieldError } from './attempt.js';
import type { Candidates } from './candidates.js';
import { causesOf, conditionsOn, fieldsBehind } from './causes.js';
import { cureOutOfReach, tryEverything, type DeadEnd } from './dead-ends.js';
import { cureErrors, fillNewFields, isInFirstRows, PATIENCE } from './fill.js';

/** A field's values are tried with at most so many sets of choices. */
const MOST_STATES = 12;

/** The fields that decide whether a field is shown, or which options it has. */
const decidersOf = (attempt: Attempt, field: ObservedField, kind: 'active' | 'options'): ObservedField[] =>
  fieldsBehind(
    attempt,
    attempt.lineage(field).flatMap((at) => conditionsOn(at, kind).flatMap(({ reads }) => reads)),
  );

const includes = (fields: readonly ObservedField[], { place }: ObservedField): boolean =>
  fields.some((one) => one.place.id === place.id);

/** Whether an error needs fields that the typed value hides. Where a choice hides them too, it is a fair limit. */
function needsWhatItHides(attempt: Attempt, typed: ObservedField, error: FieldError): boolean {
  const hidden = causesOf(attempt, error, 'values').blocked.filter(({ obstacle }) => obstacle === 'hidden');
  const deciders = hidden.map(({ field }) => decidersOf(attempt, field, 'active'));
  return hidden.length > 0 && deciders.every((all) => includes(all, typed) && !all.some(isChoice));
}

/** Whether a count within its stated range leaves a choice with no options. For a day, that is usual. */
function leavesNoOptions(attempt: Attempt, typed: ObservedField, { field }: FieldError): boolean {
  const { shape } = typed.place;
  const isBounded = boundsOf(builtInsOn(shape).filter(alwaysErrors)).every(({ length }) => length);
  const deciders = decidersOf(attempt, field, 'options').filter(({ place }) => !place.shape.computed);
  const isAlone = deciders.length > 0 && deciders.every(({ place }) => place.id === typed.place.id);
  return shape.spec.kind === 'integer' && isBounded && isAlone && !field.state.options.length;
}

/** Tries other values in the typed fields that show other fields or give them options. */
export class TypedValues {
  /** By path, the choices with which a field's values have been tried. */
  private readonly tried = new Map<string, Set<string>>();

  constructor(
    private readonly candidates: Candidates,
    private readonly loadAllVisible: (values: unknown) => Loaded,
  ) {}

  private async deadEndWith(attempt: Attempt, typed: ObservedField, value: unknown): Promise<DeadEnd | undefined> {
    const isSuspect = (error: FieldError) =>
      needsWhatItHides(attempt, typed, error) || leavesNoOptions(attempt, typed, error);
    await attempt.set(typed, value);
    await fillNewFields(attempt, this.candidates);
    if (!attempt.errors().some(isSuspect)) return undefined;
    for (const freedom of ['values', 'choices'] as const) await cureErrors(attempt, this.candidates, freedom, PATIENCE);
    const errors = attempt.errors();
    // Any other error may be the form's way to refuse the value.
    if (!errors.length || !errors.every(isSuspect)) return undefined;
    const [error] = errors as [FieldError];
    const found = leavesNoOptions(attempt, typed, error)
      ? await tryEverything(attempt, error)
      : await cureOutOfReach(attempt, this.candidates, this.loadAllVisible, error, 'choices');
    return found === 'cured' ? undefined : found;
  }

  /** Looks for a dead end in a form that has been filled in. Unless it finds one, it leaves the form as it was. */
  async findDeadEnd(attempt: Attempt): Promise<DeadEnd | undefined> {
    const all = [...attempt.now.fields.values()];
    const deciding = fieldsBehind(
      attempt,
      all.flatMap((field) => conditionsOn(field, 'active', 'options').flatMap(({ reads }) => reads)),
    );
    const choices = toCode(all.filter(isChoice).map(({ state }) => state.value));
    for (const field of deciding) {
      const { spec } = field.place.shape;
      const tried = this.tried.get(field.path) ?? new Set();
      if (!scaleOf(spec) || attempt.obstacleTo(field) || !isInFirstRows(attempt, field)) continue;
      if (tried.has(choices) || tried.size >= MOST_STATES) continue;
      this.tried.set(field.path, tried.add(choices));
      const restore = attempt.checkpoint();
      attempt.pinned = [field.path];
      for (const value of await this.candidates.likely(field)) {
        const found = isBlank(spec, value) ? undefined : await this.deadEndWith(attempt, field, value);
        if (found) return found;
        await restore();
      }
      attempt.pinned = [];
    }
    return undefined;
  }
}
