// The app's own machine. The form is its child: it starts with `composing`, and stops when that state is left.
import { formMachine, type Values } from 'formchart';
import { assign, setup } from 'xstate';
import { delay } from '../shared/delay.js';
import { ticket } from './definition.js';

/** A help desk that takes one message at a time, and asks before it drops a draft. */
export const helpDesk = setup({
  types: {
    context: {} as { sent: readonly Values<typeof ticket>[]; hasDraft: boolean },
    events: {} as { type: 'compose' | 'close' | 'discard' | 'keep' },
    children: {} as { form: 'form' },
  },
  actors: { form: formMachine(ticket, { onSubmit: (_ticket, { signal }) => delay(600, signal) }) },
}).createMachine({
  id: 'helpDesk',
  context: { sent: [], hasDraft: false },
  initial: 'composing',
  states: {
    composing: {
      invoke: {
        id: 'form',
        src: 'form',
        input: ({ context }) => ({ values: { email: context.sent.at(-1)?.email ?? '' } }),
        onSnapshot: [
          {
            guard: ({ event }) => event.snapshot.matches({ submit: 'succeeded' }),
            target: 'closed',
            actions: assign({ sent: ({ context, event }) => [...context.sent, event.snapshot.context.committed] }),
          },
          { actions: assign({ hasDraft: ({ event }) => event.snapshot.matches({ edit: { editing: 'dirty' } }) }) },
        ],
      },
      initial: 'writing',
      states: {
        writing: {
          on: { close: [{ guard: ({ context }) => context.hasDraft, target: 'confirming' }, '#helpDesk.closed'] },
        },
        confirming: { on: { keep: 'writing', discard: '#helpDesk.closed' } },
      },
    },
    closed: { entry: assign({ hasDraft: false }), on: { compose: 'composing' } },
  },
});
