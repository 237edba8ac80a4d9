// What is timed. Each workload checks, outside the timed part, that the library did the work.
import { equal, ok } from 'node:assert/strict';
import {
  pathsOf,
  Probe,
  rowOf,
  rowsIn,
  valueAt,
  valuesOf,
  type Driver,
  type Library,
  type Scenario,
} from './scenario.js';

/** One operation that can be repeated. Only `run` is timed. */
export interface Trial {
  prepare?(): unknown;
  run(): unknown;
  check(): void;
}

/** A row of the report. */
export interface Workload {
  readonly title: string;
  readonly scenario: Omit<Scenario, 'fields'>;
  /** The peers have no counterpart. */
  readonly alone?: boolean;
  /** A plain keystroke in a form of the same size is measured beside it. */
  readonly beside?: boolean;
  /** The numbers of fields that we are measured at, if not all three. */
  readonly sizes?: readonly number[];
  /** Gives no trial if the library cannot do it. */
  start(library: Library, scenario: Scenario): Promise<Trial | undefined>;
}

interface Bench {
  readonly form: Driver;
  readonly probe: Probe;
  readonly scenario: Scenario;
  /** A field in the middle of the form, or in its first row. */
  readonly path: string;
}

const onForm =
  (make: (bench: Bench) => Trial | undefined): Workload['start'] =>
  async (library, scenario) => {
    const probe = new Probe();
    const form = library(scenario, valuesOf(scenario), probe);
    // Not every library validates on loading.
    if (scenario.blank) await form.validate();
    return make({ form, probe, scenario, path: pathsOf(scenario)[(scenario.firstRow ? 0 : scenario.fields / 2) + 5]! });
  };

/** Gives a function that fails unless a count has risen by `least` since it was last called. */
function rising(count: () => number, what: string, least = 1) {
  let last = count();
  return () => {
    ok(count() - last >= least, `Too few ${what}: ${count() - last}, of ${least}.`);
    last = count();
  };
}

const keystroke = onForm(({ form, probe, path, scenario }) => {
  const type = form.typist(path);
  const ruleRan = rising(
    () => (scenario.extra === 'row' || scenario.extra === 'total' ? probe.rowRules : probe.rules),
    'rule calls',
  );
  let count = 0;
  let text = '';
  return {
    prepare: () => void (text = `typed ${count++}`),
    run: () => type(text),
    check() {
      equal(valueAt(form.values(), path), text);
      ruleRan();
    },
  };
});

const flip = onForm(({ form, probe, path, scenario }) => {
  const type = form.typist(path);
  const told = rising(() => probe.notices, 'notices');
  const other = pathsOf(scenario)[1]!;
  let blank = !!scenario.blank;
  return {
    prepare: () => void (blank = !blank),
    run: () => type(blank ? '' : 'a'),
    check() {
      equal(form.hasError(path), blank);
      equal(form.hasError(other), !!scenario.blank);
      told();
    },
  };
});

const create: Workload['start'] = async (library, scenario) => {
  let values = valuesOf(scenario);
  let form: Driver;
  return {
    prepare: () => void (values = valuesOf(scenario)),
    run: () => void (form = library(scenario, values, new Probe())),
    check: () => equal(rowsIn(form.values()).length, scenario.fields / 10),
  };
};

const head = (form: Driver) => rowsIn(form.values())[0]!.f1;

const insert = onForm(({ form, scenario }) => {
  let runs = 0;
  return {
    prepare: () => runs++ && form.remove(),
    run: () => form.insert(rowOf('new')),
    check() {
      equal(head(form), 'new');
      equal(rowsIn(form.values()).length, scenario.fields / 10 + 1);
    },
  };
});

const remove = onForm(({ form }) => ({
  prepare: () => form.insert(rowOf('new')),
  run: () => form.remove(),
  check: () => equal(head(form), 'text 0'),
}));

const move = onForm(({ form }) => {
  let moves = 0;
  return { run: () => form.move(), check: () => equal(head(form), `text ${++moves % 2}`) };
});

const validate = onForm(({ form, probe, scenario }) => ({
  run: () => form.validate(),
  check: rising(() => probe.rules, 'rule calls', scenario.fields),
}));

const validateAsync: Workload['start'] = async (library, scenario) => {
  const probe = new Probe();
  let form: Driver;
  return {
    // A new form each time, because a check that has its answer is not repeated.
    prepare: () => void (form = library(scenario, valuesOf(scenario), probe)),
    run: () => form.validate(),
    check: rising(() => probe.asyncRules, 'async rule calls', scenario.fields),
  };
};

const cancel = onForm(({ form, path }) => {
  const first = valueAt(form.values(), path);
  return {
    prepare: () => form.typist(path)('typed'),
    run: () => form.cancel(),
    check: () => equal(valueAt(form.values(), path), first),
  };
});

const refresh = onForm(({ form, scenario, path }) => {
  let count = 0;
  let values = valuesOf(scenario);
  return (
    form.refresh && {
      prepare: () => void (values = valuesOf(scenario, `news ${count++}`)),
      run: () => form.refresh!(values),
      check: () => equal(valueAt(form.values(), path), valueAt(values, path)),
    }
  );
});

const rows = { layout: 'rows' } as const;

/** By the name that the command takes. */
export const workloads: Record<string, Workload> = {
  keystroke: { title: 'Keystroke', scenario: rows, start: keystroke },
  'first-row': {
    title: 'Keystroke in the first row',
    scenario: { ...rows, firstRow: true },
    alone: true,
    start: keystroke,
  },
  flat: { title: 'Keystroke, one flat group', scenario: { layout: 'flat' }, start: keystroke },
  flip: { title: 'Keystroke that flips an error', scenario: rows, start: flip },
  'flip-invalid': { title: 'The same, all others invalid', scenario: { ...rows, blank: true }, start: flip },
  'row-rule': { title: 'Keystroke, rule across each row', scenario: { ...rows, extra: 'row' }, start: keystroke },
  unique: {
    title: 'Keystroke under `uniqueBy`',
    scenario: { ...rows, extra: 'unique' },
    alone: true,
    beside: true,
    start: keystroke,
  },
  total: {
    title: 'Keystroke under a computed total',
    scenario: { ...rows, extra: 'total' },
    alone: true,
    beside: true,
    start: keystroke,
  },
  create: { title: 'Define, create and subscribe', scenario: rows, start: create },
  insert: { title: 'Insert a row at the head', scenario: rows, start: insert },
  remove: { title: 'Remove the row at the head', scenario: rows, start: remove },
  move: { title: 'Move the row at the head', scenario: rows, start: move },
  validate: { title: 'Validate all', scenario: rows, start: validate },
  async: {
    title: 'Validate all, async rules',
    scenario: { ...rows, extra: 'async' },
    alone: true,
    start: validateAsync,
  },
  cancel: { title: 'Cancel one change', scenario: rows, start: cancel },
  refresh: { title: 'Refresh every field', scenario: rows, start: refresh },
};
