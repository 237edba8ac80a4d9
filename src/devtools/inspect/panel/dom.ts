// The panel is built from nodes and text alone. Nothing in it is ever parsed as markup.

type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;

/** What an element holds. `false` and `undefined` are left out. */
export type Content = Node | string | false | undefined;

/** Replaces what an element holds. What is the same stays, which spares its layout and keeps a selection in it. */
export function fill(element: Element, ...content: Content[]): void {
  const nodes = content.filter((one) => one !== false && one !== undefined);
  const olds = [...element.childNodes];
  nodes.forEach((one, index) => {
    const [node, old] = [typeof one === 'string' ? new Text(one) : one, olds[index]];
    if (!old) element.append(node);
    else if (!old.isEqualNode(node)) old.replaceWith(node);
  });
  for (const old of olds.slice(nodes.length)) old.remove();
}

function build<E extends Element>(element: E, attributes: Attributes, content: Content[]): E {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) element.setAttribute(name, String(value));
  }
  element.append(...content.filter((one) => one !== false && one !== undefined));
  return element;
}

/** An HTML element. */
export const html = <Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...content: Content[]
): HTMLElementTagNameMap[Tag] => build(document.createElement(tag), attributes, content);

/** An SVG element. */
export const svg = (tag: string, attributes: Attributes = {}, ...content: Content[]): SVGElement =>
  build(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, content);

/** A run of text with a class. */
export const span = (kind: string, ...content: Content[]): HTMLElement => html('span', { class: kind }, ...content);

/** A button that submits nothing, also inside a form. */
export function button(label: string, act: () => void): HTMLButtonElement {
  const element = html('button', { type: 'button' }, label);
  element.addEventListener('click', act);
  return element;
}
