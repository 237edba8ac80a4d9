// The explanation of the chosen field.
import { pathOf, type Place } from '../../../core/internal/tree.js';
import { blockersIn, summarize } from '../explain/explain.js';
import { reasonsAt, type Reason } from '../explain/reasons.js';
import { showPath } from '../format/show.js';
import { fill, html, span } from './dom.js';
import type { FormView } from './fields.js';

const MOST = 40;

const item = ({ kind, path, text }: Reason): HTMLElement =>
  html('li', {}, html('div', {}, span(`badge ${kind}`, kind), span('name', showPath(path))), text);

/** The pane that says why. */
export function whyView() {
  const subject = span('muted');
  const body = html('div', { class: 'scroll', role: 'group', 'aria-label': 'Why', tabindex: 0 });
  return {
    element: html('div', { class: 'pane why' }, html('div', { class: 'head' }, span('label', 'Why'), subject), body),
    show(view: FormView | undefined, place: Place | undefined): void {
      if (!view || !place) {
        fill(subject);
        return fill(body, html('p', { class: 'verdict' }, 'The replay did not get as far as this event.'));
      }
      const { setup, snapshot, censor } = view;
      const reasons = reasonsAt(setup, snapshot, censor, place);
      const blockers = blockersIn(reasons);
      const others = reasons.filter(({ blocks }) => !blocks);
      const refusals = others.filter(({ kind }) => kind === 'error');
      const all = [
        ...new Set([...blockers.filter(({ kind }) => kind === 'error'), ...refusals, ...blockers, ...others]),
      ];
      const hasFailed = refusals.length > 0 || (!place.parent && snapshot.value.submit === 'failed');
      const tone =
        hasFailed || blockers.some(({ kind }) => kind === 'error') ? 'error' : blockers.length ? 'pending' : 'good';
      fill(subject, place.parent ? showPath(pathOf(snapshot.context.tree, place)) : 'the whole form');
      fill(
        body,
        html('p', { class: `verdict ${tone}` }, summarize(snapshot, censor, place, blockers)),
        html('ul', {}, ...all.slice(0, MOST).map(({ tell }) => item(tell()))),
        all.length > MOST &&
          html('p', { class: 'muted' }, `And ${all.length - MOST} more. Choose a field to see its own.`),
      );
    },
  };
}
