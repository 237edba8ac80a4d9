// What a keystroke would cost if the model did nothing.
import { equal } from 'node:assert/strict';
import { assign, createActor, createMachine, type AnyStateMachine } from 'xstate';
import { formChart } from '../machines/form.js';
import { guards } from '../src/core/model/actions/guards.js';
import type { Trial } from './workloads.js';

const count = assign({ count: ({ context }) => (context.count ?? 0) + 1 });

function sending(machine: AnyStateMachine): Trial {
  const actor = createActor(machine).start();
  let runs = 0;
  return {
    run: () => actor.send({ type: 'field.input' }),
    check: () => equal(actor.getSnapshot().context.count, ++runs),
  };
}

/** One `assign` in a machine of three parallel regions. */
export const bareEvent = (): Trial =>
  sending(
    createMachine({
      type: 'parallel',
      states: Object.fromEntries(['a', 'b', 'c'].map((name) => [name, { initial: 'idle', states: { idle: {} } }])),
      on: { 'field.input': { actions: count } },
    }),
  );

/** The form's own chart, in the states of a form that is being typed in. Its guards are constants. */
export const emptyModel = (): Trial =>
  sending(
    (formChart as AnyStateMachine).provide({
      guards: Object.fromEntries(Object.keys(guards).map((name) => [name, () => name === 'isDirty'])),
      actions: { inputText: count },
    }),
  );
