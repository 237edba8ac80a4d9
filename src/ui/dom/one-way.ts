// Bindings from any state to an element.
import { allOf, expectSource, memberOf, type Readable, type Unbind } from '../binding/index.js';
import { attributesOf, expectElement, type AttributeValue } from './attributes.js';

/** Calls `show` with a part of a source's state, at once and whenever that part changes. */
export function watch<State, Part>(
  source: Readable<State>,
  select: (state: State) => Part,
  show: (part: Part) => void,
): Unbind {
  expectSource(source);
  if (typeof select !== 'function') throw new TypeError('A binding needs a function that picks a part of the state.');
  let last = select(source.get());
  show(last);
  const subscription = source.subscribe(() => {
    const part = select(source.get());
    if (!Object.is(part, last)) show((last = part));
  });
  return () => subscription.unsubscribe();
}

/** Keeps an element's text equal to a part of a source's state. Markup in it stays text. */
export function bindText<State>(
  element: Element,
  source: Readable<State>,
  select: (state: State) => string | number | null | undefined,
): Unbind {
  expectElement(element, 'bindText');
  const before = [...element.childNodes];
  return allOf([
    () => element.replaceChildren(...before),
    watch(source, select, (text) => (element.textContent = String(text ?? ''))),
  ]);
}

/** Keeps an attribute equal to a part of a source's state. `false` removes it, unless it is an `aria-` one. */
export function bindAttribute<State>(
  element: Element,
  name: string,
  source: Readable<State>,
  select: (state: State) => AttributeValue,
): Unbind {
  expectElement(element, 'bindAttribute');
  if (/^srcdoc$/i.test(name) || (/^on/i.test(name) && name.toLowerCase() in element)) {
    throw new Error(`bindAttribute does not write "${name}", because the browser would run its text as code.`);
  }
  const { write, restore } = attributesOf(element);
  return allOf([restore, watch(source, select, (value) => write(name, value))]);
}

/** Gives an element a class for as long as a part of a source's state is truthy. */
export function bindClass<State>(
  element: Element,
  name: string,
  source: Readable<State>,
  select: (state: State) => unknown,
): Unbind {
  expectElement(element, 'bindClass');
  const classes = memberOf(element, 'classList');
  const before = classes.contains(name);
  return allOf([() => classes.toggle(name, before), watch(source, select, (on) => classes.toggle(name, !!on))]);
}
