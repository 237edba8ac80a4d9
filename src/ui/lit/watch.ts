// Directives that render a part of a template again by themselves, without their element.
import { directive, PartType, type ChildPart, type DirectiveResult, type Part, type PartInfo } from 'lit/directive.js';
import { allOf, controlState, expectSource, requireInternals } from '../binding/index.js';
import type { AnyField, AnyState, Readable, Unbind } from '../binding/index.js';
import { markMessage } from '../dom/bind-message.js';
import type { Source } from '../../index.js';
import { BindingDirective } from './binding.js';

type Inputs = [source: Readable<unknown>, render: (state: never) => unknown, start?: (part: Part) => Unbind];

class WatchDirective extends BindingDirective {
  #render: Inputs[1] | undefined;
  #shown: unknown;

  render(...[source, render]: Inputs): unknown {
    this.#render = render;
    return render((this.#shown = source.get()) as never);
  }

  override update(part: Part, [source, render, start]: Inputs): unknown {
    this.keep([source], () => allOf([...(start ? [start(part)] : []), this.#follow(source)]));
    return this.render(source, render);
  }

  #follow(source: Readable<unknown>): Unbind {
    let isFollowing = true;
    const show = () => {
      if (isFollowing && source.get() !== this.#shown) this.setValue(this.render(source, this.#render!));
    };
    // Later, because a source may change in the middle of a render, as when a control that goes writes its typing.
    const subscription = source.subscribe(() => queueMicrotask(show));
    show();
    return allOf([() => (isFollowing = false), () => subscription.unsubscribe()]);
  }
}

class MessageDirective extends WatchDirective {
  constructor(part: PartInfo) {
    super(part);
    if (part.type !== PartType.CHILD)
      throw new TypeError('message() goes inside an element: <p>${message(field)}</p>.');
  }
}

/** Renders what a function makes of a source's state, and renders only that again when the state changes. */
export function watch<State>(source: Readable<State>, render: (state: State) => unknown): DirectiveResult {
  expectSource(source);
  return directive(WatchDirective)(source, render);
}

/** `<p>${message(field)}</p>` shows the field's first shown issue, and has its controls refer to the element. */
export function message(field: Source<AnyState>): DirectiveResult {
  requireInternals(field);
  function mark(part: Part): Unbind {
    const parent = (part as ChildPart).parentNode;
    if (parent instanceof Element) return markMessage(parent, field as AnyField);
    throw new TypeError('message() needs an element of its own around it: <p>${message(field)}</p>.');
  }
  const text = ({ shownIssues }: AnyState) => shownIssues[0]?.message ?? '';
  return directive(MessageDirective)(controlState(field as AnyField), text, mark);
}
