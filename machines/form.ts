// The life of a form. Each guard and action is named after a function in src/core/model/actions; src/core/form/machine joins them.
import { and, not, or, setup, stateIn, type AnyActorLogic, type AnyEventObject } from 'xstate';

/** The questions that the chart asks. */
export type FormGuard =
  | 'namesPart'
  | 'isDirty'
  | 'hasOpenParts'
  | 'endsWithParts'
  | 'isBaseBehind'
  | 'mayEnd'
  | 'canUndo'
  | 'canRedo'
  | 'hasErrors'
  | 'hasPendingChecks'
  | 'awaitsVerdict'
  | 'hasVerdicts'
  | 'nextScopeIsGone'
  | 'nextHasNothingToSave'
  | 'submitIsNext'
  | 'saveIsNext'
  | 'isSubmit'
  | 'changedSinceValidation'
  | 'mayTakeBack'
  | 'wasInterrupted'
  | 'wasRejected';

/** What the chart has done. */
export type FormAction =
  | ('load' | 'reset' | 'refresh' | 'resolveConflict' | 'configure' | 'redefine' | 'resume')
  | ('setField' | 'inputText' | 'blurField' | 'resetField' | 'updateFields' | 'insertRow' | 'removeRow' | 'moveRow')
  | 'applyBatch'
  | ('saveAsBase' | 'closeEditWithParts' | 'keepEditOpen' | 'commit' | 'refuseEnd' | 'cancelForm')
  | ('beginPart' | 'endPart' | 'cancelPart' | 'undo' | 'redo')
  | ('startValidation' | 'answerValidations' | 'setErrors' | 'clearErrors' | 'takeLastResult')
  | ('recordReads' | 'takeAnswer' | 'markUnavailable' | 'takeBatch')
  | (
      | 'enqueue'
      | 'joinSubmit'
      | 'takeTurn'
      | 'dropTurn'
      | 'skipTurn'
      | 'validateAll'
      | 'recordSent'
      | 'takeRejection'
      | 'commitSent'
      | 'confirmSubmit'
    )
  | ('endSucceeded' | 'endInvalid' | 'endFailed' | 'endCancelled' | 'endTakenBack' | 'cancelSubmissions');

const chart = /* @__PURE__ */ setup({
  types: {} as { context: object; events: AnyEventObject; input: object | undefined },
  guards: {} as Record<FormGuard, () => boolean>,
  actions: {} as Record<FormAction, () => void>,
  actors: {} as Record<'checks' | 'send', AnyActorLogic>,
});

/** Whether an edit is open, and whether it has something to save. */
const edit = /* @__PURE__ */ chart.createStateConfig({
  initial: 'committed',
  states: {
    committed: {
      always: [
        { guard: 'hasOpenParts', target: 'editing', actions: 'closeEditWithParts' },
        { guard: 'isDirty', target: 'editing', actions: 'keepEditOpen' },
        { guard: 'isBaseBehind', actions: 'saveAsBase' },
      ],
      on: {
        'edit.begin': { guard: not('namesPart'), target: 'editing', actions: 'keepEditOpen' },
      },
    },
    editing: {
      initial: 'clean',
      states: {
        clean: { always: { guard: 'isDirty', target: 'dirty' } },
        dirty: { tags: 'dirty', always: { guard: not('isDirty'), target: 'clean' } },
      },
      always: { guard: and(['endsWithParts', not('hasOpenParts')]), target: 'committed' },
      on: {
        'edit.end': [
          { guard: not('mayEnd'), actions: 'refuseEnd' },
          { guard: not('namesPart'), target: 'committed', actions: 'commit' },
        ],
        'edit.cancel': { guard: not('namesPart'), target: 'committed', actions: 'cancelForm' },
      },
    },
  },
  on: {
    'edit.begin': { guard: 'namesPart', actions: 'beginPart' },
    'edit.end': { guard: 'namesPart', actions: 'endPart' },
    'edit.cancel': { guard: 'namesPart', actions: 'cancelPart' },
    reset: { target: '.committed', actions: 'reset' },
    // A submit or a save that succeeds ends the edit. What it has not committed opens another.
    'xstate.done.actor.send': {
      guard: and([stateIn({ submit: 'submitting' }), not('wasRejected'), not('wasInterrupted')]),
      actions: 'closeEditWithParts',
    },
  },
});

