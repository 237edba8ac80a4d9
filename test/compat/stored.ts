// What one library stored, the other must open. The release is spared only formats that are newer than it.
import type { Side } from './side.js';

const throughJson = (value: unknown) => JSON.parse(JSON.stringify(value));

/** What each side is to open: its own, or with `swap` the other's. */
function exchange([old, current]: unknown[], swap: boolean, versionOf: (stored) => number) {
  return swap ? [current && old && versionOf(current) > versionOf(old) ? old : current, old] : [old, current];
}

/** Replaces both forms by ones that are opened from snapshots. */
export function openSnapshots(sides: Side[], swap: boolean) {
  const stored = sides.map(({ form }) => throughJson(form.actor.getPersistedSnapshot()));
  const snapshots = exchange(stored, swap, ({ context }) => context.version);
  sides.forEach((side, index) => side.open({ snapshot: snapshots[index] }));
}

/** Runs `keepDraft` on a storage that holds a text, and gives the text that it holds afterwards. */
function keepDraft(side: Side, text: string | null) {
  const items = new Map([['draft', text]]);
  const storage = {
    getItem: (key: string) => items.get(key) ?? null,
    setItem: (key: string, value: string) => void items.set(key, value),
    removeItem: (key: string) => void items.delete(key),
  };
  const onError = (error: Error) => side.log.onError.push(String(error));
  side.library.keepDraft(side.form, { key: 'draft', storage, onError }).stop();
  return storage.getItem('draft');
}

/** Replaces both forms by new ones that load the committed values and restore a draft. */
export function openDrafts(sides: Side[], swap: boolean) {
  const stored = sides.map((side) => keepDraft(side, null));
  const drafts = exchange(stored, swap, (text) => JSON.parse(text).format);
  sides.forEach((side, index) => {
    side.open({ values: side.form.get().committed });
    keepDraft(side, drafts[index] as string | null);
  });
}

function replay({ library, definition }: Side, trace) {
  const { start, snapshots, divergence } = library.replay(definition, trace, { services: {} } as never);
  const states = [start, ...snapshots].map(({ value, context: { values, committed, errors, warnings } }) => ({
    chart: value,
    values,
    committed,
    errors,
    warnings,
  }));
  return { divergence, states };
}

/** Both traces as the release replays them and as the working tree does. */
export function replayTraces(sides: Side[]) {
  const [old, current] = sides.map(({ recorder }) => throughJson(recorder.trace()));
  // A replay may call a schema, whose call is no part of the run.
  const kept = sides.map(({ checks, log }) => ({ checks: checks.length, asked: log.asked.length }));
  const replays = sides.map((side) => ({
    releaseTrace: replay(side, old),
    workingTreeTrace: current.version > old.version ? undefined : replay(side, current),
  }));
  sides.forEach(({ checks, log }, index) => {
    checks.length = kept[index]!.checks;
    log.asked.length = kept[index]!.asked;
  });
  return replays;
}
