// A script that writes to a control, such as an input mask, sends no event. So the members that it uses are wrapped.

const MEMBERS = [
  ...['value', 'valueAsNumber', 'valueAsDate', 'checked', 'files', 'selectedIndex', 'selected'],
  ...['setRangeText', 'stepUp', 'stepDown'],
];

const PROBE = 'formchartProbe';

const listeners = new WeakMap<Element, () => void>();

function descriptorOf(object: object | null, name: string): PropertyDescriptor | undefined {
  if (!object) return undefined;
  return Object.getOwnPropertyDescriptor(object, name) ?? descriptorOf(Object.getPrototypeOf(object), name);
}

/** In jsdom 26, which Jest uses, a select is a proxy that refuses every write to a setter of its own. */
function takesSetters(element: Element): boolean {
  if (element.localName !== 'select') return true;
  Object.defineProperty(element, PROBE, { configurable: true, set() {} });
  const takes = Reflect.set(element, PROBE, 0);
  Reflect.deleteProperty(element, PROBE);
  return takes;
}

function wrap(element: Element, name: string): void {
  // It may be a wrapper already: React, masks and testing libraries have theirs.
  const inner = descriptorOf(element, name);
  const part = inner?.set ? 'set' : 'value';
  const write: unknown = inner?.[part];
  if (!inner?.configurable || typeof write !== 'function') return;
  Object.defineProperty(element, name, {
    ...inner,
    enumerable: false,
    [part](this: Element, ...args: unknown[]): unknown {
      const result: unknown = write.apply(this, args);
      listeners.get(element)?.();
      return result;
    },
  });
}

/**
 * Calls a listener after each write to a control or an option, in place of any earlier listener. The wrappers are never
 * taken off, because another library may have wrapped them in turn.
 */
export function onScriptWrite(element: Element, listener: () => void): void {
  const wrapAll = () => MEMBERS.forEach((name) => name in element && wrap(element, name));
  // Until its first update, a Lit element takes a property of its own for a class field, and throws in development.
  const { hasUpdated, updateComplete } = element as { hasUpdated?: boolean; updateComplete?: Promise<unknown> };
  if (!listeners.has(element) && takesSetters(element)) {
    if (hasUpdated === false && updateComplete) void updateComplete.then(wrapAll, wrapAll);
    else wrapAll();
  }
  listeners.set(element, listener);
}
