// How a valid submit gets to the action of its <form>, and how long it lasts there. The implementations are in
// src/ui/binding/form/hand-over.ts.
import { not, setup } from 'xstate';

/** What happens to a hand-over. */
export interface HandOverEvent {
  readonly type:
    | 'valid'
    /** Who has taken the submit event. */
    | ('taken.byNobody' | 'taken.byBrowser' | 'taken.byRouter' | 'taken.byFunction' | 'taken.byEnhance')
    /** The form's options have changed, or it has a new `lastResult`. */
    | ('configured' | 'answered')
    | ('ended' | 'aborted' | 'failed' | 'pageStayed');
}

/** No browser tells a page that its post was answered with a download, so the page waits only so long. */
const LONGEST_LEAVE = 5000;

const end = { target: '#idle', actions: 'end' } as const;

/** The chart of one form's hand-over, without its implementations. */
export const handOverChart = /* @__PURE__ */ setup({
  types: {} as { events: HandOverEvent },
  guards: {} as Record<'hasSendingFlag' | 'isSending' | 'isRepeat', () => boolean>,
  actions: {} as Record<'send' | 'end' | 'endAsResultSays' | 'cancel' | 'noteFunction' | 'forgetFunction', () => void>,
}).createMachine({
  id: 'handOver',
  initial: 'idle',
  on: { valid: '.waitingForEvent', failed: '.idle' },
  states: {
    idle: { id: 'idle' },
    // A browser ignores a submit while it is still dispatching the first event.
    waitingForEvent: { id: 'waitingForEvent', after: { 0: 'sending' }, on: { aborted: end } },
    sending: {
      id: 'sending',
      entry: 'send',
      on: {
        'taken.byNobody': { target: 'idle', actions: ['cancel', 'end'] },
        'taken.byBrowser': { target: 'leaving', actions: 'end' },
        'taken.byRouter': [{ guard: 'hasSendingFlag', target: 'withRouter' }, end],
        'taken.byFunction': 'withFunction',
        'taken.byEnhance': 'withEnhance',
      },
    },
    leaving: {
      after: { [LONGEST_LEAVE]: 'idle' },
      on: { pageStayed: 'idle', valid: { guard: 'isRepeat', actions: ['cancel', 'end'] } },
    },
    withRouter: {
      initial: 'notSendingYet',
      states: {
        notSendingYet: {
          always: { guard: 'isSending', target: 'sending' },
          on: {
            configured: { guard: 'isSending', target: 'sending' },
          },
        },
        sending: { on: { configured: { guard: not('isSending'), target: '#idle', actions: 'endAsResultSays' } } },
      },
      // An answer ends it in either state, since a framework may skip the render in which the flag was true.
      on: { aborted: end, answered: { target: '#idle', actions: 'endAsResultSays' } },
    },
    // A function cannot be aborted, and the framework resets the <form> at its end all the same.
    withFunction: {
      entry: 'noteFunction',
      exit: 'forgetFunction',
      initial: 'alone',
      on: { valid: '.withNextWaiting' },
      states: {
        alone: { on: { ended: end } },
        // Until the next submit is sent, an end is still that of the cancelled one.
        withNextWaiting: {
          after: { 0: '#sending' },
          on: { ended: '#waitingForEvent', aborted: { target: 'alone', actions: 'end' } },
        },
      },
    },
    withEnhance: { on: { ended: end, aborted: end } },
  },
});
