// The submit and the reset of whichever <form> a control is in. A row that is bound before it is inserted has no form
// yet, so the controls are looked up when the event comes.
import { elementsOf, isForm, type ControlElement } from '../page/elements.js';
import { windowOf } from '../page/nodes.js';
import { listen } from '../page/unbind.js';
import { memoryOf } from './memory.js';

const boundIn = (form: HTMLFormElement) => elementsOf(form).flatMap((one) => memoryOf(one).control ?? []);

function handle(event: Event): void {
  const form = event.target;
  if (!isForm(form)) return;
  const controls = boundIn(form);
  if (event.type === 'submit') return controls.forEach((control) => control.flush());
  // The browser resets the controls after this event, unless a listener prevents that, as a connected <form> does.
  setTimeout(() => {
    if (event.defaultPrevented) return;
    for (const control of controls.filter((one) => memoryOf(one.element).control === one)) {
      if (!control.field.get().readonly) control.field.reset();
      control.show();
    }
  });
}

/** Makes sure that the events of a control's form are heard. The listener is shared, and holds on to nothing. */
export function hearOwnerOf(element: ControlElement): void {
  // These events do not leave a shadow root, or a tree that is in no document.
  for (const root of [windowOf(element).document, element.getRootNode()]) {
    if (root !== element) listen(root, { submit: handle, reset: handle }, true);
  }
}
