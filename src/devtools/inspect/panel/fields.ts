// The tree of fields, with their values, flags and issues.
import type { Snapshot } from '../../../core/internal/connector.js';
import { joinPath, labelOf } from '../../../core/internal/definition.js';
import {
  childPlace,
  ERROR,
  fieldState,
  nodeAt,
  placeWithId,
  type Node,
  type Place,
  type Setup,
} from '../../../core/internal/tree.js';
import type { Censor } from '../secrets/censor.js';
import { count, showValue, escapeControls } from '../format/show.js';
import { fill, html, span } from './dom.js';
import { Rows } from './rows.js';

interface Line {
  readonly place: Place;
  readonly node: Node;
  readonly name: string;
  readonly path: string;
}

/** The form at one position, and what the event before it changed. */
export interface FormView {
  readonly setup: Setup;
  readonly snapshot: Snapshot;
  readonly censor: Censor;
  readonly changed: ReadonlySet<string>;
}

/** A field's issues and flags, as kinds and words. */
function badgesOf({ setup, snapshot, censor }: FormView, { place, node }: Line): [kind: string, word: string][] {
  // A `format` that throws must not be reported to the living form because the panel looked.
  const quiet = { ...setup, settings: { onError() {} } };
  const { active, pending, dirty, readonly, touched, editing } = fieldState(snapshot, quiet, place)!;
  const invalid = !!(node.flags & ERROR) && !node.issues.some(({ severity }) => severity === 'error');
  const flags = { invalid, pending, inactive: !active, readonly, editing: editing && !!place.parent, dirty, touched };
  return [
    ...node.issues.map(({ severity, code }): [string, string] => [severity, escapeControls(censor.scrub(code))]),
    ...Object.entries(flags).flatMap(([flag, holds]): [string, string][] => (holds ? [[flag, flag]] : [])),
  ];
}

function valueOf({ censor }: FormView, { place: { shape }, node }: Line): string {
  if (shape.spec.item) return count(node.children.length, 'row');
  if (node.rest && shape.spec.unknownKeys) return count(Object.keys(node.rest).length, 'undeclared key');
  // The row of a record is known by its key.
  if (shape.parent?.spec.record)
    return showValue(censor.encode(censor.leaf(shape.children[0]!, node.children[0]!.value)));
  if (!shape.spec.admit) return '';
  const value = showValue(censor.encode(censor.leaf(shape, node.value)));
  return node.unreadable ? `${value}, typed ${showValue(censor.text(shape, node.text!))}` : value;
}

/** The field tree. `redraw` asks for `show` to be called again. */
export function fieldsView(redraw: () => void) {
  const closed = new Set<string>();
  let lines: Line[] = [];
  let chosen = '';

  const choose = (id: string) => {
    chosen = id;
    redraw();
  };
  const toggle = ({ place: { id } }: Line) => closed.delete(id) || closed.add(id);
  const rows = new Rows(
    'tree',
    'Fields',
    (index, target) => {
      if (target?.matches('.twist')) toggle(lines[index]!);
      choose(lines[index]!.place.id);
    },
    redraw,
  );
  rows.element.addEventListener('keydown', (event) => {
    const line = lines.find(({ place }) => place.id === chosen);
    if (!line || (event.key !== 'ArrowLeft' && event.key !== 'ArrowRight')) return;
    event.preventDefault();
    const opens = event.key === 'ArrowRight';
    const { place, node } = line;
    let next = place;
    if (node.children.length && closed.has(place.id) === opens) toggle(line);
    else next = (opens ? node.children[0] && childPlace(place, node, 0) : place.parent) ?? place;
    rows.reveal(lines.findIndex((one) => one.place.id === next.id));
    choose(next.id);
  });
  const search = html('input', {
    type: 'search',
    'aria-label': 'Search fields',
    placeholder: 'Path, flag or issue code',
  });
  search.addEventListener('input', () => {
    rows.element.scrollTop = 0;
    redraw();
  });
  const found = html('span', { class: 'muted', role: 'status' });

  /** The open part of the tree, or else the fields that have every word of the search, with those above them. */
  function list(view: FormView, words: readonly string[]): number {
    let matches = 0;
    function add(line: Line): void {
      const { place, node, path } = line;
      const length = lines.push(line);
      if (words.length || !closed.has(place.id)) {
        node.children.forEach((child, index) => {
          const inner = childPlace(place, node, index);
          const [name, step] = place.shape.item ? [String(index), index] : [inner.shape.name, inner.shape.step];
          add({ place: inner, node: child, name, path: joinPath(path, step) });
        });
      }
      if (!words.length || !place.parent) return;
      const text = [path, labelOf(place.shape, view.setup.env.labels), ...badgesOf(view, line).flat()]
        .join(' ')
        .toLowerCase();
      if (words.every((word) => text.includes(word))) matches++;
      else if (lines.length === length) lines.pop();
    }
    const { root } = view.setup.env;
    lines = [];
    add({ place: root, node: view.snapshot.context.tree, name: root.shape.form, path: '' });
    return matches;
  }

  function draw(view: FormView, line: Line, searching: boolean): HTMLElement {
    const { place, node, name, path } = line;
    const open = node.children.length ? searching || !closed.has(place.id) : undefined;
    const row = html(
      'div',
      { role: 'treeitem', 'aria-level': place.shape.depth + 1, 'aria-expanded': open, 'data-path': path },
      html('span', { class: 'twist', 'aria-hidden': true }),
      span('name', escapeControls(name)),
      span('value', valueOf(view, line)),
      ...badgesOf(view, line).map(([kind, word]) => span(`badge ${kind}`, word)),
    );
    row.classList.toggle('changed', view.changed.has(path));
    row.style.paddingLeft = `${4 + place.shape.depth * 12}px`;
    return row;
  }

  return {
    element: html(
      'div',
      { class: 'pane fields' },
      html('div', { class: 'head' }, span('label', 'Fields'), found, search),
      rows.element,
    ),
    /** Draws the tree, and gives the chosen field. While its row is not in the form, that is the whole form. */
    show(view: FormView | undefined): Place | undefined {
      rows.element.hidden = !view;
      if (!view) return undefined;
      const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
      const matches = list(view, words);
      fill(found, words.length > 0 && `${matches} found`);
      const { root } = view.setup.env;
      const wanted = placeWithId(root, chosen);
      const place = wanted && nodeAt(view.snapshot.context.tree, wanted) ? wanted : root;
      rows.resize(
        lines.length,
        lines.findIndex((line) => line.place.id === place.id),
      );
      rows.draw((index) => draw(view, lines[index]!, words.length > 0));
      return place;
    },
  };
}
