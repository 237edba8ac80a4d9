import { createAtom } from '@xstate/store';
import { keepShown, allOf, listen, type Unbind } from '../binding/index.js';
import { attributesOf, expectElement } from './attributes.js';

/** What `bindCommand` needs of a command from `formchart/command`. */
interface Executable<Argument> {
  get(): { readonly running: boolean };
  subscribe?(listener: () => void): { unsubscribe(): void };
  readonly canExecute: (argument: Argument) => boolean;
  readonly execute: (argument: Argument) => unknown;
}

/** The options of `bindCommand`. */
export interface BindCommandOptions<Argument> {
  /** Gives the command's argument. The forms and atoms that it reads are followed. */
  readonly argument?: (() => Argument) | undefined;
  /** Sets `aria-disabled` in place of `disabled`, so that the button keeps the focus while it cannot be used. */
  readonly focusable?: boolean | undefined;
}

type OptionsFor<Argument> = undefined extends Argument
  ? [options?: BindCommandOptions<Argument>]
  : [options: BindCommandOptions<Argument> & { readonly argument: () => Argument }];

/**
 * Makes a click execute a command. The button is disabled while the command cannot execute, and `aria-busy` while it
 * runs. Returns the function that unbinds it and puts its attributes back.
 */
export function bindCommand<Argument>(
  button: HTMLButtonElement | HTMLInputElement,
  command: Executable<Argument>,
  ...[options]: OptionsFor<NoInfer<Argument>>
): Unbind {
  expectElement(button, 'bindCommand');
  if (typeof command?.execute !== 'function') throw new TypeError('bindCommand needs the result of createCommand().');
  const argument = () => options?.argument?.() as Argument;
  const disabled = options?.focusable ? 'aria-disabled' : 'disabled';
  const { write, restore } = attributesOf(button);
  const state = createAtom(() => ({ enabled: command.canExecute(argument()), running: command.get().running }));
  function show(): void {
    write(disabled, !state.get().enabled || null);
    write('aria-busy', state.get().running || null);
  }
  return allOf([
    restore,
    // A command follows outside state only while it has a subscriber.
    command.subscribe?.(() => {}).unsubscribe ?? (() => {}),
    keepShown(show, state),
    listen(button, {
      click(event: Event) {
        // A button in a <form> would otherwise also submit it.
        event.preventDefault();
        command.execute(argument());
      },
    }),
  ]);
}