/** What the rules say of the present values. */
const validity = /* @__PURE__ */ chart.createStateConfig({
  initial: 'valid',
  states: {
    valid: {
      always: [
        { guard: 'hasErrors', target: 'invalid' },
        { guard: 'hasPendingChecks', target: 'pendingAsync' },
      ],
    },
    invalid: {
      tags: 'invalid',
      always: { guard: not('hasErrors'), target: 'valid' },
    },
    pendingAsync: {
      tags: 'pending',
      always: [
        { guard: 'hasErrors', target: 'invalid' },
        { guard: not('hasPendingChecks'), target: 'valid' },
        { guard: 'awaitsVerdict', target: 'validating' },
      ],
    },
    validating: {
      tags: 'pending',
      always: [
        { guard: 'hasErrors', target: 'invalid' },
        { guard: not('hasPendingChecks'), target: 'valid' },
        { guard: not('awaitsVerdict'), target: 'pendingAsync' },
      ],
    },
  },
  always: { guard: 'hasVerdicts', actions: 'answerValidations' },
  on: {
    validate: { actions: 'startValidation' },
    'errors.set': { actions: 'setErrors' },
    'errors.clear': { actions: 'clearErrors' },
    lastResult: { actions: 'takeLastResult' },
    'check.running': { actions: 'recordReads' },
    'check.answered': { actions: 'takeAnswer' },
    'check.unavailable': { actions: 'markUnavailable' },
    'check.batch': { actions: 'takeBatch' },
  },
});

const nextTurn = [
  { guard: 'nextScopeIsGone', actions: 'dropTurn' },
  { guard: 'nextHasNothingToSave', actions: 'skipTurn' },
  { guard: 'submitIsNext', target: 'waiting', actions: 'takeTurn' },
  { guard: 'saveIsNext', target: 'submitting', actions: 'takeTurn' },
] as const;

const cancel = { target: 'idle', actions: 'cancelSubmissions' } as const;

/** A router's refusal comes after the submit that handed the form to it has succeeded. */
const takeBack = { guard: 'mayTakeBack', actions: 'endTakenBack' } as const;

const whileBusy = {
  submit: { guard: 'isSubmit', actions: 'joinSubmit' },
  'submit.cancel': cancel,
  'edit.cancel': { ...cancel, guard: not('namesPart') },
  // What was under way when the snapshot was taken may have reached the server.
  resume: { target: 'idle', actions: 'resume' },
} as const;

/** One submit or save at a time. The others wait in the context's queue. */
const submit = /* @__PURE__ */ chart.createStateConfig({
  initial: 'idle',
  states: {
    idle: { always: nextTurn },
    waiting: {
      tags: 'submitting',
      entry: 'validateAll',
      always: [
        { guard: 'changedSinceValidation', target: 'idle', actions: 'endCancelled' },
        { guard: 'hasErrors', target: 'idle', actions: 'endInvalid' },
        { guard: not('hasPendingChecks'), target: 'submitting' },
      ],
      on: whileBusy,
    },
    submitting: {
      tags: 'submitting',
      entry: 'recordSent',
      invoke: {
        id: 'send',
        src: 'send',
        input: ({ context, self }: { context: object; self: unknown }) => ({ context, form: self }),
        onDone: [
          { guard: 'wasInterrupted', ...cancel },
          { guard: 'wasRejected', target: 'failed', actions: ['takeRejection', 'endInvalid'] },
          { target: 'succeeded', actions: ['commitSent', 'endSucceeded'] },
        ],
        onError: { target: 'failed', actions: 'endFailed' },
      },
      on: { ...whileBusy, lastResult: { guard: 'isSubmit', target: 'failed', actions: 'endInvalid' } },
    },
    succeeded: { always: nextTurn, on: { lastResult: { ...takeBack, target: 'failed' } } },
    failed: {
      always: nextTurn,
      on: {
        'edit.cancel': { ...cancel, guard: not(or(['namesPart', stateIn({ edit: 'committed' })])) },
      },
    },
  },
  on: {
    submit: { actions: 'enqueue' },
    save: { actions: 'enqueue' },
    lastResult: takeBack,
    'submit.confirm': { actions: 'confirmSubmit' },
    reset: { ...cancel, target: '.idle' },
    resume: { actions: 'resume' },
  },
});

/** The chart of a form, without its implementations. */
export const formChart = /* @__PURE__ */ chart.createMachine({
  id: 'form',
  type: 'parallel',
  context: {},
  entry: 'load',
  states: { edit, validity, submit },
  // A change takes no transition of its own. The regions follow it through their guards.
  on: {
    'field.set': { actions: 'setField' },
    'field.input': { actions: 'inputText' },
    'field.blur': { actions: 'blurField' },
    'field.reset': { actions: 'resetField' },
    update: { actions: 'updateFields' },
    'list.insert': { actions: 'insertRow' },
    'list.remove': { actions: 'removeRow' },
    'list.move': { actions: 'moveRow' },
    batch: { actions: 'applyBatch' },
    undo: { guard: 'canUndo', actions: 'undo' },
    redo: { guard: 'canRedo', actions: 'redo' },
    refresh: { actions: 'refresh' },
    'conflict.resolve': { actions: 'resolveConflict' },
    configure: { actions: 'configure' },
    redefine: { actions: 'redefine' },
  },
});
