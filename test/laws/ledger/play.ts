// Plays the same steps on a form and on the ledger, and compares them after each.
import * as fc from 'fast-check';
import { createForm } from 'formchart';
import { setImmediate as promisesSettled } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { syncIssuesOf } from '../agreement.js';
import { kept, within, type Blueprint } from '../blueprint.js';
import { define } from '../define.js';
import { blueprints } from '../generate.js';
import { droppableIn, withoutField } from '../new-shapes.js';
import { Random } from '../random.js';
import { declared, reference } from '../reference.js';
import { describeRun, show, shrink, type Run, type Step } from '../steps.js';
import { fieldsOf, find, namesOf, Unspecified, valueOf } from './copy.js';
import { drawStep, drawValue } from './draw.js';
import { Ledger } from './ledger.js';
import { show as textOf, textsFor } from './texts.js';

type Start = { values?: unknown; history?: number };

interface Outcome {
  run: Run<Start>;
  fault?: { about: string; detail: string };
  /** Why the run ended early. */
  unspecified?: string;
}

class Mismatch extends Error {}

function compare(about: string, actual: unknown, expected: unknown, where = 'the form') {
  if (isDeepStrictEqual(actual, expected)) return;
  throw new Mismatch(`${about} of ${where} is ${show(actual)}, but should be ${show(expected)}.`, { cause: about });
}

/** The docs do not say whether a conflict is listed inside a row that is one itself. */
function outermost(conflicts: { path: string; mine: unknown }[]) {
  const isInside = (path: string) =>
    conflicts.some((outer) => outer.mine && outer.path !== path && within(path, outer.path));
  return conflicts
    .filter(({ path }) => !isInside(path))
    .map(show)
    .sort();
}

function compareStates(form, ledger: Ledger, rowsByKey: Map<string, string>) {
  const state = form.get();
  const { conflicts, ...expected } = ledger.expected();
  for (const [name, value] of Object.entries(expected)) compare(name, state[name], value);
  compare('conflicts', outermost(state.conflicts), outermost(conflicts));
  ledger.adopt(state.editing);
  compare('editing', state.editing, ledger.open);
  for (const { path, address, copy } of fieldsOf(ledger.now).slice(1)) {
    const field = form.field(path).get();
    const where = `'${path}'`;
    if (!ledger.isUnpaired(address)) compare('dirty', field.dirty, ledger.isDirty(address), where);
    compare('editing', field.editing, !!ledger.editAt(path), where);
    if (textsFor(copy.part).length && !path.endsWith('tag'))
      compare('text', field.text.replace(/\s/g, ' '), copy.text ?? textOf(copy.value), where);
    // A key stands for one row, for ever.
    const keys = field.keys ?? [];
    keys.forEach((key, index) => rowsByKey.has(key) || rowsByKey.set(key, namesOf(copy)[index]!));
    if (copy.part.item)
      compare(
        'rows',
        keys.map((key) => rowsByKey.get(key)),
        namesOf(copy),
        where,
      );
  }
}

