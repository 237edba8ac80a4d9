// Following new options.
import { mistake } from '../../definition/mistake.js';
import { shapesIn, taskName, type Task } from '../../definition/shape.js';
import { withComputed } from '../callbacks/derive.js';
import { restartCheck } from '../callbacks/triggers.js';
import { updateNode } from '../transaction/copy-on-write.js';
import { jobOf, queueIssueUpdate, rerun, updateSavedTrees, type Transaction } from '../transaction/transaction.js';
import { mapFlagged, TEXT, type Node } from '../tree/node.js';
import { walk } from '../tree/place.js';
import { textAfterBlur } from '../tree/text.js';
import { readAgain } from './typed-text.js';

/** Takes a locale. Intl would put another in its place without a word, and then text means something else elsewhere. */
export function setLocale({ context, env, faults }: Transaction, locale: string): void {
  const { shape } = env.root;
  context.locale = locale;
  if (!shapesIn(shape).some(({ spec }) => spec.hasLocale?.(locale) === false)) return;
  faults.push(mistake(shape.form, '', 'locale missing', locale));
}

/** Takes a new locale. Readable text was written for the old one, and could mean something else now. */
function changeLocale(tx: Transaction, locale: string): void {
  const { context, env } = tx;
  const dropReadable = ({ unreadable, text }: Node) => ({ text: unreadable ? text : undefined });
  setLocale(tx, locale);
  updateSavedTrees(tx, (tree, { part }) => (part === 'sent' ? tree : mapFlagged(tree, TEXT, dropReadable)));
  walk(
    context.tree,
    env.root,
    (place, node) => updateNode(tx, place, { text: textAfterBlur(context, place, node) }),
    TEXT,
  );
}

interface ConfigureEvent {
  readonly locale?: string | undefined;
  readonly services?: boolean | undefined;
  readonly labels?: boolean | undefined;
  /** Something that the form follows has changed, and only the callbacks with these names are to run again. */
  readonly followed?: readonly string[] | undefined;
}

/** Names a callback in an event. */
export const nameOf = (task: Task): string => `${task.shape.pattern} ${taskName(task)}`;

/** Makes text and issues follow a new locale, new messages, new labels or new services. */
export function configure(tx: Transaction, { locale, services, labels, followed }: ConfigureEvent): void {
  const { context, env } = tx;
  const isNewLocale = locale !== undefined && locale !== context.locale;
  const names = new Set(followed);
  const only = followed && new Set(env.tasks.filter((task) => names.has(nameOf(task))));
  if (services) context.serviceChanges++;
  if (labels) context.labelChanges++;
  if (isNewLocale) changeLocale(tx, locale);
  // Nobody has changed a computed value that follows something else, so it makes nothing dirty.
  if (only) context.base = withComputed(tx, context.base);
  walk(context.tree, env.root, (place, node) => {
    if (!only) queueIssueUpdate(tx, place);
    rerun(tx, place, (task) => {
      if (only?.has(task) === false) return false;
      const isCheck = !!node.runs[task.position]?.status;
      if (isCheck && services) restartCheck(tx, jobOf(task, place));
      return !isCheck && task.traits.stage !== 'async';
    });
  });
  if (isNewLocale) readAgain(tx);
}
