// Attributes that a binding writes, and puts back when it ends.
import { memberOf, type Unbind } from '../binding/index.js';

/** What an attribute can be set to. `null` and `undefined` remove it. */
export type AttributeValue = string | number | boolean | null | undefined;

/** Attributes in which `false` is a word, not absence. */
const SPELT_OUT = /^(aria-|(contenteditable|draggable|spellcheck)$)/;

/** Throws unless it is given an element. A selector that finds nothing is the usual cause. */
export function expectElement(element: unknown, binder: string): void {
  if (typeof element === 'object' && element && 'nodeType' in element) return;
  throw new TypeError(`${binder} needs an element first, but got ${element}.`);
}

/** Writes an element's attributes, remembering what they were. */
export function attributesOf(element: Element): { write(name: string, value: AttributeValue): void; restore: Unbind } {
  const before = new Map<string, string | null>();
  function put(name: string, text: string | null): void {
    if (text === null) memberOf(element, 'removeAttribute')(name);
    else memberOf(element, 'setAttribute')(name, text);
  }
  return {
    write(name, value) {
      const isFlag = typeof value === 'boolean' && !SPELT_OUT.test(name);
      const text = value == null ? null : isFlag ? (value ? '' : null) : String(value);
      const old = memberOf(element, 'getAttribute')(name);
      if (text === old) return;
      if (!before.has(name)) before.set(name, old);
      put(name, text);
    },
    restore() {
      for (const [name, text] of before) put(name, text);
      before.clear();
    },
  };
}

let ids = 0;

/** An element's id. One that has none is given one. */
export const idOf = (element: Element): string => (element.id ||= `formchart-${++ids}`);
