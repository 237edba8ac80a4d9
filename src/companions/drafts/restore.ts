// Sends a form the events that restore a draft.
import type { Connection } from '../../core/internal/connector.js';
import { isReadable } from './compare.js';
import type { Draft } from './format.js';
import { planRestore, type RestorePlan } from './plan.js';
import { remainderOf } from './remainder.js';

/** What was left out of a restored draft. */
export interface LeftOut extends Pick<RestorePlan, 'misfits' | 'overtaken' | 'holdsTooMuch'> {
  /** The misfits as a draft, if there are any. */
  readonly rest?: Draft | undefined;
}

/** Restores a draft. It does not throw. */
export function restore(connection: Connection, draft: Draft): LeftOut {
  const before = connection.context;
  let plan: RestorePlan;
  try {
    plan = planRestore(connection.setup.env.root, draft, before);
  } catch {
    // Only a draft that is nested deeper than any form can be gets here.
    return { misfits: Object.keys(draft.values), overtaken: [], holdsTooMuch: false };
  }
  const { copies, patches, texts, conflicts, misfits, overtaken, holdsTooMuch } = plan;
  let sent = false;
  function update(patches: RestorePlan['patches']) {
    // Hooks ran when the values were typed, and their writes are in the draft.
    const event = { type: 'update', patches, skipHooks: true, ...(conflicts.length && { conflicts }) } as const;
    connection.send(() => ((sent = true), event));
  }

  for (const copy of copies) connection.send(() => ({ type: 'list.insert', ...copy }));
  if (patches.length) update(patches);
  // The form takes an event whole or not at all.
  if (sent && connection.context.tree === before.tree) misfits.push(...new Set(patches.map(({ path }) => path)));
  for (const { path, text, shape } of texts) {
    // "1.234" is another number in another locale.
    if (before.locale !== draft.locale && isReadable(shape, text, before.locale)) continue;
    connection.send(() => ({ type: 'field.input', path, text }));
  }
  // A clean form has no conflicts, and it may be only the text that made this one dirty.
  if (conflicts.length && !patches.length) update([]);
  return { misfits, overtaken, holdsTooMuch, rest: misfits.length ? remainderOf(draft, misfits) : undefined };
}
