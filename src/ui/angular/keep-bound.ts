import { DestroyRef, inject, untracked } from '@angular/core';
import { sameSelection, type Unbind } from '../binding/index.js';

/**
 * Gives the function for a directive's `ngAfterViewChecked`, which binds anew when the inputs have changed. An effect
 * would run too early: before a select has its options, and before other directives have set their attributes.
 */
export function keepBound<const Inputs extends readonly unknown[]>(
  read: () => Inputs,
  bind: (...inputs: Inputs) => Unbind,
): () => void {
  let last: Inputs | undefined;
  let unbind: Unbind | undefined;
  inject(DestroyRef).onDestroy(() => unbind?.());
  return () =>
    untracked(() => {
      const inputs = read();
      if (last?.every((one, index) => sameSelection(one, inputs[index]))) return;
      last = inputs;
      unbind?.();
      unbind = bind(...inputs);
    });
}
