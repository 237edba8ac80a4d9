// The reference model of editing: values, committed values, the open edit and history, as whole copies.
// It imports nothing of the product. A row carries its identity with it, in a wrapper.
import { partsIn, stepsOf, valueFor, type Part } from './blueprint.js';
import { blankOf } from './reference.js';

const copy = structuredClone;
const same = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);

export class Ledger {
  private state;
  private saved;
  private past: unknown[] = [];
  private future: unknown[] = [];
  private open = false;
  private nextRow = 0;

  constructor(
    private readonly root: Part,
    values: unknown,
    private readonly history: number,
  ) {
    this.state = this.wrap(root, values);
    this.saved = copy(this.state);
  }

  private wrap(part: Part, given) {
    const value = given !== undefined ? given : part.initial ? valueFor(part, 2) : undefined;
    if (part.item) return (value ?? []).map((row) => ({ row: this.nextRow++, content: this.wrap(part.item!, row) }));
    if (!part.fields) return value ?? blankOf(part);
    return Object.fromEntries(
      Object.entries(partsIn(part)).map(([name, field]) => [name, this.wrap(field, value?.[name])]),
    );
  }

  private unwrap(part: Part, state) {
    if (part.item) return state.map(({ content }) => this.unwrap(part.item!, content));
    if (!part.fields) return state;
    return Object.fromEntries(
      Object.entries(partsIn(part)).map(([name, field]) => [name, this.unwrap(field, state[name])]),
    );
  }

  /** The object that holds a field, the field's name in it, and its part. */
  private find(path: string) {
    let [holder, name, part] = [this as object, 'state', this.root];
    for (const step of stepsOf(path)) {
      [holder, name] = part.item ? [holder[name][step], 'content'] : [holder[name], step];
      part = part.item ?? partsIn(part)[step]!;
    }
    return { holder, name, part };
  }

  private change(path: string, make: (old, part: Part) => unknown) {
    const before = copy(this.state);
    const { holder, name, part } = this.find(path);
    holder[name] = make(holder[name], part);
    if (same(before, this.state)) return;
    this.past = [...this.past, before].slice(-this.history);
    this.future = [];
    this.follow();
  }

  /** The first difference opens the edit. Until then, cancel has nothing to go back to. */
  private follow() {
    this.open ||= this.expected().dirty;
    if (!this.open) this.saved = copy(this.state);
  }

  set(path: string, value) {
    this.change(path, (_, part) => (part.trimmed && part.kind === 'text' ? value.trim() : value));
  }

  insert(path: string, index: number) {
    this.change(path, (rows, { item }) =>
      rows.toSpliced(index, 0, { row: this.nextRow++, content: this.wrap(item!, undefined) }),
    );
  }

  remove(path: string, index: number) {
    this.change(path, (rows) => rows.toSpliced(index, 1));
  }

  move(path: string, from: number, to: number) {
    this.change(path, (rows) => rows.toSpliced(from, 1).toSpliced(to, 0, rows[from]));
  }

  private travel(from: unknown[], to: unknown[]) {
    if (!from.length) return;
    to.push(this.state);
    this.state = from.pop();
    this.follow();
  }

  undo() {
    this.travel(this.past, this.future);
  }

  redo() {
    this.travel(this.future, this.past);
  }

  beginEdit() {
    this.open = true;
  }

  commit() {
    this.saved = copy(this.state);
    this.open = false;
  }

  cancelEdit() {
    if (this.open) this.reset();
  }

  reset() {
    Object.assign(this, { state: copy(this.saved), past: [], future: [], open: false });
  }

  /** What the form's state should hold. */
  expected() {
    const [values, committed] = [this.unwrap(this.root, this.state), this.unwrap(this.root, this.saved)];
    const [canUndo, canRedo] = [this.past.length > 0, this.future.length > 0];
    return { values, committed, dirty: !same(values, committed), editing: this.open, canUndo, canRedo };
  }

  /** The identities of a list's rows. */
  rows(path: string): number[] {
    const { holder, name } = this.find(path);
    return holder[name].map(({ row }) => row);
  }
}