async function play(
  create: typeof createForm,
  { blueprint, start }: Omit<Run<Start>, 'steps'>,
  next: (ledger: Ledger, taken: Step[]) => Step | undefined,
): Promise<Outcome> {
  const run: Run<Start> = { blueprint, start, steps: [] };
  let server;
  const errors: unknown[] = [];
  const onSave = (values, { accept }) => new Promise((succeed, fail) => (server = { values, accept, succeed, fail }));
  const onError = (error) => errors.push(error);
  const form = create(define(blueprint), {
    ...start,
    labels: blueprint.labels,
    locale: 'en-US',
    onSave,
    onSubmit: onSave,
    onError,
  });
  let current = blueprint;
  const ledger = new Ledger({ kind: 'group', fields: blueprint.fields }, start.values, start.history ?? 100);
  const rowsByKey = new Map<string, string>();

  const declarations = kept(declared);
  const model = () => reference(declarations(current), valueOf(ledger.now));

  function isValid(path: string) {
    const { isActive, issues } = model();
    const hasError = ({ path: at, copy }) =>
      within(at, path) && isActive(at) && (copy.unreadable || issues(at).some((issue) => issue.startsWith('error')));
    return !fieldsOf(ledger.now).some(hasError);
  }

  const canEnd = (path: string) => !(path ? ledger.editAt(path) : ledger.open) || isValid(path);

  function redefine(without: string | undefined) {
    const before = fieldsOf(ledger.now).map(({ path, address }) => ({ path, address, field: form.field(path) }));
    current = without ? withoutField(blueprint, without) : blueprint;
    ledger.redefine({ kind: 'group', fields: current.fields });
    form.redefine(define(current));
    for (const { path, address, field } of before) {
      if (find(ledger.now, address)) compare('keeping the connector', form.field(path) === field, true, `'${path}'`);
      compare('removed', field.get().removed, !find(ledger.now, address), `'${path}'`);
    }
  }

  function compareIssues() {
    const { issues } = model();
    for (const { path } of fieldsOf(ledger.now).filter(({ copy }) => !copy.unreadable)) {
      compare('issues', syncIssuesOf(form.field(path).get()).sort(), issues(path).toSorted(), `'${path}'`);
    }
  }

  async function take({ do: name, path, args = [] }: Step) {
    const hidesText = () => fieldsOf(ledger.now).some(({ path: at, copy }) => copy.unreadable && !model().isActive(at));
    if (/endEdit|succeed/.test(name) && hidesText()) throw new Unspecified('Inactive, unreadable text is committed.');
    if (name === 'redefine') return redefine(args[0]?.without);
    const target = path ? form.field(path) : form;
    if (name === 'endEdit') {
      const ends = canEnd(path ?? '');
      compare('endEdit()', target.endEdit(), ends);
      return ends && ledger.endEdit(path);
    }
    if (name === 'submit') ledger.dropOutdatedText();
    if (name === 'submit' && !isValid(''))
      return (form.submit(), compare('submitStatus', form.get().submitStatus, 'invalid'));
    if (name === 'refuse') {
      ledger.refuse();
      form.configure({ lastResult: { valid: false, errors: { '': 'Refused.' } } });
      return form.clearErrors();
    }
    ledger[name](...(path ? [path] : []), ...args);
    if (name !== 'succeed' && name !== 'fail') target[name](...structuredClone(args));
    else {
      if (args.length) server.accept(structuredClone(args[0]));
      server[name]();
      await promisesSettled();
    }
    if (name === 'save') compare('the values sent', server.values, valueOf(ledger.now));
  }

  try {
    compare('the start', form.get().values, valueOf(ledger.now));
    for (let step; (step = next(ledger, run.steps));) {
      run.steps.push(step);
      await take(step);
      ledger.settle();
      compare('onError', errors, []);
      compareStates(form, ledger, rowsByKey);
      compareIssues();
    }
    return { run };
  } catch (error) {
    if (error instanceof Unspecified) return { run, unspecified: error.message };
    return {
      run,
      fault:
        error instanceof Mismatch
          ? { about: `${error.cause}`, detail: error.message }
          : { about: error.message, detail: error.stack },
    };
  } finally {
    form.stop();
  }
}

/** No callback throws, and a record is a list like any other, since the ledger never edits the key of a row. It keeps no undeclared keys. */
const plain = (blueprint: Blueprint): Blueprint =>
  JSON.parse(
    JSON.stringify(blueprint, (key, value) => (/^(throws|record|unknownKeys)$/.test(key) ? undefined : value)),
  );

const RUNS = 5;
const STEPS = 30;

/** Holds the form of a seed to the ledger. It throws the smallest run that it finds to differ. */
export async function checkLedger(seed: number, create = createForm) {
  const [drawn] = await fc.sample(blueprints(['rule', 'active']), { seed, numRuns: 1 });
  const blueprint = plain(drawn!);
  const random = new Random(seed);
  const outcomes: Outcome[] = [];
  while (outcomes.length < RUNS) {
    const values = drawValue(random, { kind: 'group', fields: blueprint.fields });
    const start = { values, ...(random.oneIn(5) && { history: 2 }) };
    const outcome = await play(create, { blueprint, start }, (ledger, taken) =>
      taken.length < STEPS ? drawStep(random, ledger, taken.at(-1), droppableIn(blueprint)) : undefined,
    );
    outcomes.push(outcome);
    if (!outcome.fault) continue;
    const { run, fault } = await shrink(outcome, async (smaller: Run<Start>) => {
      const again = await play(create, smaller, (_, taken) => smaller.steps[taken.length]);
      return again.fault?.about === outcome.fault!.about ? again : undefined;
    });
    const message = ['The form differs from the ledger.', ...describeRun(run), fault!.detail].join('\n');
    throw Object.assign(new Error(message), { law: 'the ledger' });
  }
  return outcomes;
}
