// @vitest-environment happy-dom
// An app's own tests run in a simulated page, which has less than a browser.
import { createForm, defineForm, required, text } from 'formchart';
import { bindForm } from 'formchart/dom';
import { expect, onTestFinished, test, vi } from 'vitest';

test('a form is typed into, vetoed, submitted and reset', async () => {
  document.body.innerHTML = '<form><input name="name"><button>Go</button></form>';
  const [element, input] = [document.querySelector('form'), document.querySelector('input')];
  const [onSubmit, onError] = [vi.fn(), vi.fn()];
  const form = createForm(defineForm('f', { name: text({ rules: [required()] }) }), { onSubmit, onError });
  onTestFinished(bindForm(element, form, { warnOnLeave: true }));
  input.value = 'Ada';
  input.dispatchEvent(new Event('input', { bubbles: true }));
  document.addEventListener('submit', (event) => event.preventDefault(), { once: true });
  element.requestSubmit();
  expect(form.get().submitCount).toBe(0);
  element.requestSubmit();
  await expect.poll(() => form.get().committed).toEqual({ name: 'Ada' });
  form.field('name').set('Bo');
  element.dispatchEvent(new Event('reset', { bubbles: true, cancelable: true }));
  expect({ shown: input.value, submits: onSubmit.mock.calls.length, errors: onError.mock.calls }).toEqual({
    shown: 'Ada',
    submits: 1,
    errors: [],
  });
});
