// After Back or a reload, a browser puts into the controls all that they held, also what the form itself had written
// there. That must not overwrite a newer record. So a page that is left notes which was which, as hashes.
import { hashOf } from '../../../core/internal/definition.js';

/** A control, as far as it matters here. */
export interface Restorable {
  /** Text that stands for the control and what it holds now. */
  content(): string;
  /** Whether a person has put that there. With `isSent`, also if it has gone to the server with this page. */
  isEntered(isSent: boolean): boolean;
}

/** What the controls of one form held when its page was last left. */
export class Restoration {
  /** By the hash of a control's content, whether it was entered. */
  readonly #before: Readonly<Record<string, boolean>> = {};
  readonly #held: Record<string, boolean> = {};
  #isBack = false;

  constructor(
    private readonly page: Window,
    private readonly form: string,
  ) {
    try {
      const { type } = page.performance.getEntriesByType('navigation')[0] as PerformanceNavigationTiming;
      this.#isBack = type === 'back_forward';
      if (this.#isBack || type === 'reload') this.#before = JSON.parse(page.sessionStorage.getItem(this.#key())!) ?? {};
    } catch {
      // Without storage, all that a browser restores counts as entered.
    }
  }

  #key(): string {
    return `formchart:controls:${hashOf(`${this.form} ${this.page.location.pathname}${this.page.location.search}`)}`;
  }

  /** Whether what a control holds was entered before the page was left, or was written by the form, if that is known. */
  originOf(control: Restorable): 'person' | 'form' | undefined {
    const wasEntered = this.#before[hashOf(control.content())];
    // Not every browser restores on a reload, and there a control that is as its markup has it says nothing.
    return wasEntered === false ? 'form' : wasEntered && this.#isBack ? 'person' : undefined;
  }

  /** Notes what a control holds. Firefox also restores a control that had left the page by then. */
  note(control: Restorable, isSent = false): void {
    if (control.content()) this.#held[hashOf(control.content())] = control.isEntered(isSent);
  }

  remember(controls: Iterable<Restorable>, isSent: boolean): void {
    for (const control of controls) this.note(control, isSent);
    try {
      this.page.sessionStorage.setItem(this.#key(), JSON.stringify(this.#held));
    } catch {
      // As above.
    }
  }
}
