import { createAtom } from '@xstate/store';
import { bindCommand } from 'formchart/dom';
import { expect, test, vi } from 'vitest';
import { manualCommand, settle } from './support.js';

/** All that the binding uses of a button. The notes example tries it on real ones. */
class Button extends EventTarget {
  attributes = {};
  nodeType = 1;
  getAttribute(name) {
    return this.attributes[name] ?? null;
  }
  setAttribute(name, value) {
    this.attributes[name] = value;
  }
  removeAttribute(name) {
    delete this.attributes[name];
  }
  click = () => this.dispatchEvent(new Event('click', { cancelable: true }));
}
vi.stubGlobal('Element', Button);

test.each([
  [{}, { disabled: '' }],
  [{ focusable: true }, { 'aria-disabled': 'true' }],
])('with the options %j, a click executes and the button is busy meanwhile', async (options, disabled) => {
  const [button, { command, runs }] = [new Button(), manualCommand()];
  bindCommand(button, command, options);
  const submits = button.click();
  button.click();
  expect([submits, runs.length, button.attributes]).toEqual([false, 1, { ...disabled, 'aria-busy': 'true' }]);
  runs[0].resolve();
  await settle();
  expect(button.attributes).toEqual({});
});

test('a button follows its argument, and is as before once it is unbound', () => {
  const [button, id] = [new Button(), createAtom(0)];
  const { command, runs } = manualCommand({ canExecute: (argument) => argument > 0 });
  const unbind = bindCommand(button, command, { argument: () => id.get() });
  expect(button.attributes).toEqual({ disabled: '' });
  id.set(7);
  expect(button.attributes).toEqual({});
  button.click();
  unbind();
  command.cancel();
  button.click();
  id.set(0);
  expect([button.attributes, runs.map(({ argument }) => argument)]).toEqual([{}, [7]]);
});

test('a missing button or command is refused with the cause', () => {
  expect(() => bindCommand(null, manualCommand().command)).toThrow('needs an element first, but got null');
  expect(() => bindCommand(new Button(), () => {})).toThrow('needs the result of createCommand()');
});
