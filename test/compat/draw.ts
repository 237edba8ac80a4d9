// Draws the start of a run, and each step from what the form holds at that moment.
import { join, OPTIONS, partsIn, stepsOf, valueFor, type Blueprint, type Part } from '../laws/blueprint.js';
import type { Random } from '../laws/random.js';
import type { Step } from '../laws/steps.js';
import type { Side, Start } from './side.js';

const VALUES = {
  text: ['', 'a', 'b', ' a ', 'abc', ' '],
  integer: [null, 0, 1, 2, 3, 1234],
  number: [null, 0, 1.5, 2, -0.25, 1234.5678],
  date: [null, '2024-02-29', '2025-01-01', '1999-12-31'],
  boolean: [false, true],
  choice: [null, ...OPTIONS],
  choices: [[], ['x'], ['y', 'x'], OPTIONS],
};

const TEXTS = {
  text: VALUES.text,
  integer: ['', '1', '2', ' 3', '02', '1,234', '1.5', '4x', '-'],
  number: ['', '1', '1.5', '1,5', '1.50', '2.', '1,234.5', '0.12345', '4x'],
  date: ['', '2024-02-29', '1/2/2025', '1.2.2025', '2025-02-30', '1/'],
  boolean: ['', 'yes', 'false', 'maybe'],
  choice: ['', ...OPTIONS, 'w'],
  choices: ['', 'x', 'x, y', 'w'],
};

const VERDICTS = ['Refused.', { message: 'Doubted.', severity: 'warning' }, ['One.', 'Two.'], undefined];

/** A value for a part. A `loose` one may lack keys, or hold `null` or a value of the wrong type. */
function drawValue(random: Random, part: Part, loose = false): unknown {
  if (loose && random.oneIn(25)) return random.pick([null, null, 'wrong', 7]);
  if (part.item) return Array.from({ length: random.below(4) }, () => drawValue(random, part.item!, loose));
  if (!part.fields) return random.pick(VALUES[part.kind]);
  const names = Object.keys(partsIn(part)).filter(() => !loose || !random.oneIn(4));
  const draw = (name: string) =>
    name === 'tag' ? random.pick(Object.keys(part.fields!)) : drawValue(random, part.fields![name]!, loose);
  return Object.fromEntries(names.map((name) => [name, draw(name)]));
}

/** Values as a server might send them back: mostly the same, with some fields and rows changed or left out. */
function drawNews(random: Random, part: Part, value): unknown {
  if (random.oneIn(part.item || part.fields ? 12 : 3)) return drawValue(random, part, true);
  if (part.item) {
    const rows = value.filter(() => !random.oneIn(6)).map((row) => drawNews(random, part.item!, row));
    if (random.oneIn(5)) rows.splice(random.below(rows.length + 1), 0, drawValue(random, part.item));
    return random.oneIn(6) ? rows.reverse() : rows;
  }
  if (!part.fields) return value;
  const names = Object.keys(partsIn(part)).filter(() => !random.oneIn(8));
  return Object.fromEntries(names.map((name) => [name, drawNews(random, partsIn(part)[name]!, value[name])]));
}

export function drawStart(random: Random, { fields }: Blueprint): Start {
  const root: Part = { kind: 'group', fields };
  const start = {
    values: random.pick([undefined, valueFor(root, 1), drawValue(random, root), drawValue(random, root, true)]),
    showErrors: random.pick([undefined, 'change', 'submit', 'always']),
    history: random.oneIn(8) && 2,
    handlers: random.oneIn(6) && random.pick(['none', 'prompt']),
    autosave: random.oneIn(8),
    unwatched: random.oneIn(4),
    recorded: random.oneIn(3),
    late: random.oneIn(3),
  };
  return Object.fromEntries(Object.entries(start).filter(([, value]) => value));
}

