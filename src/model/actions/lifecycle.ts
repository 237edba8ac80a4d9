// Loading, resetting, reconfiguring and resuming a form.
import { hasLocale } from '../../definition/locale.js';
import { mistake } from '../../definition/mistake.js';
import { shapesIn } from '../../definition/shape.js';
import { build } from '../tree/build.js';
import { textAfterBlur } from '../tree/text.js';
import { placeFor } from './changes.js';
import { restart } from '../callbacks/checks.js';
import { copyDictionary } from '../transaction/dictionaries.js';
import { closeEdits, markStart } from './edits.js';
import { clearHistory, recordStep } from './history.js';
import { isPending, mapFlagged, NONE, TEXT, type Node } from '../tree/node.js';
import { nodeAt, walk, type Place } from '../tree/place.js';
import { settle } from '../callbacks/settle.js';
import { current, jobOf, touch, update, type Transaction } from '../transaction/transaction.js';
import { enter, leave, rerun, write } from '../transaction/write.js';
import { takeLastResult, type Refused } from './last-result.js';

/** Makes a tree the form's first, and works out all that follows from it. */
export function plant(tx: Transaction, tree: Node): void {
  const { context, env } = tx;
  const empty = () => copyDictionary(env.root.shape, {});
  Object.assign(context, { tree, errors: empty(), warnings: empty() });
  enter(tx, env.root);
  settle(tx);
}

/** Takes a locale. Intl would put another in its place without a word, and then text means something else elsewhere. */
function setLocale({ context, env, faults }: Transaction, locale: string): void {
  const { shape } = env.root;
  context.locale = locale;
  if (hasLocale(locale) || !shapesIn(shape).some(({ spec }) => /^(number|integer|date|time)/.test(spec.kind))) return;
  const advice = `this runtime lacks the locale "${locale}", so it reads numbers and dates as in another. Load an Intl polyfill, or use a locale that it has.`;
  faults.push(mistake(shape.form, '', advice));
}

/** Loads the first values. */
export function load(
  tx: Transaction,
  { values, locale, refused }: { values: unknown; locale: string; refused: Refused | undefined },
): void {
  const { context, env } = tx;
  const intake = { counter: context, as: 'load' } as const;
  let tree: Node;
  try {
    tree = build(intake, env.root.shape, values ?? undefined);
  } catch (error) {
    // A getter has thrown. There is no earlier state to stay in.
    tx.faults.push(error);
    tree = build(intake, env.root.shape, null);
  }
  tx.cause = 'load';
  setLocale(tx, locale);
  plant(tx, tree);
  markStart(tx);
  if (refused) takeLastResult(tx, refused);
}

/** Gives a scope the values of `target`, and forgets all that a person did there. */
function startAfresh(tx: Transaction, scope: Place, target: Node): void {
  tx.cause = 'load';
  write(tx, scope, target);
  closeEdits(tx, scope);
  walk(current(tx, scope), scope, (place) => {
    update(tx, place, {
      touched: false,
      edited: false,
      revealed: false,
      text: undefined,
      unreadable: false,
      server: NONE,
    });
  });
  leave(tx, scope, current(tx, scope));
  enter(tx, scope);
}

/** Starts afresh from new values, or from the committed ones. */
export function reset(tx: Transaction, { values }: { values?: unknown }): void {
  const { context, env } = tx;
  const intake = { counter: context, as: 'load' } as const;
  const target = values === undefined ? context.base : build(intake, env.root.shape, values, { peer: context.tree });
  tx.startsOver = true;
  startAfresh(tx, env.root, target);
  clearHistory(tx);
  context.submitCount = 0;
  settle(tx);
  markStart(tx);
}

/** Takes one field back to its committed value, or in a new row to its initial one, as a step of history. */
export function resetField(tx: Transaction, { path }: { path: string }): void {
  const { context } = tx;
  const place = placeFor(tx, path);
  // From the row down, since the groups between may give it an initial value.
  const initial = ({ shape, parent, key }: Place): Node =>
    key ? build({ counter: context, as: 'load' }, shape, undefined) : initial(parent!).children[shape.position]!;
  startAfresh(tx, place, nodeAt(context.base, place) ?? initial(place));
  recordStep(tx);
}

/** Replaces every version of the tree but the present one. */
function mapVersions({ context }: Transaction, map: (tree: Node) => Node): void {
  const mapped = <V extends { tree: Node }>(versions: readonly V[]) =>
    versions.map((one) => ({ ...one, tree: map(one.tree) }));
  const { base, edits, past, future } = context;
  Object.assign(context, { base: map(base), edits: mapped(edits), past: mapped(past), future: mapped(future) });
}

/** Makes text and issues follow a new locale, new messages or new services. */
export function configure(tx: Transaction, event: { locale?: string | undefined; services?: boolean | undefined }) {
  const { context, env } = tx;
  const relocated = event.locale !== undefined && event.locale !== context.locale;
  // Readable text was written for the old locale, and could mean something else in the new one.
  const reformat = ({ unreadable, text }: Node) => ({ text: unreadable ? text : undefined });
  if (event.services) context.serviceChanges++;
  if (relocated) {
    setLocale(tx, event.locale!);
    mapVersions(tx, (tree) => mapFlagged(tree, TEXT, reformat));
  }
  walk(context.tree, env.root, (place, node) => {
    if (relocated) update(tx, place, { text: textAfterBlur(env, context, place, node) });
    touch(tx, place);
    rerun(tx, place, (task) => {
      const isCheck = !!node.runs[task.position]?.status;
      if (isCheck && event.services) restart(tx, jobOf(task, place));
      return !isCheck && task.kind !== 'async';
    });
  });
}

/** Takes up a form that comes out of a snapshot. Its checks start again, and nothing is sent again. */
export function resume(tx: Transaction, event: { locale?: string | undefined }): void {
  const { context, env } = tx;
  Object.assign(context, { request: undefined, queue: NONE, validations: NONE });
  if (event.locale !== undefined && event.locale !== context.locale) configure(tx, event);
  walk(context.tree, env.root, (place, { runs }) => {
    for (const task of place.shape.tasks) {
      const run = runs[task.position];
      // A schema's output and a choice's options need not have survived JSON.
      if (isPending(run) || (run?.status && task.kind !== 'async')) restart(tx, jobOf(task, place));
    }
  });
}
