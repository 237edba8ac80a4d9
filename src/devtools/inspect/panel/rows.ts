// A list that draws only the rows in view. The focus stays on the list, so rows can come and go under it.
import { fill, html } from './dom.js';

/** The height of a row, in pixels. */
export const ROW = 26;

/** The most height that a list has, in pixels. It is known so that no drawing has to wait for layout. */
export const TALLEST = 13 * ROW;

/** A scrolling list with one chosen row. */
export class Rows {
  readonly element: HTMLElement;
  private readonly canvas = html('div', { class: 'canvas', role: 'presentation' });
  private count = 0;
  private chosen = -1;

  constructor(
    role: 'tree' | 'listbox',
    label: string,
    choose: (index: number, target?: Element) => void,
    redraw: () => void,
  ) {
    const element = html('div', { class: 'rows', role, 'aria-label': label, tabindex: 0 }, this.canvas);
    this.element = element;
    element.addEventListener('scroll', redraw, { passive: true });
    // Not click: a row may be drawn anew between the press and the release.
    element.addEventListener('mousedown', ({ target }) => {
      const row = (target as Element).closest<HTMLElement>('.row');
      if (row) choose(Number(row.dataset.index), target as Element);
    });
    element.addEventListener('keydown', (event) => {
      const { count, chosen } = this;
      const moves = { ArrowUp: -1, ArrowDown: 1, PageUp: -10, PageDown: 10, Home: -count, End: count };
      if (!Object.hasOwn(moves, event.key) || !count) return;
      event.preventDefault();
      this.chosen = Math.max(0, Math.min(count - 1, chosen + moves[event.key as keyof typeof moves]));
      this.reveal(this.chosen);
      choose(this.chosen);
    });
  }

  /** Sets the number of rows and the chosen one. */
  resize(count: number, chosen: number): void {
    Object.assign(this, { count, chosen });
    this.canvas.style.height = `${count * ROW}px`;
  }

  /** Scrolls as little as it takes to show a row. */
  reveal(index: number): void {
    const { element } = this;
    element.scrollTop = Math.min(index * ROW, Math.max(element.scrollTop, (index + 1) * ROW - element.clientHeight));
  }

  /** The indexes of the rows to draw: those in view, and the chosen one, which assistive technology is pointed at. */
  visible(): number[] {
    const first = Math.max(0, Math.floor(this.element.scrollTop / ROW) - 4);
    const end = Math.min(this.count, first + TALLEST / ROW + 9);
    const indexes = Array.from({ length: Math.max(0, end - first) }, (_, offset) => first + offset);
    return [...new Set([...indexes, this.chosen])].filter((index) => index >= 0).sort((a, b) => a - b);
  }

  /** Draws the rows in view. */
  draw(make: (index: number) => HTMLElement): void {
    const { element, chosen } = this;
    const idOf = (index: number) => `${element.getAttribute('role')}-${index}`;
    const rows = this.visible().map((index) => {
      const row = Object.assign(make(index), { id: idOf(index), ariaSelected: String(index === chosen) });
      row.classList.add('row');
      row.dataset.index = String(index);
      row.style.top = `${index * ROW}px`;
      return row;
    });
    fill(this.canvas, ...rows);
    if (chosen < 0) element.removeAttribute('aria-activedescendant');
    else element.setAttribute('aria-activedescendant', idOf(chosen));
  }
}
