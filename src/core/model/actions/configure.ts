// Following new options.
import { mistake } from '../../definition/mistake.js';
import { shapesIn } from '../../definition/shape.js';
import { restartCheck } from '../callbacks/triggers.js';
import { updateNode } from '../transaction/copy-on-write.js';
import { jobOf, queueIssueUpdate, rerun, updateSavedTrees, type Transaction } from '../transaction/transaction.js';
import { mapFlagged, TEXT, type Node } from '../tree/node.js';
import { walk } from '../tree/place.js';
import { textAfterBlur } from '../tree/text.js';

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
    (place, node) => updateNode(tx, place, { text: textAfterBlur(env, context, place, node) }),
    TEXT,
  );
}

/** Makes text and issues follow a new locale, new messages, new labels or new services. */
export function configure(
  tx: Transaction,
  event: { locale?: string | undefined; services?: boolean | undefined; labels?: boolean | undefined },
) {
  const { context, env } = tx;
  if (event.services) context.serviceChanges++;
  if (event.labels) context.labelChanges++;
  if (event.locale !== undefined && event.locale !== context.locale) changeLocale(tx, event.locale);
  walk(context.tree, env.root, (place, node) => {
    queueIssueUpdate(tx, place);
    rerun(tx, place, (task) => {
      const isCheck = !!node.runs[task.position]?.status;
      if (isCheck && event.services) restartCheck(tx, jobOf(task, place));
      return !isCheck && task.traits.stage !== 'async';
    });
  });
}
