// An input shows its own typing. So its component renders for that only if it has read `text` or `value`.
import { sameSelection, type Readable } from '../binding/index.js';
import type { FieldState } from '../../index.js';

type State = FieldState<unknown>;

function differInTextAlone(a: State, b: State): boolean {
  for (const name in a) {
    const key = name as keyof State;
    if (key !== 'text' && key !== 'value' && !sameSelection(a[key], b[key])) return false;
  }
  return true;
}

/** A textarea is left out, because apps fit its height to its text after each render. */
const isTypedInto = (element: HTMLElement | undefined): boolean =>
  element?.localName === 'input' && !/^(checkbox|radio|file)$/.test((element as HTMLInputElement).type);

/** What one component has read of its field, and the renders that it has been spared. */
export class Typing {
  /** The control, once it is connected. */
  element: HTMLElement | undefined;
  #isRead = false;
  /** Each state, with the newest that followed it without a render. */
  readonly #newest = new WeakMap<State, { state: State }>();

  constructor(readonly source: Readable<State>) {}

  /** Follows the field, but does not tell of typing that nobody reads. */
  readonly subscribe = (changed: () => void) => {
    let newest = { state: this.source.get() };
    this.#newest.set(newest.state, newest);
    return this.source.subscribe(() => {
      const state = this.source.get();
      const isSpared = !this.#isRead && isTypedInto(this.element) && differInTextAlone(newest.state, state);
      if (isSpared) newest.state = state;
      else newest = { state };
      this.#newest.set(state, newest);
      if (!isSpared) changed();
    });
  };

  /** Makes a view note a read of its `text` or `value`, which an event handler may be the first to make. */
  watch<View extends { readonly offers: readonly unknown[] }>(view: View, state: State): View {
    if ((this.#isRead ||= view.offers.length > 0)) return view;
    const read = (): State => {
      this.#isRead = true;
      return this.#newest.get(state)?.state ?? state;
    };
    return {
      ...view,
      get text() {
        return read().text;
      },
      get value() {
        return read().value;
      },
    };
  }
}
