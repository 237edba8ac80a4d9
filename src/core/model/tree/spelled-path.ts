// A path as a server spells it, such as `Lines[1].Sku`, `$.lines[1].sku` or `/lines/1/sku`.
import { escapeName, joinPath, splitPath, withoutBrackets } from '../../definition/path.js';
import type { Place } from './place.js';

const fold = (name: string): string => name.toLowerCase().replace(/[_-]/g, '');

function stepsOf(path: string): string[] {
  const pointer = /^#?\/(.*)/s.exec(path)?.[1];
  if (pointer !== undefined) return pointer.split('/').map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
  return splitPath(withoutBrackets(path.replace(/\[(["'])(.*?)\1\]/g, '[$2]')).replace(/^\$(\.|$)/, ''));
}

/** The path in the form's own spelling. A step takes a field's name if no other differs from it only in style. */
export function spelledPath(path: string, follow: (path: string) => { place: Place; missing?: string }): string {
  // A name with such marks of its own comes first.
  if (follow(path).missing === undefined) return path;
  let spelled = '';
  for (const step of stepsOf(path)) {
    const { place, missing } = follow(spelled);
    if (missing !== undefined) return path;
    const alike = place.shape.fields ? place.shape.children.filter(({ name }) => fold(name) === fold(step)) : [];
    spelled = joinPath(spelled, alike.length === 1 ? alike[0]!.step : escapeName(step));
  }
  return spelled;
}
