// The life of a wizard: which step shows, and the checks on the way forward. Steps are numbered from 0.
import { assertEvent, assign, emit, fromPromise, or, setup } from 'xstate';

/** A call that may have to wait. It wants the first step that is not skipped, from `goal` on. */
export interface Walk {
  readonly ticket: number;
  readonly goal: number;
  /** The step that is being checked. */
  readonly at: number;
}

/** The step that shows, and the latest walk. */
export interface WizardContext {
  readonly step: number;
  readonly walk: Walk;
}

/** `jump` checks nothing. `reroute` says that other steps are skipped than before. */
export type WizardEvent =
  | { type: 'next'; ticket: number }
  | { type: 'goTo'; ticket: number; step: number }
  | { type: 'back' }
  | { type: 'jump'; step: number }
  | { type: 'reroute' };

/** What the chart is given. No function throws or rejects. */
export interface Route {
  /** The steps that are not skipped, in order. There is at least one. */
  open(): readonly number[];
  /** Validates a step and waits for its checks. */
  check(step: number): Promise<boolean>;
}

/** The step that shows for `step`: itself, else the next open one, else the last. */
export const landing = (open: readonly number[], step: number): number => open.find((at) => at >= step) ?? open.at(-1)!;

function stepOf(event: WizardEvent): number {
  assertEvent(event, ['goTo', 'jump']);
  return event.step;
}

function ticketOf(event: WizardEvent): number {
  assertEvent(event, ['next', 'goTo']);
  return event.ticket;
}

/** The chart of a wizard. It emits `answered` exactly once for each `next` and `goTo`, with the step reached, if any. */
export function wizardMachine(route: Route) {
  const after = (step: number) => landing(route.open(), step + 1);
  const answer = (ticket: number, reached?: number) => ({ type: 'answered', ticket, reached }) as const;

  return setup({
    types: {} as { context: WizardContext; events: WizardEvent; emitted: ReturnType<typeof answer> },
    actors: {
      check: fromPromise<boolean, number>(({ input }) => route.check(input)),
    },
    guards: {
      targetIsSkipped: ({ event }) => !route.open().includes(stepOf(event)),
      targetIsAhead: ({ context, event }) => stepOf(event) > context.step,
      stepIsSkipped: ({ context }) => !route.open().includes(context.step),
      checkedTheLast: ({ context: { walk } }) => after(walk.at) <= walk.at,
      goalIsNext: ({ context: { walk } }) => after(walk.at) >= walk.goal,
      checkFailed: ({ event }) => !(event as { output?: boolean }).output,
    },
    actions: {
      aimAtNext: assign({
        walk: ({ context: { step }, event }) => ({ ticket: ticketOf(event), goal: step + 1, at: step }),
      }),
      aimAtTarget: assign({
        walk: ({ context: { step }, event }) => ({ ticket: ticketOf(event), goal: stepOf(event), at: step }),
      }),
      walkOn: assign({ walk: ({ context: { walk } }) => ({ ...walk, at: after(walk.at) }) }),
      showChecked: assign({ step: ({ context }) => context.walk.at }),
      showTarget: assign({ step: ({ event }) => stepOf(event) }),
      showPrevious: assign({ step: ({ context: { step } }) => route.open().findLast((at) => at < step) ?? step }),
      showNearest: assign({ step: ({ context }) => landing(route.open(), context.step) }),
      refuse: emit(({ event }) => answer(ticketOf(event))),
      grant: emit(({ context, event }) => answer(ticketOf(event), context.step)),
      arrive: emit(({ context }) => answer(context.walk.ticket, context.step)),
      giveUp: emit(({ context }) => answer(context.walk.ticket)),
    },
  }).createMachine({
    id: 'wizard',
    context: () => ({ step: route.open()[0]!, walk: { ticket: 0, goal: 0, at: 0 } }),
    initial: 'showing',
    states: {
      showing: {
        on: {
          next: { target: 'checking', actions: 'aimAtNext' },
          goTo: [
            { guard: 'targetIsSkipped', actions: 'refuse' },
            { guard: 'targetIsAhead', target: 'checking', actions: 'aimAtTarget' },
            { actions: ['showTarget', 'grant'] },
          ],
          back: { actions: 'showPrevious' },
          jump: { actions: 'showTarget' },
        },
        always: { guard: 'stepIsSkipped', actions: 'showNearest' },
      },
      checking: {
        invoke: {
          src: 'check',
          input: ({ context }) => context.walk.at,
          onDone: [
            { guard: or(['checkFailed', 'checkedTheLast']), target: 'showing', actions: ['showChecked', 'giveUp'] },
            { guard: 'goalIsNext', target: 'showing', actions: ['walkOn', 'showChecked', 'arrive'] },
            { target: 'checking', reenter: true, actions: 'walkOn' },
          ],
        },
        // The latest wish wins, so a double click moves one step.
        on: {
          next: { target: 'checking', reenter: true, actions: ['giveUp', 'aimAtNext'] },
          goTo: [
            { guard: 'targetIsSkipped', actions: 'refuse' },
            { guard: 'targetIsAhead', target: 'checking', reenter: true, actions: ['giveUp', 'aimAtTarget'] },
            { target: 'showing', actions: ['giveUp', 'showTarget', 'grant'] },
          ],
          back: { target: 'showing', actions: ['giveUp', 'showPrevious'] },
          jump: { target: 'showing', actions: ['giveUp', 'showTarget'] },
        },
        always: { guard: 'stepIsSkipped', target: 'showing', actions: 'giveUp' },
      },
    },
  });
}
