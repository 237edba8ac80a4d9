// The life of a form. Each guard and action is named after a pure function in src/model; src/form/machine.ts joins them.
import { and, not, or, setup, stateIn, type AnyActorLogic, type AnyEventObject } from 'xstate';

/** The questions that the chart asks. */
export type FormGuard =
  | 'namesPart'
  | 'isDirty'
  | 'hasOpenParts'
  | 'isProvisional'
  | 'startHasMoved'
  | 'mayEnd'
  | 'canUndo'
  | 'canRedo'
  | 'hasErrors'
  | 'hasPendingChecks'
  | 'awaitsVerdict'
  | 'hasVerdicts'
  | 'nextHasLostItsRow'
  | 'nextHasNothingToSave'
  | 'submitIsNext'
  | 'saveIsNext'
  | 'isSubmit'
  | 'changedSinceValidation'
  | 'wasRejected';

/** What the chart has done. */
export type FormAction =
  | ('load' | 'reset' | 'refresh' | 'resolveConflict' | 'configure' | 'resume')
  | ('setField' | 'inputText' | 'blurField' | 'resetField' | 'updateFields' | 'insertRow' | 'removeRow' | 'moveRow')
  | ('markStart' | 'openForParts' | 'openForGood' | 'commit' | 'refuseEnd' | 'cancelForm')
  | ('beginPart' | 'endPart' | 'cancelPart' | 'undo' | 'redo')
  | ('startValidation' | 'answerValidations' | 'setErrors' | 'clearErrors' | 'takeLastResult')
  | ('noteReads' | 'takeAnswer' | 'markUnavailable')
  | (
      | 'enqueue'
      | 'share'
      | 'takeTurn'
      | 'dropTurn'
      | 'skipTurn'
      | 'validateAll'
      | 'noteSent'
      | 'takeRejection'
      | 'commitSent'
    )
  | ('endSucceeded' | 'endInvalid' | 'endFailed' | 'endCancelled' | 'cancelRequests');

const chart = /* @__PURE__ */ setup({
  types: {} as { context: object; events: AnyEventObject; input: object | undefined },
  guards: {} as Record<FormGuard, () => boolean>,
  actions: {} as Record<FormAction, () => void>,
  actors: {} as Record<'check' | 'send', AnyActorLogic>,
});

/** Whether an edit is open, and whether it has something to save. */
const edit = /* @__PURE__ */ chart.createStateConfig({
  initial: 'committed',
  states: {
    committed: {
      always: [
        { guard: 'hasOpenParts', target: 'editing', actions: 'openForParts' },
        { guard: 'isDirty', target: 'editing', actions: 'openForGood' },
        { guard: 'startHasMoved', actions: 'markStart' },
      ],
      on: {
        'edit.begin': { guard: not('namesPart'), target: 'editing', actions: 'openForGood' },
      },
    },
    editing: {
      initial: 'clean',
      states: {
        clean: { always: { guard: 'isDirty', target: 'dirty' } },
        dirty: { always: { guard: not('isDirty'), target: 'clean' } },
      },
      always: { guard: and(['isProvisional', not('hasOpenParts')]), target: 'committed' },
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
      always: { guard: not('hasErrors'), target: 'valid' },
    },
    pendingAsync: {
      always: [
        { guard: 'hasErrors', target: 'invalid' },
        { guard: not('hasPendingChecks'), target: 'valid' },
        { guard: 'awaitsVerdict', target: 'validating' },
      ],
    },
    validating: {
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
    'check.running': { actions: 'noteReads' },
    'check.answered': { actions: 'takeAnswer' },
    'check.unavailable': { actions: 'markUnavailable' },
  },
});

const nextTurn = [
  { guard: 'nextHasLostItsRow', actions: 'dropTurn' },
  { guard: 'nextHasNothingToSave', actions: 'skipTurn' },
  { guard: 'submitIsNext', target: 'waiting', actions: 'takeTurn' },
  { guard: 'saveIsNext', target: 'submitting', actions: 'takeTurn' },
] as const;

const cancel = { target: 'idle', actions: 'cancelRequests' } as const;

const whileBusy = {
  submit: { guard: 'isSubmit', actions: 'share' },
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
      entry: 'validateAll',
      always: [
        { guard: 'changedSinceValidation', target: 'idle', actions: 'endCancelled' },
        { guard: 'hasErrors', target: 'idle', actions: 'endInvalid' },
        { guard: not('hasPendingChecks'), target: 'submitting' },
      ],
      on: whileBusy,
    },
    submitting: {
      entry: 'noteSent',
      invoke: {
        id: 'send',
        src: 'send',
        input: ({ context, self }: { context: object; self: unknown }) => ({ context, form: self }),
        onDone: [
          { guard: 'wasRejected', target: 'failed', actions: ['takeRejection', 'endInvalid'] },
          { target: 'succeeded', actions: ['commitSent', 'endSucceeded'] },
        ],
        onError: { target: 'failed', actions: 'endFailed' },
      },
      on: { ...whileBusy, lastResult: { guard: 'isSubmit', target: 'failed', actions: 'endInvalid' } },
    },
    succeeded: { always: nextTurn },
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
    undo: { guard: 'canUndo', actions: 'undo' },
    redo: { guard: 'canRedo', actions: 'redo' },
    refresh: { actions: 'refresh' },
    'conflict.resolve': { actions: 'resolveConflict' },
    configure: { actions: 'configure' },
  },
});
