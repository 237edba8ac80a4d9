import type { AnyStateMachine } from 'xstate';
import type { AnyDefinition } from '../../../index.js';
import type { FormArgument } from '../../../core/internal/connector.js';
import { Journal } from '../record/journal.js';
import type { RecordOptions } from '../record/record.js';
import { escapeControls } from '../format/show.js';
import type { Trace } from '../format/trace-types.js';
import { connectionOf } from '../tree/visit.js';
import { chartView } from './chart.js';
import { button, fill, html, span } from './dom.js';
import { fieldsView } from './fields.js';
import { liveSource, openedSource } from './source.js';
import { styles } from './styles.js';
import { timelineView } from './timeline.js';
import { whyView } from './why.js';

function download(trace: Trace): void {
  const href = URL.createObjectURL(new Blob([JSON.stringify(trace)], { type: 'application/json' }));
  html('a', { href, download: `${trace.form}.trace.json` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Puts a panel in a shadow root of its own, so that neither its styles nor its events meet the page's. */
function hostOf(panel: HTMLElement): HTMLElement {
  const host = html('div', { 'data-formchart-inspector': '' });
  const shadow = host.attachShadow({ mode: 'open' });
  // A constructed sheet, which a content security policy allows where it forbids a style element.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(styles);
  shadow.adoptedStyleSheets = [sheet];
  shadow.append(panel);
  for (const type of ['input', 'change']) panel.addEventListener(type, (event) => event.stopPropagation());
  return host;
}

/**
 * Adds a panel to an element: the form's statechart, its fields, why each is as it is, and a timeline of its events.
 * The panel only looks. `stop` takes it away.
 */
export function mountInspector<D extends AnyDefinition>(
  form: FormArgument<D>,
  element: Element,
  options?: RecordOptions,
): { readonly stop: () => void } {
  const connection = connectionOf(form, 'mountInspector');
  if (typeof element?.append !== 'function') throw new TypeError('mountInspector() takes a form, then an element.');
  const journal = new Journal(connection, options?.limit, redraw);
  const live = liveSource(journal);
  let source = live;
  let fileName = '';
  /** The position on the timeline, or none to follow its end. */
  let chosen: number | undefined;
  let frame: number | undefined;
  let stopped = false;

  function redraw(): void {
    if (!stopped) frame ??= requestAnimationFrame(draw);
  }

  const chart = chartView((connection.actor as unknown as { logic: AnyStateMachine }).logic);
  const fields = fieldsView(redraw);
  const why = whyView();
  const timeline = timelineView((position) => {
    chosen = position;
    redraw();
  }, redraw);
  const mode = html('span', { role: 'status' });
  const notice = html('p', { class: 'notice', role: 'alert' });

  function goLive(): void {
    [source, chosen] = [live, undefined];
    fill(notice);
    redraw();
  }
  const back = button('Back to live', () => {
    goLive();
    // The button is about to be hidden.
    timeline.element.querySelector<HTMLElement>('.rows')!.focus();
  });

  const picker = html('input', { type: 'file', accept: '.json,application/json', hidden: '' });
  picker.addEventListener('change', async () => {
    const file = picker.files?.[0];
    if (!file) return;
    try {
      const opened = openedSource(connection.setup, await file.text());
      const { divergence } = opened;
      [source, fileName, chosen] = [
        opened,
        escapeControls(file.name),
        divergence && opened.first + divergence.index + 1,
      ];
      fill(notice, divergence?.message);
    } catch (error) {
      fill(notice, `${escapeControls(file.name)} could not be opened. ${(error as Error).message}`);
    }
    // So that the same file can be chosen again.
    picker.value = '';
    redraw();
  });

  function draw(): void {
    frame = undefined;
    const position = Math.max(source.first, chosen ?? source.last);
    const censor = source.censor(timeline.prepare(source, position, chosen === undefined));
    const step = position > source.first ? source.step(position, censor) : undefined;
    const snapshot = source.snapshotAt(position);
    const changed = new Set([...(step?.changes ?? []), ...(step?.issues ?? [])].map(({ path }) => path));
    const view = snapshot && { setup: source.setup, snapshot, censor, changed };
    chart.show(step?.to ?? snapshot!.value, step?.from ?? snapshot!.value);
    why.show(view, fields.show(view));
    timeline.show(source, censor, step);

    const isLive = source === live && chosen === undefined;
    const when = step ? `After event ${position}` : 'At the start';
    const words = isLive ? 'Live' : source === live ? when : `${when} of ${fileName}`;
    fill(mode, words);
    mode.className = `badge ${isLive ? 'good' : 'warning'}`;
    back.hidden = isLive;
  }

  const name = escapeControls(connection.setup.env.root.shape.form);
  const bar = html(
    'div',
    { class: 'bar' },
    html('strong', {}, 'Inspector'),
    span('name', name),
    mode,
    span('gap'),
    back,
    button('Save trace', () => download(source.trace())),
    button('Open trace', () => picker.click()),
    picker,
  );
  const panes = html('div', { class: 'panes' }, fields.element, why.element, timeline.element);
  const label = `Inspector of the form ${name}`;
  const panel = html('div', { class: 'panel', role: 'group', 'aria-label': label }, bar, notice, chart.element, panes);
  timeline.element.addEventListener('keydown', ({ key }) => key === 'Escape' && source === live && goLive());
  const host = hostOf(panel);
  element.append(host);
  draw();
  return {
    stop() {
      stopped = true;
      journal.stop();
      if (frame !== undefined) cancelAnimationFrame(frame);
      host.remove();
    },
  };
}
