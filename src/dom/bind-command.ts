import { createAtom } from '@xstate/store';

/** What `bindCommand` needs of a command from `formchart/command`. */
interface Executable<Argument> {
  get(): { readonly running: boolean };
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
): () => void {
  if (typeof button?.addEventListener !== 'function') throw new Error(`bindCommand needs a button, but got ${button}.`);
  if (typeof command?.execute !== 'function') throw new Error('bindCommand needs the result of createCommand().');
  const argument = () => options?.argument?.() as Argument;
  const disabled = options?.focusable ? 'aria-disabled' : 'disabled';
  const before = [disabled, 'aria-busy'].map((name) => [name, button.getAttribute(name)] as const);
  const state = createAtom(() => ({ enabled: command.canExecute(argument()), running: command.get().running }));

  function write(name: string, value: string | null) {
    if (value === null) button.removeAttribute(name);
    else if (button.getAttribute(name) !== value) button.setAttribute(name, value);
  }

  function show() {
    const { enabled, running } = state.get();
    write(disabled, enabled ? null : options?.focusable ? 'true' : '');
    write('aria-busy', running ? 'true' : null);
  }

  function execute(event: Event) {
    // A button in a <form> would otherwise also submit it.
    event.preventDefault();
    command.execute(argument());
  }

  show();
  const subscription = state.subscribe(show);
  button.addEventListener('click', execute);
  return () => {
    subscription.unsubscribe();
    button.removeEventListener('click', execute);
    for (const [name, value] of before) write(name, value);
  };
}
