// A press of the mouse blurs a control, which may show a message and move the page. The release would then land on
// another element, and the click would be lost. So what a blur does waits for the release.
import { listen } from './unbind.js';

let pressed = false;
const waiting: ((wasPressed: boolean) => void)[] = [];

function release(): void {
  pressed = false;
  for (const work of waiting.splice(0)) work(true);
}

const LISTENERS = {
  mousedown({ isTrusted, button, target }: MouseEvent) {
    release();
    // The list that a select opens keeps the release to itself.
    pressed = isTrusted && button === 0 && (target as Element).localName !== 'select';
  },
  // The click's target is settled by now, and its handlers still run after the blur.
  mouseup: release,
  // These end a press whose release is never seen.
  mousemove: ({ buttons }: MouseEvent) => pressed && !buttons && release(),
  dragstart: release,
  contextmenu: release,
  keydown: release,
};

/** Follows the mouse in a document from now on. Calling it again adds nothing. */
export function trackPresses(page: Document): void {
  listen(page, LISTENERS, true);
}

/** Does some work now, or if the mouse button is down, when it is released. */
export const afterPress = (work: (wasPressed: boolean) => void): void =>
  pressed ? void waiting.push(work) : work(false);
