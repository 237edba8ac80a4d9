// The order in which people meet elements. It is that of the markup, unless the layout plainly says otherwise.
import { memberOf, renderedPath, windowOf } from '../page/nodes.js';
import { oncePer } from '../../../core/internal/definition.js';

const FOLLOWING = 4;

interface Box {
  readonly rect: DOMRect;
  readonly isSticky: boolean;
  readonly isRightToLeft: boolean;
}

/** An element's box, unless it is not laid out. */
function boxOf(node: Node): Box | undefined {
  const rect = memberOf(node as Element, 'getBoundingClientRect')?.();
  if (!rect?.width || !rect.height) return undefined;
  const { position, direction } = windowOf(node).getComputedStyle(node as Element);
  return { rect, isSticky: position === 'sticky', isRightToLeft: direction === 'rtl' };
}

/** For each axis, -1 if the first box ends before the second begins, 1 if it is the other way round, and otherwise 0. */
function compareBoxes({ rect: a, isRightToLeft }: Box, { rect: b }: Box) {
  const across = +(b.right <= a.left) - +(a.right <= b.left);
  return { down: +(b.bottom <= a.top) - +(a.bottom <= b.top), across: isRightToLeft ? -across : across };
}

/** Gives a function that compares elements by their place in the markup, or with `byLayout` on the screen. */
export function elementOrder(byLayout: boolean): (a: Element, b: Element) => number {
  const pathOf = oncePer(renderedPath);
  const box = oncePer(boxOf);

  // The branches that hold the elements are compared, so that a column or a list that scrolls counts as a whole.
  function onScreen(a: Element, b: Element, branchOfA: Node, branchOfB: Node): number {
    const [first, second] = [box(branchOfA), box(branchOfB)];
    if (first?.isSticky || second?.isSticky) return 0;
    if (first && second) {
      const { down, across } = compareBoxes(first, second);
      // Diagonal neighbours may be read by rows or by columns, and only the markup tells which.
      if (down || across) return down && across ? 0 : down || across;
    }
    // A portal lies over the page, or has no box of its own.
    const [own, other] = [box(a), box(b)];
    if (!own || !other || a.ownerDocument !== b.ownerDocument) return 0;
    const { down, across } = compareBoxes(own, other);
    return down || across;
  }

  return (a, b) => {
    const [pathOfA, pathOfB] = [pathOf(a), pathOf(b)];
    const fork = pathOfA.findIndex((node, depth) => node !== pathOfB[depth]);
    const [branchOfA, branchOfB] = [pathOfA[fork], pathOfB[fork]];
    if (!branchOfA || !branchOfB) return pathOfA.length - pathOfB.length;
    if (!fork) return 0;
    return (
      (byLayout && onScreen(a, b, branchOfA, branchOfB)) ||
      (memberOf(branchOfA, 'compareDocumentPosition')(branchOfB) & FOLLOWING ? -1 : 1)
    );
  };
}
