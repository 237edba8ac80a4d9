// The events, and what the chosen one did.
import type { Censor } from '../secrets/censor.js';
import { count, notesOn, showEvent, type Note } from '../format/show.js';
import { fill, html, span } from './dom.js';
import { Rows } from './rows.js';
import type { Source, Step } from './source.js';

const MOST = 40;

const item = ({ kind, subject, text, detail }: Note): HTMLElement =>
  html('li', {}, span(kind === 'state' ? 'muted' : 'name', subject), ' ', span(kind, text), detail && ` ${detail}`);

/** The timeline. `choose` gets a position. */
export function timelineView(choose: (position: number) => void, redraw: () => void) {
  let first = 0;
  let shown: { source?: Source; news?: string } = {};
  const rows = new Rows('listbox', 'Timeline', (index) => choose(first + index), redraw);
  const tally = span('muted');
  const effects = html('div', { class: 'scroll effects', role: 'group', 'aria-label': 'What changed', tabindex: 0 });
  const head = html('div', { class: 'head' }, span('label', 'Timeline'), tally);
  return {
    element: html('div', { class: 'pane timeline' }, head, rows.element, effects),
    /** Makes room for a source's events, and gives the positions that will be drawn. */
    prepare(source: Source, position: number, follows: boolean): number[] {
      first = source.first;
      rows.resize(source.last - first + 1, position - first);
      // Only when there is news, so that people can scroll back.
      const news = `${first} ${source.last} ${follows}`;
      if (source !== shown.source || (follows && news !== shown.news)) rows.reveal(position - first);
      shown = { source, news };
      return rows.visible().map((index) => first + index);
    },
    show(source: Source, censor: Censor, chosen: Step | undefined): void {
      const size = source.last - first;
      fill(tally, first ? `the last ${size} of ${source.last} events` : count(size, 'event'));
      rows.draw((index) => {
        const step = index ? source.step(first + index, censor) : undefined;
        const news = step && notesOn(step).find(({ kind }) => kind !== 'cleared');
        return html(
          'div',
          { role: 'option', 'aria-posinset': index + 1, 'aria-setsize': size + 1 },
          span('number', String(first + index)),
          span('name', step ? showEvent(step.type, step.path) : 'start'),
          span('value', news?.text),
          step && span('time', `${(step.at / 1000).toFixed(1)}s`),
        );
      });
      const notes = chosen ? notesOn(chosen) : [];
      const empty = chosen
        ? 'No value, issue or state changed.'
        : 'Use the form, then choose an event to see what it did.';
      fill(
        effects,
        notes.length ? html('ul', {}, ...notes.slice(0, MOST).map(item)) : html('p', { class: 'muted' }, empty),
        notes.length > MOST && html('p', { class: 'muted' }, `And ${notes.length - MOST} more.`),
      );
    },
  };
}
