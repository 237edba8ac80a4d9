// The reference model of editing, written from docs/editing.md and docs/submitting.md. It keeps whole copies, and
// imports nothing of the product.
import { roundedFor, same, type Part } from '../blueprint.js';
import {
  addressOf,
  differs,
  entriesOf,
  fieldsOf,
  find,
  follow,
  identical,
  isWithin,
  keepTexts,
  keepTyping,
  load,
  withoutTexts,
  namesOf,
  newRowName,
  redefined,
  replace,
  rounded,
  Unspecified,
  valueOf,
  withEntries,
  without,
} from './copy.js';
import type { Address, Copy } from './copy.js';
import { interleave, merge, overwrite, withAccepted, withNews, withoutEcho, withSentRows } from './merge.js';
import { read } from './texts.js';

interface Version {
  copy: Copy;
  time: number;
}

interface Edit extends Version {
  address: Address;
  /** Undo has gone back past its begin. */
  undone?: boolean;
}

/** The copy with a field as `source` has it. A row that it lacks is added. */
function takeOver(copy: Copy, source: Copy, address: Address): Copy {
  const missing = address.findIndex((_, depth) => !find(copy, address.slice(0, depth + 1)));
  if (missing < 0) return replace(copy, address, find(source, address)!);
  if (missing < address.length - 1) throw new Unspecified('A field is taken over without its row.');
  const [list, from] = [copy, source].map((one) => find(one, address.slice(0, -1))!) as [Copy, Copy];
  const names = interleave(
    namesOf(list),
    namesOf(from).filter((name) => list.inside![name] || name === address.at(-1)),
  );
  return replace(
    copy,
    address.slice(0, -1),
    withEntries(
      list,
      names.map((name) => [name, list.inside![name] ?? from.inside![name]!]),
    ),
  );
}

export class Ledger {
  now: Copy;
  committed: Copy;
  /** Whether the form's edit is open. It is `undefined` where the docs do not say, as after the edit of a part. */
  open: boolean | undefined = false;
  edits: Edit[] = [];
  /** The save that is under way. `commits` is what was sent, with the news since. */
  request: { address: Address; commits: Copy; edits: Edit[]; isSubmit?: boolean } | undefined;
  /** The committed values without what news have only repeated of the request. They come back if it fails. */
  private confirmed: Copy | undefined;
  /** The committed values before and after the last submit, for as long as a refusal may take it back. */
  lastSubmit: { before: Copy; after: Copy } | undefined;
  private past: Version[] = [];
  private future: Version[] = [];
  private conflicts: Address[] = [];
  /** The fields that have had a conflict. The docs do not say which of their rows are the same on both sides. */
  private unpaired: Address[] = [];
  /** The field whose run of typing is the last step. */
  private typing: Address | undefined;
  private time = 0;
  private hadEdits = false;

  constructor(
    root: Part,
    values: unknown,
    private readonly history: number,
  ) {
    this.now = this.committed = load(root, values);
  }

  private change(path: string, make: (old: Copy) => Copy, typed = false) {
    const before = this.now;
    const address = addressOf(before, path);
    this.now = replace(before, address, make(find(before, address)!));
    if (identical(before, this.now)) return;
    if (!typed || !same(address, this.typing)) {
      this.past = [...this.past, { copy: before, time: this.time++ }].slice(-this.history);
    }
    this.future = [];
    this.typing = typed ? address : undefined;
    // Typing may end where it began.
    this.rewriteHistory(({ copy }) => copy);
  }

  set(path: string, given) {
    this.change(path, (old) => {
      const value = old.part.trimmed && old.part.kind === 'text' ? given.trim() : given;
      return same(value, old.value) && !old.unreadable
        ? old
        : { part: old.part, value: same(value, old.value) ? value : roundedFor(old.part, value) };
    });
  }

  input(path: string, text: string) {
    this.change(path, (old) => ({ part: old.part, value: old.value, ...read(old.part, text) }), true);
  }

