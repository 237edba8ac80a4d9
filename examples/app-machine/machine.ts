// The app's own machine. The form is its child: it starts with `draft`, and stops when that state is left.
import { formMachine, type FormParentEvent, type Values } from 'formchart';
import { assign, setup } from 'xstate';
import { delay } from '../shared/delay.js';
import { order } from './definition.js';

const send = (_: unknown, { signal }: { signal: AbortSignal }) => delay(400, signal);

type Events = FormParentEvent<typeof order> | { type: 'approve' | 'sendBack' | 'startOver' | 'discard' | 'keep' };

const valuesIn = (event: Events) =>
  'result' in event && event.result.status === 'succeeded' ? event.result.values : undefined;

/** An order goes from draft to submitted to approved. The form tells it of every result, and has tags for the rest. */
export const workflow = setup({
  types: {
    context: {} as { stored: Values<typeof order> | undefined; isDirty: boolean },
    events: {} as Events,
    children: {} as { form: 'form' },
  },
  actors: { form: formMachine(order, { notifyParent: true, onSave: send, onSubmit: send }) },
  guards: {
    succeeded: ({ event }) => !!valuesIn(event),
    isDirty: ({ context }) => context.isDirty,
  },
  actions: {
    store: assign({ stored: ({ event }) => valuesIn(event) }),
    forget: assign({ stored: undefined }),
  },
}).createMachine({
  id: 'workflow',
  context: { stored: undefined, isDirty: false },
  initial: 'draft',
  states: {
    draft: {
      invoke: {
        id: 'form',
        src: 'form',
        input: ({ context }) => ({ values: context.stored ?? {} }),
        onSnapshot: { actions: assign({ isDirty: ({ event }) => event.snapshot.hasTag('dirty') }) },
      },
      on: {
        // A saved draft is still a draft.
        'form.saved': { guard: 'succeeded', actions: 'store' },
        'form.submitted': { guard: 'succeeded', target: 'submitted', actions: 'store' },
      },
      initial: 'writing',
      states: {
        writing: { on: { startOver: [{ guard: 'isDirty', target: 'confirming' }, '#workflow.restarting'] } },
        confirming: { on: { keep: 'writing', discard: '#workflow.restarting' } },
      },
    },
    submitted: { on: { approve: 'approved', sendBack: 'draft' } },
    approved: { on: { startOver: 'restarting' } },
    restarting: { entry: 'forget', always: 'draft' },
  },
});
