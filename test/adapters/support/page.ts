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

/** The control with a label. */
export const labelled = (page, label) => page.getByLabel(label, { exact: true });

/** Presses a button. */
export const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

/** The values of a fixture's form. */
export const valuesIn = (page) => page.evaluate(() => window.probe.form.get().values);

/** The state of one of its fields. */
export const stateOf = (page, path) => page.evaluate((path) => window.probe.form.field(path).get(), path);

/** Writes values to it from code. */
export const assign = (page, values) =>
  page.evaluate((values) => window.probe.form.update((draft) => void Object.assign(draft, values)), values);

/** What its `onSubmit` has been given. */
export const submitted = (page) => page.evaluate(() => window.probe.submitted);

/** What the named controls hold, as the browser would post it. */
export const posted = (page) =>
  page.evaluate(() => {
    const data = new FormData(document.querySelector('form'));
    return Object.fromEntries(
      [...data.keys()].map((key) => [
        key,
        data
          .getAll(key)
          .map((one) => one.name ?? one)
          .join(),
      ]),
    );
  });

/** The control with a name. */
export const named = (page, name) => page.locator(`[name="${name}"]`);

/** Files for a file input. */
export const filesNamed = (...names) =>
  names.map((name) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(name) }));

/** Unmounts a fixture's controls, or mounts them again, and leaves the focus alone. */
export async function toggleControls(page) {
  const before = await named(page, 'name').count();
  await page.locator('#toggle').dispatchEvent('click');
  await named(page, 'name').waitFor({ state: before ? 'detached' : 'attached' });
}