  blur(path: string) {
    const address = addressOf(this.now, path);
    const { part, value, unreadable } = find(this.now, address)!;
    if (!unreadable) this.now = replace(this.now, address, { part, value });
    if (same(address, this.typing)) this.typing = undefined;
  }

  insert(path: string, index: number, value: unknown, { edit = false } = {}) {
    const [name, time, copy] = [newRowName(), this.time, this.now];
    this.change(path, (list) =>
      withEntries(list, entriesOf(list).toSpliced(index, 0, [name, rounded(load(list.part.item!, value))])),
    );
    // The edit begins before the row is there, so cancelling it removes the row.
    if (edit) this.edits.push({ address: [...addressOf(this.now, path), name], copy, time });
  }

  remove(path: string, index: number) {
    this.change(path, (list) => withEntries(list, entriesOf(list).toSpliced(index, 1)));
  }

  move(path: string, from: number, to: number) {
    this.change(path, (list) =>
      withEntries(list, entriesOf(list).toSpliced(from, 1).toSpliced(to, 0, entriesOf(list)[from]!)),
    );
  }

  private travel(from: Version[], to: Version[]) {
    const version = from.pop();
    if (!version) return;
    for (const edit of this.edits) edit.undone ||= version.time < edit.time;
    to.push({ copy: this.now, time: version.time });
    this.now = keepTexts(this.now, version.copy);
    this.typing = undefined;
  }

  undo() {
    this.travel(this.past, this.future);
  }

  redo() {
    this.travel(this.future, this.past);
  }

  /** Changes the versions in the history, and drops the steps that are left with nothing to change. */
  private rewriteHistory(rewrite: (version: Version) => Copy) {
    const rewritten = (versions: Version[]) =>
      versions
        .map((version) => ({ ...version, copy: rewrite(version) }))
        .filter(({ copy }, index, all) => !identical(copy, all[index + 1]?.copy ?? this.now));
    const last = this.past.at(-1);
    [this.past, this.future] = [rewritten(this.past), rewritten(this.future)];
    if (this.past.at(-1)?.time !== last?.time) this.typing = undefined;
  }

  editAt(path: string) {
    return this.edits.find(({ address }) => same(address, addressOf(this.now, path)));
  }

  private closeEdits(scope: Address, among = this.edits) {
    const closes = (edit: Edit) => isWithin(edit.address, scope) && among.some(({ time }) => time === edit.time);
    this.edits = this.edits.filter((edit) => !closes(edit));
  }

  beginEdit(path = '') {
    if (!path) this.open = true;
    else if (!this.editAt(path)) {
      this.edits.push({ address: addressOf(this.now, path), copy: this.now, time: this.time++ });
      this.typing = undefined;
    }
  }

  endEdit(path = '') {
    if (path ? !this.editAt(path) : !this.open) return;
    this.closeEdits(addressOf(this.now, path));
    if (!path) Object.assign(this, { committed: this.now, open: false, conflicts: [], lastSubmit: undefined });
    if (!path && this.request) throw new Unspecified('The edit ends during a save.');
  }

  cancelEdit(path = '') {
    if (!path) return this.open ? this.goBack() : this.fail();
    const edit = this.editAt(path);
    if (!edit) return;
    const { address, time } = edit;
    if (edit.undone) throw new Unspecified('An edit is cancelled after undo went past its begin.');
    if (this.isUnpaired(address)) throw new Unspecified('An edit is cancelled inside a conflict.');
    const begin = find(edit.copy, address);
    const restore = (copy: Copy) => (begin ? replace(copy, address, begin) : without(copy, address));
    this.now = restore(this.now);
    this.closeEdits(address);
    this.rewriteHistory((version) => (version.time >= time ? restore(version.copy) : version.copy));
    this.typing = undefined;
  }

  reset() {
    this.lastSubmit = undefined;
    this.committed = withoutTexts(this.committed);
    this.goBack();
  }

