// The figures as Markdown.
import { workloads } from './workloads.js';

/** By workload, then by a peer's name or by our number of fields. */
export type Results = Record<string, Record<string, number>>;

/** The peers, by the names that `--peers` takes. */
export const PEERS: Record<string, string> = {
  rhf: 'React Hook Form',
  'rhf-uncontrolled': 'RHF, uncontrolled',
  formily: 'Formily',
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

function againstFastest(figures: Record<string, number> | undefined, except?: string) {
  const times = Object.keys(PEERS).flatMap((peer) => (peer === except ? [] : (figures?.[peer] ?? [])));
  return times.length ? ratio(figures!['1000'], Math.min(...times)) : undefined;
}

const growth = (figures: Record<string, number>) =>
  Math.max(ratio(figures['1000'], figures['100']) ?? 0, ratio(figures['10000'], figures['1000']) ?? 0);

function targets({ keystroke, flat, create, memory, ...others }: Results): string[][] {
  const rows: [string, number | undefined, number][] = [
    ['Keystroke, against the fastest peer', againstFastest(keystroke), 1],
    ['Keystroke, against the fastest that tells of values', againstFastest(keystroke, 'rhf-uncontrolled'), 1],
    ['Keystroke, against a bare XState event', ratio(keystroke?.['1000'], keystroke?.bare), 3],
    ['Keystroke, 10,000 fields against 100', ratio(keystroke?.['10000'], keystroke?.['100']), 2],
    ...['rhf', 'rhf-uncontrolled'].flatMap((peer): typeof rows => [
      [`Flat keystroke, against ${PEERS[peer]}`, ratio(flat?.['1000'], flat?.[peer]), 1.25],
      [`Creating, against ${PEERS[peer]}`, ratio(create?.['1000'], create?.[peer]), 1],
    ]),
    ...Object.entries(others).flatMap(([name, figures]): typeof rows =>
      name in workloads ? [[`Ten times the fields: ${workloads[name]!.title}`, growth(figures), 15]] : [],
    ),
    ['Memory for a field, 10,000 fields against 1,000', ratio(memory?.['10000'], memory?.['1000']), 1.25],
  ];
  return rows.flatMap(([title, seen, most]) =>
    seen ? [[title, figure(seen), String(most), seen <= most ? 'met' : '**missed**']] : [],
  );
}

/** The sections of the report for which there are results. */
export function report(results: Results): string {
  const { keystroke, memory, paint } = results;
  const timed = Object.entries(workloads).flatMap(([name, { title }]) =>
    results[name] ? [{ title, figures: results[name] }] : [],
  );
  const peers = Object.keys(PEERS).filter((peer) => timed.some(({ figures }) => peer in figures));
  const compared = timed.filter(({ figures }) => againstFastest(figures));
  const met = targets(results);
  const sections = [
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
      `In µs, for formchart.${keystroke ? ` A bare XState event takes ${figure(keystroke.bare)}.` : ''}`,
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
    met.length > 0 && ['### Targets', table(['Ratio', 'Measured', 'At most', 'Verdict'], met)],
  ];
  return sections.flatMap((section) => section || []).join('\n\n');
}
