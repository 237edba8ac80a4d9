import { createAtom } from '@xstate/store';
import { createCommand } from 'formchart/command';
import { writable, get } from 'svelte/store';
import { expect, test } from 'vitest';
import { assign, createActor, createMachine } from 'xstate';

function watched(options) {
  const command = createCommand({ run() {}, ...options });
  const heard = [];
  const subscription = command.subscribe(({ canExecute }) => heard.push(canExecute));
  return { command, heard, subscription };
}

test('refresh asks canExecute again, and tells only of a change', () => {
  let isOpen = false;
  const { command, heard } = watched({ canExecute: () => isOpen });
  command.refresh();
  isOpen = true;
  command.refresh();
  command.refresh();
  expect(heard).toEqual([true]);
});

test('an atom that asks about an argument hears of a refresh', () => {
  const open = new Set();
  const command = createCommand({ run() {}, canExecute: (id) => open.has(id) });
  const heard = [];
  createAtom(() => command.canExecute(7)).subscribe((can) => heard.push(can));
  open.add(7);
  command.refresh();
  expect(heard).toEqual([true]);
});

test('it follows an actor, and a store whose subscribe calls at once and gives a function', () => {
  const actor = createActor(createMachine({ context: { on: false }, on: { on: { actions: assign({ on: true }) } } }));
  const store = writable(true);
  const canExecute = () => actor.getSnapshot().context.on && get(store);
  const { heard } = watched({ canExecute, follow: [actor.start(), store] });
  actor.send({ type: 'on' });
  store.set(false);
  expect(heard).toEqual([true, false]);
});

test('it follows only while it has subscribers', () => {
  const listeners = new Set();
  const source = { subscribe: (listener) => (listeners.add(listener), () => listeners.delete(listener)) };
  const { command, subscription } = watched({ follow: [source] });
  const second = command.subscribe(() => {});
  subscription.unsubscribe();
  subscription.unsubscribe();
  expect(listeners.size).toBe(1);
  second.unsubscribe();
  expect(listeners.size).toBe(0);
});

test('what cannot be followed is named', () => {
  expect(() => createCommand({ run() {}, follow: [[1, 2]] })).toThrow('things that have subscribe()');
});
