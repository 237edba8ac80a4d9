// What the directives share. Lit calls a directive before it has set the element's later attributes or rendered its
// children, so a binding starts when the render has ended.
import { AsyncDirective } from 'lit/async-directive.js';
import { sameSelection, type Unbind } from '../binding/index.js';

const waiting = new Set<() => void>();

/** Starts the bindings of the renders that have ended. One that throws does not hold the others up. */
export function startBindings(): void {
  for (const start of waiting) {
    waiting.delete(start);
    try {
      start();
    } catch (error) {
      queueMicrotask(() => {
        throw error;
      });
    }
  }
}

/** A directive that keeps one binding for as long as its inputs stay the same and its template is connected. */
export abstract class BindingDirective extends AsyncDirective {
  #inputs: readonly unknown[] | undefined;
  #bind: (() => Unbind) | undefined;
  #unbind: Unbind | undefined;
  readonly #start = () => void (this.#unbind = this.#bind!());

  protected keep(inputs: readonly unknown[], bind: () => Unbind): void {
    if (this.#inputs?.every((one, index) => sameSelection(one, inputs[index]))) return;
    this.disconnected();
    this.#inputs = inputs;
    this.#bind = bind;
    if (this.isConnected) this.reconnected();
  }

  protected override disconnected(): void {
    waiting.delete(this.#start);
    this.#unbind?.();
    this.#unbind = undefined;
  }

  protected override reconnected(): void {
    if (!waiting.size) queueMicrotask(startBindings);
    waiting.add(this.#start);
  }
}
