/** Puts elements in order at the end of a parent, in place of older ones. The one with the focus is never moved. */
export function arrange(parent: Element, old: Iterable<Element>, elements: readonly Element[]): void {
  const kept = new Set(elements);
  for (const element of old) if (!kept.has(element)) element.remove();
  const { activeElement } = parent.getRootNode() as Document;
  let next: Element | null = null;
  for (const element of elements.toReversed()) {
    const isThere = element.parentNode === parent;
    if (isThere && element.contains(activeElement)) {
      // Taking it out would blur it, so those that stand between it and its successor go before it.
      while (element.nextElementSibling && element.nextElementSibling !== next)
        element.before(element.nextElementSibling);
    } else if (!isThere || element.nextElementSibling !== next) parent.insertBefore(element, next);
    next = element;
  }
}
