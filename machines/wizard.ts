// The chart of a wizard: which step shows, and the checks on the way forward. Steps are numbered from 0.
import { assertEvent, assign, emit, fromPromise, or, setup } from 'xstate';

/** A move forward, which may have to wait for checks. It ends on the first open step from `goal` on. */
export interface Move {
  readonly call: number;
  readonly goal: number;
  /** The step that is being checked. */
  readonly at: number;
}

/** The step that shows, and the latest move. */
export interface WizardContext {
  readonly step: number;
  readonly move: Move;
}

/** `jump` checks nothing. `reroute` says that other steps are skipped than before. */
export type WizardEvent =
  | { type: 'next'; call: number }
  | { type: 'goTo'; call: number; step: number }
  | { type: 'back' }
  | { type: 'jump'; step: number }
  | { type: 'reroute' };

/** What the chart is given. No function throws or rejects. */
export interface Route {
  /** The steps that are not skipped, in order. There is at least one. */
  open(): readonly number[];
  /** Validates a step, waits for its checks, and tells whether the user may go on. */
  check(step: number, signal: AbortSignal): Promise<boolean>;
}

/** The step that shows for `step`: itself, else the next open one, else the last. */
export const nearestOpenStep = (open: readonly number[], step: number): number =>
  open.find((at) => at >= step) ?? open.at(-1)!;

function stepOf(event: WizardEvent): number {
  assertEvent(event, ['goTo', 'jump']);
  return event.step;
}

function callOf(event: WizardEvent): number {
  assertEvent(event, ['next', 'goTo']);
  return event.call;
}

/** The chart of a wizard. It emits `answered` exactly once for each `next` and `goTo`, with the step reached, if any. */
export function wizardMachine(route: Route) {
  const after = (step: number) => nearestOpenStep(route.open(), step + 1);
  const answer = (call: number, reached?: number) => ({ type: 'answered', call, reached }) as const;

  return setup({
    types: {} as { context: WizardContext; events: WizardEvent; emitted: ReturnType<typeof answer> },
    actors: {
      check: fromPromise<boolean, number>(({ input, signal }) => route.check(input, signal)),
    },
    guards: {
      targetIsSkipped: ({ event }) => !route.open().includes(stepOf(event)),
      targetIsAhead: ({ context, event }) => stepOf(event) > context.step,
      stepIsSkipped: ({ context }) => !route.open().includes(context.step),
      checkedTheLast: ({ context: { move } }) => after(move.at) <= move.at,
      goalIsNext: ({ context: { move } }) => after(move.at) >= move.goal,
      checkFailed: ({ event }) => !(event as { output?: boolean }).output,
    },
    actions: {
      startMoveToNext: assign({
        move: ({ context: { step }, event }) => ({ call: callOf(event), goal: step + 1, at: step }),
      }),
      startMoveToTarget: assign({
        move: ({ context: { step }, event }) => ({ call: callOf(event), goal: stepOf(event), at: step }),
      }),
      advance: assign({ move: ({ context: { move } }) => ({ ...move, at: after(move.at) }) }),
      showChecked: assign({ step: ({ context }) => context.move.at }),
      showTarget: assign({ step: ({ event }) => stepOf(event) }),
      showPrevious: assign({ step: ({ context: { step } }) => route.open().findLast((at) => at < step) ?? step }),
      showNearest: assign({ step: ({ context }) => nearestOpenStep(route.open(), context.step) }),
      refuse: emit(({ event }) => answer(callOf(event))),
      grant: emit(({ context, event }) => answer(callOf(event), context.step)),
      arrive: emit(({ context }) => answer(context.move.call, context.step)),
      giveUp: emit(({ context }) => answer(context.move.call)),
    },
  }).createMachine({
    id: 'wizard',
    context: () => ({ step: route.open()[0]!, move: { call: 0, goal: 0, at: 0 } }),
    initial: 'showing',
    states: {
      showing: {
        on: {
          next: { target: 'checking', actions: 'startMoveToNext' },
          goTo: [
            { guard: 'targetIsSkipped', actions: 'refuse' },
            { guard: 'targetIsAhead', target: 'checking', actions: 'startMoveToTarget' },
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
          input: ({ context }) => context.move.at,
          onDone: [
            { guard: or(['checkFailed', 'checkedTheLast']), target: 'showing', actions: ['showChecked', 'giveUp'] },
            { guard: 'goalIsNext', target: 'showing', actions: ['advance', 'showChecked', 'arrive'] },
            { target: 'checking', reenter: true, actions: 'advance' },
          ],
        },
        // The latest call wins, so a double click moves one step.
        on: {
          next: { target: 'checking', reenter: true, actions: ['giveUp', 'startMoveToNext'] },
          goTo: [
            { guard: 'targetIsSkipped', actions: 'refuse' },
            { guard: 'targetIsAhead', target: 'checking', reenter: true, actions: ['giveUp', 'startMoveToTarget'] },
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
