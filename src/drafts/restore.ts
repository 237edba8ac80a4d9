// Sends a form the events that restore a draft.
import type { Connection } from '../internal/connector.js';
import { isReadable } from './compare.js';
import type { Draft } from './format.js';
import { planRestore, type RestorePlan } from './plan.js';

/** Restores a draft, and returns the paths of what was left out. */
export function restore(connection: Connection, draft: Draft): Pick<RestorePlan, 'misfits' | 'overtaken'> {
  const before = connection.context;
  const plan = planRestore(connection.setup.env.root.shape, draft, before);
  const { patches, texts, conflicts, misfits, overtaken } = plan;
  let sent = false;
  function update(patches: RestorePlan['patches']) {
    // Hooks ran when the values were typed, and their writes are in the draft.
    const event = { type: 'update', patches, skipHooks: true, ...(conflicts.length && { conflicts }) } as const;
    connection.send(() => ((sent = true), event));
  }

  if (patches.length) update(patches);
  // The form takes an event whole or not at all.
  if (sent && connection.context.revision === before.revision)
    misfits.push(...new Set(patches.map(({ path }) => path)));
  for (const { path, text, shape } of texts) {
    // "1.234" is another number in another locale.
    if (before.locale !== draft.locale && isReadable(shape, text, before.locale)) continue;
    connection.send(() => ({ type: 'field.input', path, text }));
  }
  // A clean form has no conflicts, and it may be only the text that made this one dirty.
  if (conflicts.length && !patches.length) update([]);
  return { misfits, overtaken };
}