/** A step that the form can take now. */
export function drawStep(random: Random, side: Side, last: Step | undefined): Step {
  const { form, checks, requests, timers } = side;
  const { values, committed, conflicts, canUndo, canRedo } = form.get();
  const parts = side.parts();
  const all = [...parts.keys()];
  const partAt = (path: string) => parts.get(path)!;
  const leaves = all.filter((path) => !partAt(path).item && !partAt(path).fields);
  const lists = all.filter((path) => partAt(path).item);
  const editing = all.filter((path) => form.field(path).get().editing);
  // Faults hide where several things happen to one field.
  const near = (paths: string[]) =>
    paths.includes(last?.path as string) && random.oneIn(2) ? last!.path! : random.pick(paths);

  const valueAt = (path: string, loose = false) =>
    stepsOf(path).at(-1) === 'tag' ? random.pick(['a', 'b', null]) : drawValue(random, partAt(path), loose);
  const sometimes = (options: object) => (random.oneIn(5) ? [options] : []);
  const row = (path: string, more = 0) => random.below(form.field(path).get().keys.length + more);
  const errorPath = () => {
    const path = random.pick(all);
    return random.oneIn(16) ? random.pick([join(path, 'unknown'), path.replace(/\.(\d+)/g, '[$1]')]) : path;
  };
  const errors = () => ({ [errorPath()]: random.pick(VERDICTS), [errorPath()]: random.pick(VERDICTS) });
  const request = () => (random.oneIn(4) ? random.below(requests.length) : requests.length - 1);

  type Choice = [weight: number, draw: () => Step];
  const onField = (weight: number, name: string, paths: string[], args?: (path: string) => unknown[]): Choice => [
    paths.length && weight,
    () => {
      const path = near(paths);
      return { do: name, path, ...(args && { args: args(path) }) };
    },
  ];
  const onForm = (weight: number, name: string, args?: () => unknown[]): Choice => [
    weight,
    () => ({ do: name, ...(args && { args: args() }) }),
  ];
  const filled = lists.filter((path) => form.field(path).get().keys.length);
  const [asking, sending] = [Math.min(checks.length, 1), Math.min(requests.length, 1)];

  const step = random.weighted<() => Step>([
    onField(12, 'set', leaves, (path) => [valueAt(path), ...sometimes({ skipHooks: true })]),
    onField(4, 'set', all, (path) => [valueAt(path, true), ...sometimes({ skipHooks: true })]),
    onField(1, 'set', all, (path) => [form.field(path).get().value]),
    onField(2, 'trySet', all, (path) => [valueAt(path)]),
    onField(14, 'input', leaves, (path) => [random.pick(TEXTS[partAt(path).kind])]),
    onField(5, 'blur', leaves),
    onField(1, 'blur', all),
    onField(2, 'reset', all),
    onField(2, 'validate', all, () => sometimes({ reveal: false })),
    onField(2, 'push', lists, () => [undefined, { edit: random.oneIn(2) }]),
    onField(4, 'insert', lists, (path) => [
      row(path, 1),
      drawValue(random, partAt(path).item!, true),
      ...sometimes({ edit: true }),
    ]),
    onField(3, 'remove', filled, (path) => [row(path)]),
    onField(4, 'move', filled, (path) => [row(path), row(path)]),
    onField(5, 'beginEdit', all),
    onField(3, 'endEdit', editing),
    onField(4, 'cancelEdit', editing),
    onField(1, random.pick(['endEdit', 'cancelEdit']), all),
    onForm(filled.length && 1, 'reverse', () => [random.pick(filled)]),
    onForm(3, 'update', () => {
      const paths = [random.pick(all.slice(1)), random.pick(leaves.length ? leaves : all.slice(1))];
      return [Object.fromEntries(paths.map((path) => [path, valueAt(path)])), ...sometimes({ skipHooks: true })];
    }),
    onForm(2, random.pick(['beginEdit', 'endEdit', 'cancelEdit'])),
    onForm(canUndo ? 7 : 1, 'undo'),
    onForm(canRedo ? 12 : 1, 'redo'),
    onForm(2, 'validate', () => sometimes({ reveal: false })),
    onForm(1, 'validateSection', () => [random.pick(all), random.pick(all)]),
    onForm(7, 'submit', () => [{ intent: random.pick([undefined, 'publish']), reveal: !random.oneIn(5) }]),
    onForm(5, 'save', () => [{ path: random.pick(['', near(all)]), intent: random.pick([undefined, 'draft']) }]),
    onForm(1, 'cancelSubmit'),
    onForm(2, 'setErrors', () => [errors()]),
    onForm(1, 'clearErrors'),
    onForm(1, 'reset', () => (random.oneIn(2) ? [] : [valueAt('', true)])),
    onForm(7, 'refresh', () => [drawNews(random, partAt(''), random.oneIn(5) ? values : committed)]),
    onForm(conflicts.length ? 8 : 1, 'resolve', () => [
      random.pick(['', ...conflicts.map(({ path }) => path)]),
      random.pick(['mine', 'theirs']),
    ]),
    onForm(2, 'configure', () => [
      random.pick([
        { locale: 'de-DE' },
        { locale: 'en-US' },
        { services: { version: random.below(9) } },
        { messages: { required: `Needed ${random.below(2)}.` } },
      ]),
    ]),
    onForm(2, 'openSnapshot', () => [{ swap: !random.oneIn(3) }]),
    onForm(1, 'openDraft', () => [{ swap: !random.oneIn(3) }]),
    onForm(asking * 14, 'answer', () => [random.pick(checks).name]),
    onForm(asking * 2, 'fail', () => [random.pick(checks).name]),
    onForm(asking * 8, 'answerAll'),
    onForm(timers.size && 5, 'tick'),
    onForm(sending * 8, 'succeed', () => [request()]),
    onForm(sending * 10, 'accept', () => [request(), drawNews(random, partAt(''), values)]),
    onForm(sending * 6, 'reject', () => [request(), errors()]),
    onForm(sending * 3, 'throw', () => [request()]),
  ])();
  return random.oneIn(6) ? { ...step, hurry: true } : step;
}
