// Edits that change what a form submits but none of its values, so that it is not dirty: moving rows that differ only
// in their kept keys, or clearing a field that was loaded with the wrong type.
import type { Connection } from '../../core/internal/connector.js';
import { equal, type Shape } from '../../core/internal/definition.js';
import { differs, merge, type Context, type Node, type Place } from '../../core/internal/tree.js';

const keepsTheSame = (a: Node, b: Node): boolean =>
  a === b ||
  (equal(a.rest, b.rest) &&
    !a.mistyped === !b.mistyped &&
    a.children.every((child, index) => keepsTheSame(child, b.children[index] ?? child)));

/** Whether a field has such an edit against its committed version, whose values are the same. */
export const hasUnseenEdit = (node: Node, committed: Node): boolean =>
  node !== committed &&
  ((!!committed.mistyped && !node.mistyped) ||
    node.children.some((child, index) => {
      const other = committed.children[index] ?? child;
      return node.keys[index] === committed.keys[index] ? hasUnseenEdit(child, other) : !keepsTheSame(child, other);
    }));

const confirmedBaseOf = (context: Context): Node => context.confirmedBase ?? context.base;

/** The committed version that a draft is made against. A clean form takes unseen edits into its own, unsaved. */
export class SavedVersion {
  /** The form's own, as last seen. */
  #base: Node;
  #saved: Node;
  readonly stop: () => void;

  constructor(connection: Connection) {
    const { actor } = connection;
    const catchUp = () => void (this.#saved = this.#base = confirmedBaseOf(connection.context));
    this.#saved = this.#base = confirmedBaseOf(connection.context);
    const ends = [
      actor.on('committed', catchUp).unsubscribe,
      actor.on('cancelled', ({ path }) => path || catchUp()).unsubscribe,
      connection.onCall((call, { parent }) => (call === 'reset' || call === 'cancelEdit') && !parent && catchUp()),
    ];
    this.stop = () => ends.forEach((end) => end());
  }

  /** Takes the form's next state. `shape` is its root's, unless it has another definition or record now. */
  follow(context: Context, shape: Shape | undefined): void {
    const base = confirmedBaseOf(context);
    if (base === this.#base) return;
    if (!shape || differs(shape, base, this.#saved) || !hasUnseenEdit(base, this.#saved)) this.#saved = base;
    this.#base = base;
  }

  /** A context with that version as its `base`. */
  of(context: Context, root: Place): Context {
    const confirmed = confirmedBaseOf(context);
    const base = confirmed === this.#base ? this.#saved : confirmed;
    // A field that has gone back from what was sent is unsaved too, if the server's echo of that turns out true.
    return { ...context, base: context.confirmedBase ? merge(root, context.base, context.tree, base) : base };
  }
}