  private goBack() {
    // Going back takes the newest committed values, also those that only repeat what was sent.
    this.confirmed = undefined;
    Object.assign(this, { now: this.committed, past: [], future: [], edits: [], conflicts: [], open: false });
    this.request = this.typing = undefined;
  }

  /** Brings a change from outside to all that undo, redo and cancel can go back to. */
  private rebase(rebased: (copy: Copy) => Copy) {
    this.edits = this.edits.map((edit) => ({ ...edit, copy: rebased(edit.copy) }));
    this.rewriteHistory(({ copy }) => rebased(copy));
  }

  refresh(news: unknown) {
    const given = withNews(
      this.committed,
      news,
      withSentRows(withSentRows(this.now, this.request?.commits), this.confirmed),
    );
    this.lastSubmit = undefined;
    this.takeNews(given);
  }

  private takeNews(given: Copy) {
    const { request, now } = this;
    const committed = this.confirmed ?? this.committed;
    this.committed = given;
    // The echo of a save is no news, and going back from what was sent is a change.
    const theirs = request ? withoutEcho(committed, request.commits, this.committed, request.address) : this.committed;
    const sentAt = (address: Address) =>
      request && isWithin(address, request.address) ? find(request.commits, address) : undefined;
    const found: Address[] = [];
    this.now = keepTexts(now, merge(committed, now, theirs, { sentAt, onConflict: (address) => found.push(address) }));
    // A conflict ends when its two sides have come to agree, and the field then follows further news.
    const stands = (address: Address) => {
      const [before, after] = [now, this.now].map((copy) => find(copy, address));
      const isRow = find(now, address.slice(0, -1))?.part.keyed;
      return isRow || !before || differs(before, find(committed, address)) || same(valueOf(before), valueOf(after));
    };
    this.conflicts = [...this.conflicts.filter(stands), ...found];
    this.unpaired.push(...found);
    if (request) [request.commits, this.confirmed] = [merge(committed, request.commits, theirs), theirs];
    this.rebase((copy) => overwrite(now, merge(committed, copy, theirs), this.now));
  }

  resolve(path: string, side: 'mine' | 'theirs') {
    const scope = addressOf(this.now, path);
    const settled = this.conflicts.filter((address) => isWithin(address, scope));
    this.conflicts = this.conflicts.filter((address) => !settled.includes(address));
    const take = (copy: Copy, address: Address) =>
      find(this.committed, address)
        ? takeOver(copy, this.committed, address)
        : find(copy, address.slice(0, -1))?.part.item
          ? without(copy, address)
          : copy;
    if (side === 'theirs') this.change('', (copy) => keepTexts(copy, settled.reduce(take, copy)));
  }

  save({ path = '' }) {
    if (this.isUnpaired(addressOf(this.now, path))) throw new Unspecified('A field is saved inside a conflict.');
    this.request = { address: addressOf(this.now, path), commits: withoutTexts(this.now), edits: [...this.edits] };
  }

  /** Ends the save. The server may have accepted other values than were sent. */
  succeed(accepted?: unknown) {
    const { address, commits, edits } = this.request!;
    const answer = withAccepted(commits, accepted);
    if (!find(answer, address)) throw new Unspecified('The server accepts a list without the row that was saved.');
    const theirs = takeOver(commits, answer, address);
    const { isSubmit } = this.request!;
    this.fail();
    const earlier = this.committed;
    this.committed = takeOver(earlier, theirs, address);
    this.lastSubmit =
      isSubmit && differs(earlier, this.committed) ? { before: earlier, after: this.committed } : undefined;
    const before = this.now;
    this.now = keepTyping(before, merge(commits, before, theirs, { byRow: true }));
    this.conflicts = this.conflicts.filter((one) => !isWithin(one, address));
    this.closeEdits(address, edits);
    this.rebase((copy) => merge(commits, copy, theirs, { byRow: true }));
    this.edits = this.edits.map((edit) =>
      isWithin(address, edit.address) && edits.some(({ time }) => time === edit.time)
        ? { ...edit, copy: takeOver(edit.copy, theirs, address) }
        : edit,
    );
    // Outside the saved part, what differs from what was sent is news.
    if (differs(theirs, answer)) this.takeNews(keepTexts(this.committed, merge(theirs, answer, this.committed)));
    this.open = undefined;
  }

