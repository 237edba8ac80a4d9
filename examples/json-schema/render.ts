// Controls for any definition from a JSON Schema. The declared field gives the kind, and its connector the rest.
import type { Field, Fields, FieldSpec, Group, LazySpec, List } from 'formchart';
import { bind, bindAttribute, bindList, bindMessage, type Unbind } from 'formchart/dom';
import type { JsonSchemaMeta } from 'formchart/json-schema';

type Keep = (...bindings: Unbind[]) => void;
type AnyField = Field<unknown>;

function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

let lastId = 0;
const newId = () => `schema-field-${++lastId}`;
// The rows of a map, and their keys, do not come from the schema.
const NO_META: JsonSchemaMeta = { schema: {}, required: false, options: [] };
const metaOf = (field: AnyField) => (field.get().meta as JsonSchemaMeta | undefined) ?? NO_META;

const captionOf = (field: AnyField) => [
  field.get().label,
  metaOf(field).required ? make('small', {}, ' (required)') : '',
];

function notesOf(field: AnyField, keep: Keep) {
  const hint = make('p', { className: 'hint', id: newId() }, String(metaOf(field).schema.description ?? ''));
  const error = make('p', { className: 'error' });
  keep(bindMessage(error, field));
  return { hint, error };
}

function controlFor({ kind }: FieldSpec, field: AnyField) {
  const { format, maxLength } = metaOf(field).schema;
  if (kind === 'choice') return make('select', {}, new Option('', ''));
  if (kind === 'boolean')
    return make('select', {}, new Option('', ''), new Option('Yes', 'true'), new Option('No', 'false'));
  // An input would take the line breaks out of a loaded text.
  if ((kind === 'text' && Number(maxLength) > 300) || /[\r\n]/.test(field.get().text))
    return make('textarea', { rows: 2 });
  const type = kind === 'date' ? 'date' : format === 'password' ? 'password' : 'text';
  return make('input', { type, inputMode: format === 'email' ? 'email' : 'text' });
}

function renderLeaf(spec: FieldSpec, field: AnyField, keep: Keep): HTMLElement {
  const control = Object.assign(controlFor(spec, field), { id: newId() });
  const { hint, error } = notesOf(field, keep);
  if (hint.textContent) control.setAttribute('aria-describedby', hint.id);
  keep(bind(control, field));
  return make(
    'div',
    { className: 'field' },
    make('label', { htmlFor: control.id }, ...captionOf(field)),
    control,
    hint,
    error,
  );
}

function renderChoices(field: AnyField, keep: Keep): HTMLElement {
  const boxes = metaOf(field).options.map(({ key, label }) => {
    const box = make('input', { type: 'checkbox', value: key });
    keep(bind(box, field));
    return make('label', {}, box, label);
  });
  return make('div', { className: 'options' }, ...boxes);
}

function renderRows(item: FieldSpec, field: AnyField, keep: Keep): HTMLElement {
  const list = field as unknown as List<{ item: FieldSpec }>;
  const { label } = list.get();
  const rows = make('div', { className: 'rows' });
  const add = make('button', { type: 'button', ariaLabel: `Add to ${label}` }, 'Add');
  add.onclick = () => {
    list.push();
    rows.lastElementChild?.querySelector<HTMLElement>('input, select, textarea, button')?.focus();
  };
  keep(
    bindList(rows, list, (row, keepInRow) => {
      const remove = make(
        'button',
        { type: 'button', className: 'quiet', ariaLabel: `Remove from ${label}` },
        'Remove',
      );
      remove.onclick = () => {
        list.remove(list.get().keys.findIndex((key) => list.byKey(key) === row));
        add.focus();
      };
      return make('div', {}, render(item, row, keepInRow), remove);
    }),
  );
  return make('div', {}, rows, add);
}

/** The controls of a group's fields, or of the form's. */
export function renderFields(fields: Fields, group: Pick<Group<{ fields: Fields }>, 'field'>, keep: Keep): HTMLElement {
  const controls = Object.entries(fields).map(([name, spec]) =>
    render(spec, group.field(name.replace(/[\\.]/g, '\\$&')), keep),
  );
  return make('div', { className: 'fields' }, ...controls);
}

function renderSet(spec: FieldSpec, field: AnyField, keep: Keep): HTMLElement {
  const { hint, error } = notesOf(field, keep);
  const content =
    'fields' in spec
      ? renderFields(spec.fields as Fields, field as Group<{ fields: Fields }>, keep)
      : 'item' in spec
        ? renderRows(spec.item as FieldSpec, field, keep)
        : renderChoices(field, keep);
  const className = spec.kind === 'choices' ? 'full' : 'full section';
  return make('fieldset', { className }, make('legend', {}, ...captionOf(field)), hint, content, error);
}

function render(declared: FieldSpec, field: AnyField, keep: Keep): HTMLElement {
  // The rows of a recursive schema are lazy.
  const spec = 'resolve' in declared ? (declared as LazySpec<() => FieldSpec>).resolve() : declared;
  const element = (['group', 'list', 'choices'].includes(spec.kind) ? renderSet : renderLeaf)(spec, field, keep);
  keep(bindAttribute(element, 'hidden', field, ({ active }) => !active));
  return element;
}
