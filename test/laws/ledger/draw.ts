// Draws steps for a form and its ledger. The keys of rows are never edited, and never repeat.
import { partsIn, valueFor, type Part } from '../blueprint.js';
import type { Random } from '../random.js';
import type { Step } from '../steps.js';
import { entriesOf, fieldsOf, valueOf, type Copy } from './copy.js';
import type { Ledger } from './ledger.js';
import { keyOf, lacksKeys } from './merge.js';
import { textsFor } from './texts.js';

let lastKey = 0;

export function drawValue(random: Random, part: Part): unknown {
  if (part.recursive && !random.oneIn(3)) return [];
  if (part.item) return Array.from({ length: random.below(4) }, () => drawValue(random, part.item!));
  if (!part.fields) return valueFor(part, random.below(3));
  const draw = (name: string) => {
    if (name === 'id') return ++lastKey;
    return name === 'tag' ? random.pick(Object.keys(part.fields!)) : drawValue(random, partsIn(part)[name]!);
  };
  return Object.fromEntries(Object.keys(partsIn(part)).map((name) => [name, draw(name)]));
}

/** A server's version of a copy. It may take over rows that the user has added. With `steady`, its rows stay. */
function drawNews(random: Random, copy: Copy, mine: Copy | undefined, steady: boolean, whole = false): unknown {
  const { part } = copy;
  if (!copy.inside) return random.oneIn(3) ? drawValue(random, part) : copy.value;
  const news = ([name, inner]: [string, Copy]) =>
    drawNews(random, inner, mine?.inside![name], steady, whole || (part.item && !part.keyed));
  if (!part.item) {
    const fields = entriesOf(copy).flatMap(([name, inner]) => {
      if (name === 'id') return [[name, inner.value]];
      return !whole && random.oneIn(6) ? [] : [[name, name === 'tag' ? inner.value : news([name, inner])]];
    });
    return Object.fromEntries(fields);
  }
  if (!steady && lacksKeys(copy)) return undefined;
  // Rows without a key are told apart by their content or their order, so those stay as they were.
  if (lacksKeys(copy)) {
    const idsOnly = random.oneIn(2);
    return valueOf(copy).map((row) => ({ ...(!idsOnly && row), id: row.id ?? ++lastKey }));
  }
  if (steady) return entriesOf(copy).map(news);
  const rows = entriesOf(copy)
    .filter(() => !random.oneIn(6))
    .map(news);
  const added = entriesOf(mine).filter(
    ([name, row]) => part.keyed && !copy.inside![name] && keyOf(row) && random.oneIn(3),
  );
  rows.push(...added.map(([, row]) => drawNews(random, row, undefined, false, true)));
  if (random.oneIn(5)) rows.splice(random.below(rows.length + 1), 0, drawValue(random, part.item));
  return random.oneIn(6) ? rows.reverse() : rows;
}

/** A step that the form can take now. */
export function drawStep(random: Random, ledger: Ledger, last: Step | undefined, droppable: string[]): Step {
  const { now, committed, request } = ledger;
  const all = fieldsOf(now);
  type Field = (typeof all)[number];
  const leaves = all.filter(({ copy, path }) => !copy.inside && !/\b(tag|id)$/.test(path));
  const typable = leaves.filter(({ copy }) => textsFor(copy.part).length);
  const lists = all.filter(({ copy }) => copy.part.item);
  const filled = lists.filter(({ copy }) => entriesOf(copy).length);
  const editing = all.filter(({ path }) => ledger.editAt(path));
  const { conflicts, canRedo } = ledger.expected();
  // Faults hide where several things happen to one field.
  const near = (fields: Field[]) =>
    (random.oneIn(2) && fields.find(({ path }) => path === last?.path)) || random.pick(fields);
  const row = (list: Copy, more = 0) => random.below(entriesOf(list).length + more);

  type Choice = [weight: number, draw: () => Step];
  const onField = (weight: number, name: string, fields: Field[], args?: (copy: Copy) => unknown[]): Choice => [
    fields.length && weight,
    () => {
      const { path, copy } = near(fields);
      return { do: name, path, args: args?.(copy) ?? [] };
    },
  ];
  const onForm = (weight: number, name: string, args?: () => unknown[]): Choice => [
    weight,
    () => ({ do: name, args: args?.() ?? [] }),
  ];
  const newRow = ({ part }: Copy) => {
    const value = drawValue(random, part.item!) as object;
    return random.pick([undefined, value, part.keyed ? { ...value, id: null } : value]);
  };

  return random.weighted<() => Step>([
    onField(10, 'set', leaves, ({ part }) => [drawValue(random, part)]),
    onField(10, 'input', typable, ({ part }) => [random.pick(textsFor(part))]),
    onField(3, 'blur', typable),
    onField(5, 'insert', lists, (list) => [row(list, 1), newRow(list), { edit: random.oneIn(3) }]),
    onField(3, 'remove', filled, (list) => [row(list)]),
    onField(3, 'move', filled, (list) => [row(list), row(list)]),
    onField(4, 'beginEdit', all.slice(1)),
    onField(2, 'endEdit', editing),
    onField(4, 'cancelEdit', editing),
    onForm(6, 'undo'),
    onForm(canRedo ? 8 : 1, 'redo'),
    onForm(4, random.pick(['beginEdit', 'endEdit', 'cancelEdit', 'reset'])),
    onForm(7, 'refresh', () => [drawNews(random, committed, now, false)]),
    // A server may tell of a save before it answers it.
    onForm(request ? 4 : 0, 'refresh', () => [drawNews(random, request!.commits, now, false)]),
    onForm(conflicts.length ? 5 : 1, 'resolve', () => [
      random.pick(['', ...conflicts.map(({ path }) => path)]),
      random.pick(['mine', 'theirs']),
    ]),
    onForm(3, 'redefine', () => (droppable.length && !random.oneIn(3) ? [{ without: random.pick(droppable) }] : [])),
    onForm(request ? 0 : 5, 'save', () => [{ path: random.oneIn(2) ? '' : near(all).path }]),
    onForm(request ? 5 : 0, 'succeed'),
    onForm(request ? 0 : 4, 'submit'),
    onForm(ledger.lastSubmit && !request ? 12 : 0, 'refuse'),
    onForm(request && !request.isSubmit ? 10 : 0, 'succeed', () => [
      drawNews(random, request!.commits, undefined, true),
    ]),
    onForm(request ? 4 : 0, 'fail'),
  ])();
}