  fail() {
    this.committed = this.confirmed ?? this.committed;
    this.request = this.confirmed = undefined;
  }

  /** What is submitted is what is shown, so text that stayed under the caret when a save changed its value goes. */
  dropOutdatedText() {
    for (const { address, copy } of fieldsOf(this.now)) {
      const { part, value, text, unreadable } = copy;
      if (text !== undefined && !unreadable && !same(read(part, text).value, value))
        this.now = replace(this.now, address, { part, value });
    }
  }

  submit() {
    this.save({});
    this.request!.isSubmit = true;
  }

  /** A router tells of a refusal after the submit has succeeded. What it had committed is unsaved again. */
  refuse() {
    this.committed = this.lastSubmit!.before;
    this.lastSubmit = this.open = undefined;
  }

  /** Fields that remain keep their value, text and history. */
  redefine(root: Part) {
    [this.committed, this.confirmed, this.lastSubmit] = [this.confirmed ?? this.committed, undefined, undefined];
    const added = new Map<string, Copy>();
    const convert = (copy: Copy) => redefined(copy, root, added);
    [this.now, this.committed] = [convert(this.now), convert(this.committed)];
    this.rebase(convert);
    // Undo, redo or cancel may bring a row back, and its conflict with it.
    const copies = [this.now, this.committed, ...[...this.past, ...this.future, ...this.edits].map(({ copy }) => copy)];
    const remains = (address: Address) => copies.some((copy) => find(copy, address));
    this.conflicts = this.conflicts.filter(remains);
    if (!this.request) return;
    this.request.commits = convert(this.request.commits);
    if (!find(this.request.commits, this.request.address)) throw new Unspecified('A field goes while it is saved.');
  }

  /** Draws what follows from any event: an edit closes when its row goes, and a difference opens the form's. */
  settle() {
    if (this.edits.length || this.hadEdits) this.open = undefined;
    this.edits = this.edits.filter(({ address }) => find(this.now, address));
    this.hadEdits = this.edits.length > 0;
    if (this.hadEdits || differs(this.now, this.committed)) this.open = true;
  }

  /** Takes the form's word where the docs do not say whether its edit is open. */
  adopt(editing: boolean) {
    this.open ??= editing;
    // Until the edit begins, cancel has nothing to go back to.
    if (this.open) return;
    this.confirmed &&= follow(this.confirmed, this.committed, this.now);
    Object.assign(this, { committed: this.now, conflicts: [], unpaired: [] });
  }

  isUnpaired(address: Address) {
    return this.unpaired.some((outer) => outer.length < address.length && isWithin(address, outer));
  }

  /** Nothing under a clean parent is dirty. */
  isDirty(address: Address): boolean {
    const isParentDirty = !address.length || this.isDirty(address.slice(0, -1));
    return isParentDirty && differs(find(this.now, address)!, find(this.committed, address));
  }

  /** What the form's state should hold. Its conflicts are in no order. */
  expected() {
    const pathOf = (address: Address) => fieldsOf(this.now).find((field) => same(field.address, address))?.path;
    const conflicts = [...new Map(this.conflicts.map((address) => [`${address}`, address])).values()].flatMap(
      (address) => {
        const [mine, theirs] = [this.now, this.committed].map((copy) => find(copy, address));
        const path = pathOf(mine ? address : address.slice(0, -1));
        const isListed = path !== undefined && (mine ? differs(mine, theirs) : theirs);
        return isListed ? [{ path, mine: valueOf(mine), theirs: valueOf(theirs) }] : [];
      },
    );
    return {
      values: valueOf(this.now),
      committed: valueOf(this.committed),
      dirty: this.isDirty([]),
      canUndo: this.past.length > 0,
      canRedo: this.future.length > 0,
      submitting: !!this.request,
      conflicts,
    };
  }
}
