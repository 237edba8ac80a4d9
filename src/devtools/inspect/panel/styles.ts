import { ROW, TALLEST } from './rows.js';

/** The panel's styles. It follows the system's scheme, unless the page sets `color-scheme` on its host. */
export const styles = `
:host {
  all: initial; display: block; color-scheme: light dark; container-type: inline-size;
  --surface: light-dark(#fff, #171a22); --sunken: light-dark(#f5f6f9, #1e222c); --line: light-dark(#e0e3ea, #2d3240);
  --text: light-dark(#1a1d26, #e7e9f0); --muted: light-dark(#5a6172, #a4abbc); --edge: light-dark(#a3a9b7, #5f677b);
  --accent: light-dark(#4b42dd, #a9b3ff); --accent-soft: light-dark(#edefff, #262b4b);
  --good: light-dark(#12663a, #7adca4); --good-soft: light-dark(#e2f6ea, #15301f);
  --warn: light-dark(#7d5000, #f2c56b); --warn-soft: light-dark(#fdf2d6, #352a10);
  --bad: light-dark(#b3202c, #ff9ea4); --bad-soft: light-dark(#fdebec, #3a1a1e);
  --mono: 12px ui-monospace, 'SF Mono', Menlo, Consolas, 'DejaVu Sans Mono', monospace;
}
* { box-sizing: border-box; scrollbar-width: thin; }
[hidden] { display: none !important; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -2px; }
p, ul { margin: 0; padding: 0; list-style: none; }
.panel {
  direction: ltr; overflow: hidden; border: 1px solid var(--line); border-radius: 12px;
  background: var(--surface); color: var(--text); font: 13px/1.45 system-ui, sans-serif;
}
.bar { display: flex; flex-wrap: wrap; align-items: center; gap: 8px; padding: 9px 12px; }
.bar strong { font-size: 14px; }
.gap { flex: 1; }
button, input {
  height: 26px; padding: 0 10px; border: 1px solid var(--edge); border-radius: 6px;
  background: var(--surface); color: inherit; font: inherit;
}
button { cursor: pointer; }
button:hover { background: var(--sunken); }
input { flex: 0 1 200px; min-width: 0; margin-left: auto; }
::placeholder { color: var(--muted); }
.notice { padding: 8px 12px; background: var(--bad-soft); color: var(--bad); white-space: pre-wrap; overflow-wrap: anywhere; }
.notice:empty { padding: 0; }
.label { color: var(--muted); font-size: 11px; font-weight: 600; letter-spacing: 0.06em; text-transform: uppercase; }
.muted { color: var(--muted); }
.name, .value, .number, .time, .effects ul { font: var(--mono); }
.badge {
  flex: none; padding: 0 6px; border-radius: 9px; background: var(--sunken); color: var(--muted);
  font-size: 11px; line-height: 18px; white-space: nowrap;
}
.error { background: var(--bad-soft); color: var(--bad); }
.invalid { background: none; color: var(--bad); }
.warning, .pending, .queued, .conflict, .noOptions { background: var(--warn-soft); color: var(--warn); }
.good { background: var(--good-soft); color: var(--good); }
.dirty, .editing { background: var(--accent-soft); color: var(--accent); }

.chart, .panes { gap: 1px; border-top: 1px solid var(--line); background: var(--line); }
.chart { display: flex; flex-wrap: wrap; }
.heads { position: absolute; width: 0; height: 0; }
.region { position: relative; display: grid; place-items: center; min-width: 0; padding: 10px 10px 0; background: var(--sunken); }
.region .label { position: absolute; top: 8px; left: 12px; }
.region svg { width: 100%; }
g.state { --tone: var(--accent); --soft: var(--accent-soft); }
g[data-state$='.valid'], g[data-state$='.succeeded'] { --tone: var(--good); }
g[data-state$='.invalid'], g[data-state$='.failed'] { --tone: var(--bad); }
g[data-state$='.pendingAsync'], g[data-state$='.validating'], g[data-state$='.waiting'] { --tone: var(--warn); }
g rect { fill: var(--surface); stroke: var(--edge); }
g text { fill: var(--muted); font: var(--mono); font-size: 11px; }
.active rect { fill: var(--tone); stroke: var(--tone); }
.active text { fill: var(--surface); font-weight: 700; }
.outer rect { fill: none; }
.outer.active rect { fill: var(--soft); }
.outer.active text { fill: var(--tone); }
.start, #head { fill: var(--edge); }
#lit-head { fill: var(--accent); }
.arrow { fill: none; stroke: var(--edge); marker-end: url(#head); }
.arrow:hover, .taken { stroke: var(--accent); stroke-width: 1.75; marker-end: url(#lit-head); }

.panes { display: grid; grid-template-columns: minmax(0, 1fr); }
.pane { display: flex; flex-direction: column; height: ${TALLEST + 39}px; background: var(--surface); }
@container (min-width: 640px) {
  .panes { grid-template-columns: repeat(2, minmax(0, 1fr)); }
  .timeline { grid-column: 1 / -1; }
}
@container (min-width: 960px) {
  .panes { grid-template-columns: minmax(0, 9fr) minmax(0, 7fr) minmax(0, 8fr); }
  .timeline { grid-column: auto; }
}
.head {
  display: flex; flex: none; align-items: center; gap: 8px; height: 39px; padding: 0 8px 0 12px;
  overflow: hidden; border-bottom: 1px solid var(--line); white-space: nowrap;
}
.rows, .scroll { flex: 1; min-height: 0; overflow: hidden auto; }
.scroll { padding: 10px 12px; overflow-wrap: anywhere; }
.canvas { position: relative; }
.row {
  position: absolute; inset-inline: 0; display: flex; align-items: center; gap: 4px; height: ${ROW}px;
  padding: 0 8px 0 4px; overflow: hidden; cursor: default; white-space: nowrap;
}
.row:hover { background: var(--sunken); }
.row[aria-selected='true'] { background: var(--accent-soft); }
.rows:focus-visible { outline-width: 1px; outline-offset: -1px; }
.rows:focus-visible [aria-selected='true'] { outline: 2px solid var(--accent); outline-offset: -2px; }
.changed { box-shadow: inset 3px 0 var(--accent); }
.row .name, .row .value { overflow: hidden; text-overflow: ellipsis; white-space: pre; }
.row .name { flex: none; max-width: 65%; }
.row .value { flex: 1; padding-left: 4px; color: var(--muted); }
.twist { display: grid; flex: none; place-items: center; width: 14px; height: 100%; }
[aria-expanded] .twist { cursor: pointer; }
[aria-expanded] .twist::before {
  content: ''; width: 6px; height: 6px; border: solid var(--muted); border-width: 0 1.5px 1.5px 0; rotate: -45deg;
}
[aria-expanded='true'] .twist::before { rotate: 45deg; }
.number { min-width: 26px; padding-right: 6px; text-align: right; }
.number, .time { flex: none; color: var(--muted); }
.verdict { padding: 7px 10px; border-radius: 7px; font-weight: 600; }
.why li, .why ul + p { margin-top: 10px; }
.why li div { display: flex; align-items: baseline; gap: 6px; margin-bottom: 2px; }
.effects { flex: none; height: ${5 * ROW}px; border-top: 1px solid var(--line); background: var(--sunken); }
.effects li { line-height: 20px; }
.effects .value { color: var(--accent); }
.raised, .refused { color: var(--bad); }
.cleared { color: var(--good); }
@media (forced-colors: active) {
  .row[aria-selected='true'] { outline: 1px solid; outline-offset: -1px; }
}
`;
