import { expect } from 'vitest';

/** Expects something of a page that may still be rendering. */
export const soon = (read) => expect.poll(read, { timeout: 20_000, interval: 20 });

/** The name of the control that has the focus. */
export const focusedName = (page) => page.evaluate(() => document.activeElement.getAttribute('name'));

/** Expects something of the text that describes a control to a screen reader. */
export const describedAs = (control) =>
  soon(() =>
    control.evaluate((one) => (one.ariaDescribedByElements ?? []).map((by) => by.textContent.trim()).join(' ')),
  );
