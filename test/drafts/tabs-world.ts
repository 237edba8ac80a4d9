// Tabs on one storage, with a statement of what must be kept that knows nothing of how drafts are stored.
// Everything that is typed is a token that occurs once, so it can be followed through forms and storage as text.
import { createForm, defineForm, group, integer, list, text } from 'formchart';
import { keepDraft } from 'formchart/drafts';
import { vi } from 'vitest';

const record = defineForm('record', {
  title: text(),
  about: group({ body: text() }),
  rows: list(group({ id: integer(), name: text() }), { key: 'id' }),
});

const KEY = 'tabs';
const microtasks = () => new Promise((resolve) => setImmediate(resolve));

/** The text fields of some values, by a name that survives the moving of rows. */
const cellsOf = ({ title, about, rows }) => [
  { name: 'title', path: 'title', value: title },
  { name: 'body', path: 'about.body', value: about.body },
  ...rows.map((row, index) => ({ name: `row ${row.id}`, path: `rows.${index}.name`, value: row.name })),
];

/** The cells of a form that differ from the committed ones. */
function unsavedIn(form) {
  const { values, committed } = form.get();
  const saved = new Map(cellsOf(committed).map(({ name, value }) => [name, value]));
  return cellsOf(values)
    .map((cell) => ({ ...cell, saved: saved.get(cell.name) }))
    .filter(({ value, saved }) => value !== saved);
}

const hasConflict = (form, path) => form.get().conflicts.some((one) => `${path}.`.startsWith(`${one.path}.`));

const held = (answer, until) => until.then(() => answer);

function demand(condition, message) {
  if (!condition) throw new Error(message);
}

function sessionStorage() {
  const items = new Map();
  return {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => items.set(key, value),
    removeItem: (key) => items.delete(key),
  };
}

