/**
 * After each key React clears an input's name and writes it back, which only radio buttons need. Chromium then lists
 * all the controls of the `<form>` anew, which in a large one can take as long as the rest of the key. So a name is cleared
 * only if it has not come back by the next microtask.
 */
export function steadyName(input: HTMLInputElement): void {
  if (Object.hasOwn(input, 'name')) return;
  let isCleared = false;
  function clear(): void {
    if (isCleared && input.hasAttribute('name')) input.setAttribute('name', '');
    isCleared = false;
  }
  Object.defineProperty(input, 'name', {
    configurable: true,
    get: () => (isCleared ? '' : (input.getAttribute('name') ?? '')),
    set(name: string) {
      isCleared = name === '';
      if (isCleared) queueMicrotask(clear);
      else if (name !== input.getAttribute('name')) input.setAttribute('name', name);
    },
  });
}
