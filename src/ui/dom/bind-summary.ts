import { allOf, requireInternals, summarised, summaryEntries, boundFormOf } from '../binding/index.js';
import type { SummaryEntry, Unbind } from '../binding/index.js';
import type { AnyDefinition } from '../../index.js';
import type { FormArgument } from '../../core/internal/connector.js';
import { arrange } from './arrange.js';
import { attributesOf, expectElement, idOf } from './attributes.js';
import { watch } from './one-way.js';

function itemFor(document: Document, { message, href, focus }: SummaryEntry): HTMLElement {
  const item = document.createElement('li');
  item.append(
    href ? Object.assign(document.createElement('a'), { href, textContent: message, onclick: focus }) : message,
  );
  return item;
}

/**
 * Lists the errors after a failed submit, each as a link to its control, in a `<ul>` that it adds to the element. The
 * element is hidden while there are none.
 */
export function bindSummary<D extends AnyDefinition>(element: HTMLElement, form: FormArgument<D>): Unbind {
  expectElement(element, 'bindSummary');
  requireInternals(form);
  const { write, restore } = attributesOf(element);
  write('data-summary', true);
  write('tabindex', element.getAttribute('tabindex') ?? -1);
  const list = element.appendChild(element.ownerDocument.createElement('ul'));
  let items = new Map<string, HTMLElement>();
  function show(): void {
    const old = items;
    // An entry that stays keeps its element, so that a link is not replaced between the press and the click.
    items = new Map(
      summaryEntries(form, summarised(form.get()), idOf).map((entry) => {
        const key = JSON.stringify(entry);
        return [key, old.get(key) ?? itemFor(element.ownerDocument, entry)];
      }),
    );
    arrange(list, old.values(), [...items.values()]);
    write('hidden', !items.size);
  }
  return allOf([
    restore,
    () => list.remove(),
    watch(form, summarised, show),
    boundFormOf(form).targetChanges.subscribe(show).unsubscribe,
  ]);
}
