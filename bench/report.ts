// The figures as Markdown.
import { workloads } from './workloads.js';

/** By workload, then by a peer's name or by our number of fields. */
export type Results = Record<string, Record<string, number>>;

/** The peers, by the names that `--peers` takes. */
export const PEERS: Record<string, string> = {
  rhf: 'React Hook Form',
  'rhf-uncontrolled': 'RHF, uncontrolled',
  formily: 'Formily',
  'formily-unobserved': 'Formily, no observers',
  tanstack: 'TanStack Form',
  'final-form': 'Final Form',
};

const SIZES = ['100', '1000', '10000'];

const figure = (value: number | undefined) =>
  value === undefined ? '–' : value.toLocaleString('en', { maximumSignificantDigits: value < 100 ? 2 : 3 });

const table = (head: readonly string[], rows: readonly string[][]) =>
  [head, head.map((_, index) => (index ? '--:' : '---')), ...rows]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');

const ratio = (a: number | undefined, b: number | undefined) => (a && b ? a / b : undefined);

function againstFastest(figures: Record<string, number>) {
  const times = Object.keys(PEERS).flatMap((peer) => figures[peer] ?? []);
  return times.length ? ratio(figures['1000'], Math.min(...times)) : undefined;
}

/** Figures of one process, each over another. */
function ratios(results: Results): string[][] {
  const rows: [title: string, workload: string, over: string, under: string][] = [
    ['Keystroke, against our chart with an empty model', 'keystroke', '1000', 'floor'],
    ['Keystroke, against a bare XState event', 'keystroke', '1000', 'bare'],
    ['Keystroke, against Formily with no observers', 'keystroke', '1000', 'formily-unobserved'],
    ['Keystroke, against uncontrolled React Hook Form', 'keystroke', '1000', 'rhf-uncontrolled'],
    ['Keystroke in the first row, 10,000 fields against 100', 'first-row', '10000', '100'],
    ['Keystroke under a computed total of 1,000 rows, against a plain one', 'total', '10000', 'plain'],
    ['Keystroke under `uniqueBy` on 1,000 rows, against a plain one', 'unique', '10000', 'plain'],
    ['A post with an async rule on each row, 3,000 rows against 300', 'server', '3000', '300'],
    ['The same with 10,000 rows, against a sync rule', 'server', '10000', 'sync'],
    ['Checking a posted Zod form of 20 fields, against Conform', 'post', 'formchart', 'conform'],
    ['A batch that types into 300 new rows, against one `update`', 'paste', '300', 'update'],
    ['The same batch with 1,200 rows, against 300', 'paste', '1200', '300'],
    ['A small React and Zod page to its first render, against React Hook Form', 'start', 'formchart', 'rhf'],
    ['Creating a form, against React Hook Form', 'create', '1000', 'rhf'],
    ['Creating the first form of a process, against React Hook Form', 'cold', '1000', 'rhf'],
    ['Script time for a key in React, against React Hook Form', 'paint', 'formchart.script', 'rhf.script'],
  ];
  return rows.flatMap(([title, workload, over, under]) => {
    const seen = ratio(results[workload]?.[over], results[workload]?.[under]);
    return seen ? [[title, figure(seen)]] : [];
  });
}

/** The sections of the report for which there are results. */
export function report(results: Results): string {
  const { keystroke, memory, paint } = results;
  const timed = Object.entries(workloads).flatMap(([name, { title }]) =>
    results[name] ? [{ title, figures: results[name] }] : [],
  );
  const peers = Object.keys(PEERS).filter((peer) => timed.some(({ figures }) => peer in figures));
  const compared = timed.filter(({ figures }) => againstFastest(figures));
  const ratioRows = ratios(results);
  const sections = [
    ratioRows.length > 0 && ['### Ratios', table(['Time of', 'Ratio'], ratioRows)],
    compared.length > 0 && [
      '### Beside other libraries',
      'In µs, at 1,000 fields. The last column is our time over that of the fastest peer: above 1, we lose.',
      table(
        ['Workload', 'formchart', ...peers.map((peer) => PEERS[peer]!), 'Ratio'],
        compared.map(({ title, figures }) => [
          title,
          ...['1000', ...peers].map((key) => figure(figures[key])),
          figure(againstFastest(figures)),
        ]),
      ),
    ],
    timed.length > 0 && [
      '### As a form grows',
      `In µs, for formchart.${keystroke ? ` A bare XState event takes ${figure(keystroke.bare)}, and one in our chart with an empty model ${figure(keystroke.floor)}.` : ''}`,
      table(
        ['Workload', '100 fields (10 rows)', '1,000 (100 rows)', '10,000 (1,000 rows)'],
        timed.map(({ title, figures }) => [title, ...SIZES.map((size) => figure(figures[size]))]),
      ),
    ],
    memory && [
      '### Memory',
      `A field with its connector and one subscriber holds ${figure(memory['1000'])} bytes in a form of 1,000, and ` +
        `${figure(memory['10000'])} in a form of 10,000. Over a million keystrokes the heap changes by ` +
        `${figure(memory.growth! / 1000)} kB.`,
    ],
    paint && [
      '### Key press to paint',
      'In ms, in Chromium, on a React page of 1,000 inputs.',
      table(
        ['Page', 'Script, median', 'To paint, median', 'To paint, 95th percentile'],
        Object.entries({ formchart: 'formchart', rhf: PEERS.rhf! }).map(([page, title]) => [
          title,
          ...['script', 'median', 'p95'].map((key) => figure(paint[`${page}.${key}`])),
        ]),
      ),
    ],
  ];
  return sections.flatMap((section) => section || []).join('\n\n');
}