/** Plays steps, and throws at the first breach. `wrapStorage` lets a test break the storage that a tab sees. */
export async function play({ isAsync, steps }, wrapStorage = (storage) => storage) {
  const entries = new Map();
  const calls = [];
  const tabs = [];
  const sessions = [sessionStorage(), sessionStorage(), sessionStorage()];
  const tokens = new Map();
  const foreign = [];
  const counts = { restored: 0, conflicts: 0, sent: 0 };
  let server = { title: 's0', about: { body: 's1' }, rows: [1, 2].map((id) => ({ id, name: `s${id + 1}` })) };
  let serial = 10;

  const isStored = (value) => [...entries.values()].some((entry) => entry.includes(value));
  const tokensIn = (tab) => unsavedIn(tab.form).flatMap(({ value }) => tokens.get(value) ?? []);
  const giveUp = (given) => given.forEach((token) => (token.givenUp = true));

  function storageFor(tab) {
    const effects = {
      getItem: (key) => entries.get(key) ?? null,
      setItem: (key, value) => void entries.set(key, value),
      removeItem: (key) => void entries.delete(key),
    };
    const call = (name) => (key, value) => {
      function answer(fails) {
        if (!fails && !tab.crashed) return effects[name](key, value);
        tab.unreliable = true;
        if (fails.late && !tab.crashed) return held(effects[name](key, value), fails.late);
        // A store may do its work, and then report a failure. The tab must mend that by itself.
        if (/^works/.test(fails) && !tab.crashed) effects[name](key, value);
        if (/silent/i.test(fails)) return new Promise(() => {});
        throw new Error('The storage failed.');
      }
      return isAsync ? new Promise((resolve) => calls.push(resolve)).then(answer) : answer(false);
    };
    return wrapStorage({ getItem: call('getItem'), setItem: call('setItem'), removeItem: call('removeItem') });
  }

  /** What must hold at every moment. */
  function check() {
    for (const token of tokens.values()) {
      const stored = isStored(token.value);
      demand(stored || !token.wasStored || token.givenUp, `Lost: ${token.value} left the storage.`);
      token.wasStored ||= stored;
    }
    for (const entry of foreign) demand(isStored(entry), `Lost: ${entry} was overwritten unread.`);
    for (const tab of tabs.filter(Boolean)) {
      for (const { value, path, saved } of unsavedIn(tab.form)) {
        const token = tokens.get(value);
        if (!token?.over) continue;
        token.shownIn.add(tab);
        const conflict = hasConflict(tab.form, path);
        demand(conflict || token.over.has(saved), `Silent: ${value} hides ${saved} with no conflict.`);
        if (conflict) counts.conflicts++;
      }
    }
  }

  async function answerCall(index, fails) {
    calls.splice(index % calls.length, 1)[0]?.(fails);
    await microtasks();
    check();
  }

  async function settle() {
    await microtasks();
    while (calls.length) await answerCall(0, false);
  }

  /** Lets more time pass than a tab waits for a call. The other calls are answered meanwhile. */
  async function outwait() {
    for (let time = 0; time < 12_000; time += 500) await settle().then(() => vi.advanceTimersByTime(500));
    await settle();
  }

  function open(place) {
    const window = Object.assign(new EventTarget(), { sessionStorage: sessions[place] });
    const tab = { window, errors: [], typed: false };
    tab.form = createForm(record, { values: server, locale: 'en-US', onSubmit: (...given) => tab.onSubmit(...given) });
    vi.stubGlobal('document', Object.assign(new EventTarget(), { defaultView: window }));
    const onError = (error) => tab.errors.push(error);
    tab.keeper = keepDraft(tab.form, { key: KEY, storage: storageFor(tab), onError });
    tab.keeper.ready.then((restored) => (counts.restored += Number(restored)));
    return (tabs[place] = tab);
  }

  function close(place) {
    tabs[place].form.stop();
    tabs[place] = undefined;
  }

  function type(tab, pick) {
    const cells = cellsOf(tab.form.get().values);
    const cell = cells[pick % (cells.length + 1)];
    const value = `<t${serial++}>`;
    const replaced = cell && unsavedIn(tab.form).find(({ name }) => name === cell.name);
    const earlier = replaced && tokens.get(replaced.value);
    if (earlier) giveUp([earlier]);
    // The committed values that the user knowingly replaces with this token.
    const over = earlier?.over ? new Set(earlier.over) : new Set([replaced ? replaced.saved : cell?.value]);
    const token = { value, over, shownIn: new Set([tab]) };
    tokens.set(value, token);
    tab.typed = true;
    if (cell) tab.form.field(cell.path).input(value);
    else tab.form.field('rows').push({ id: serial++, name: value });
    return { token, previous: cell?.value };
  }

  async function hide(tab) {
    await settle();
    tab.window.dispatchEvent(new Event('pagehide'));
    await settle();
    for (const { value } of tab.typed ? tokensIn(tab) : []) demand(isStored(value), `Lost: ${value} was not stored.`);
  }

  /** Only one tab has ever shown the token, so no other can have a draft with it. */
  const isOnlyIn = (tab, { shownIn }) => [...shownIn].every((one) => one === tab || one.continuedIn?.(tab));

  async function submit(place, { outcome, stops, typesMeanwhile, pick }) {
    const tab = tabs[place];
    await settle();
    const sent = tokensIn(tab);
    tab.onSubmit = async (values, { reject }) => {
      if (typesMeanwhile) {
        await Promise.resolve();
        const { token, previous } = type(tab, pick);
        token.over.add(previous);
      }
      if (outcome === 'cancelled') await Promise.resolve().then(tab.form.cancelSubmit);
      if (stops) close(place);
      await Promise.resolve();
      if (outcome === 'failed') throw new Error('Offline.');
      if (outcome === 'rejected') reject({ '': 'No.' });
      if (outcome !== 'succeeded') return;
      server = values;
      giveUp(sent);
    };
    await tab.form.submit();
    await settle();
    if (outcome !== 'succeeded') {
      const kept = stops && tab.typed ? tokensIn(tab) : [];
      return kept.forEach(({ value }) => demand(isStored(value), `Lost: ${value} went with a submit that ${outcome}.`));
    }
    counts.sent++;
    if (typesMeanwhile || tab.unreliable) return;
    for (const token of sent.filter((one) => isOnlyIn(tab, one))) {
      demand(!entries.get(KEY)?.includes(token.value), `Left: ${token.value} was sent, and is still in a draft.`);
    }
  }

  const actions = {
    type: (place, { pick }) => type(tabs[place], pick),
    flush: (place) => void tabs[place].keeper.flush(),
    hide: (place) => hide(tabs[place]),
    answer: (_, { pick }) => answerCall(pick, false),
    failCall: (_, { pick }) => answerCall(pick, true),
    failAfterWork: (_, { pick }) => answerCall(pick, 'worksThenFails'),
    async neverAnswer(_, { pick }) {
      await answerCall(pick, pick < 30 ? 'silent' : 'worksThenSilent');
      await outwait();
    },
    async answerLate(_, { pick }) {
      let release;
      await answerCall(pick, { late: new Promise((resolve) => (release = resolve)) });
      await outwait();
      release();
      await settle();
    },
    // A write that lands after a later one replaces it. What that held must be stored again by the tab that shows it.
    async workLate(_, { pick }) {
      const late = calls.splice(pick % calls.length, 1);
      const newer = [...tokens.values()].filter(({ wasStored }) => !wasStored);
      await outwait();
      for (const token of newer) token.wasStored = false;
      calls.push(...late);
      await settle();
    },
    close,
    submit,
    crash(place) {
      tabs[place].crashed = true;
      close(place);
    },
    async reload(place) {
      const tab = tabs[place];
      await hide(tab);
      const before = tab.typed ? tokensIn(tab) : [];
      close(place);
      await settle();
      const next = open(place);
      tab.continuedIn = (other) => !tab.unreliable && (other === next || !!next.continuedIn?.(other));
      await settle();
      const shown = cellsOf(next.form.get().values).map(({ value }) => value);
      for (const { value } of before) demand(shown.includes(value), `Lost: ${value} is not back after a reload.`);
    },
    async cancel(place) {
      giveUp(tokensIn(tabs[place]));
      tabs[place].form.cancelEdit();
      // Slow storage may yet restore a draft here, but this tab has typed none of it.
      tabs[place].typed = false;
    },
    async discard(place) {
      await settle();
      giveUp(tokensIn(tabs[place]));
      tabs[place].keeper.discard();
      tabs[place].typed = false;
    },
    refresh: (place) => tabs[place].form.refresh(server),
    resolve(place, { pick }) {
      const { form } = tabs[place];
      for (const { value, saved } of unsavedIn(form).filter(({ path }) => hasConflict(form, path))) {
        if (pick % 2) tokens.get(value)?.over?.add(saved);
        else giveUp([tokens.get(value) ?? {}]);
      }
      form.resolve('', pick % 2 ? 'mine' : 'theirs');
    },
    changeServer(_, { pick }) {
      const value = `s${serial++}`;
      server = structuredClone(server);
      const changes = [
        () => (server.title = value),
        () => (server.about.body = value),
        () => server.rows[0] && (server.rows[0].name = value),
        () => server.rows.pop(),
        () => server.rows.unshift({ id: serial++, name: value }),
      ];
      changes[pick % changes.length]();
    },
    // As by a newer release, which would not overwrite a draft either.
    async plantEntry(_, { pick }) {
      await settle();
      if (entries.has(KEY)) return;
      foreign.push(pick % 2 ? `{"format":99,"n":${serial++}}` : `damaged ${serial++}.`);
      entries.set(KEY, foreign.at(-1));
    },
  };

  /** Opens a tab and cancels its draft until none is left. All that was kept must show, or have been set aside. */
  async function drain() {
    tabs.forEach((tab, place) => tab && close(place));
    await settle();
    const saved = () => cellsOf(server).map(({ value }) => value);
    for (let round = 0; entries.has(KEY); round++) {
      demand(round < steps.length + 3, 'Left: a draft cannot be got rid of.');
      giveUp(saved().flatMap((value) => tokens.get(value) ?? []));
      open(0);
      await settle();
      check();
      await actions.cancel(0);
      close(0);
      await settle();
      check();
    }
  }

  // No throttle or wait ends by itself, and the runtime's own locks stay out of the order of events.
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] }).stubGlobal('navigator', undefined);
  try {
    for (const step of steps) {
      if (!tabs[step.place]) open(step.place);
      check();
      await actions[step.action](step.place, step);
      await microtasks();
      check();
    }
    await drain();
    return counts;
  } finally {
    tabs.forEach((tab, place) => tab && close(place));
    // A write that is left waiting would hold its lock into the next story.
    await microtasks();
    while (calls.length) await (calls.shift()(true), microtasks());
    vi.useRealTimers().unstubAllGlobals();
  }
}
