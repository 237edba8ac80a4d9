import { createForm, type AnyForm } from 'formchart';
import { bindForm, type Unbind } from 'formchart/dom';
import { find } from '../shared/dom.js';
import { showInspector } from '../shared/inspector.js';
import { definitionFrom, sample, sampleDocument } from './definition.js';
import { decode, JsonError, parseJson } from './read-json.js';
import { renderFields } from './render.js';
import { download, editedText } from './save-file.js';

const LARGEST_FILE = 5_000_000;
const NO_FILE = { name: 'document.json', text: '' };

/** A box of JSON, with its file picker and the place for its problem. */
const editorOf = (box: string, picker: string, problem: string) => ({
  box: find<HTMLTextAreaElement>(box),
  picker: find<HTMLInputElement>(picker),
  problem: find(problem),
  file: NO_FILE,
});
type Editor = ReturnType<typeof editorOf>;

const schema = editorOf('#source', '#file', '#problem');
const stored = editorOf('#document', '#document-file', '#document-problem');
let bindings: Unbind[] = [];
let shown: AnyForm | undefined;

/** A box gives every line end as `\n`, so its text is taken from the file for as long as nobody has edited it. */
const textOf = ({ box, file }: Editor) => (file.text.replace(/\r\n?/g, '\n') === box.value ? file.text : box.value);

function fill(editor: Editor, file: Editor['file']): void {
  editor.file = file;
  editor.box.value = file.text;
}

const mayReplaceForm = () => !shown?.get().dirty || confirm('Discard what you have entered in the form?');

function showProblem({ box, problem }: Editor, error?: unknown): void {
  problem.textContent = error instanceof Error ? error.message : '';
  box.ariaInvalid = error ? 'true' : null;
  if (!(error instanceof JsonError)) return;
  // Focus comes last, as that is what scrolls to the selection.
  box.blur();
  box.setSelectionRange(error.offset, error.offset + 1);
  box.focus();
}

/** Replaces the form. With `values` it edits that document, and a submit saves it. */
function showForm({ definition, unchecked }: ReturnType<typeof definitionFrom>, values: unknown): void {
  bindings.reverse().forEach((unbind) => unbind());
  const element = document.importNode(
    find<HTMLFormElement>('form', find<HTMLTemplateElement>('#blank-form').content),
    true,
  );
  const answer = find('pre', element);
  const form = createForm(definition, { values: values as never });
  shown = form;
  bindings = [form.stop];
  const keep = (...more: Unbind[]) => void bindings.push(...more);
  let file = { name: stored.file.name, text: textOf(stored) };

  find('h2', element).textContent = definition.name;
  if (values !== undefined) find('.primary', element).textContent = 'Save';
  find('.actions', element).before(renderFields(definition.fields, form, keep));
  find('#form').replaceChildren(element);
  find('#unchecked').replaceChildren(
    ...unchecked.map(({ pointer, message }) =>
      Object.assign(document.createElement('li'), { textContent: `${pointer}: ${message}` }),
    ),
  );
  const submitted = form.on('submitted', ({ result }) => {
    answer.hidden = result.status !== 'succeeded';
    if (result.status !== 'succeeded') return;
    if (values === undefined) return void (answer.textContent = JSON.stringify(result.values, null, 2));
    // The box may hold another file by now, or what someone is still typing.
    const isInBox = textOf(stored) === file.text;
    file = { name: file.name, text: editedText(file.text, result.values) };
    if (isInBox) fill(stored, file);
    download(file.name, file.text);
    answer.textContent = `Saved as ${file.name}.`;
  });
  const changed = form.on('changed', () => (answer.hidden = true));
  keep(submitted.unsubscribe, changed.unsubscribe, bindForm(element, form), showInspector(form));
}

/** Makes the form for the two boxes. If either has a problem, the form that is there stays as it was filled in. */
function load(isAgreed = false): void {
  let reading = stored;
  for (const editor of [schema, stored]) showProblem(editor);
  try {
    const values = stored.box.value.trim() ? parseJson(stored.box.value, { exactNumbers: true }) : undefined;
    reading = schema;
    const made = definitionFrom(schema.box.value, { lossless: values !== undefined });
    if (isAgreed || mayReplaceForm()) showForm(made, values);
  } catch (error) {
    showProblem(reading, error);
  }
}

async function open(editor: Editor, file: File): Promise<void> {
  try {
    if (file.size > LARGEST_FILE) throw new Error(`${file.name} is larger than 5 MB.`);
    fill(editor, { name: file.name, text: decode(new Uint8Array(await file.arrayBuffer())) });
    load();
  } catch (error) {
    showProblem(editor, error);
  }
}

for (const editor of [schema, stored]) {
  editor.picker.onchange = async () => {
    const [file] = editor.picker.files!;
    if (file) await open(editor, file);
    // The same file can then be opened again, once it has been mended.
    editor.picker.value = '';
  };
}
find('#make').onclick = find('#edit').onclick = () => load();
find('#use-sample').onclick = () => {
  if (!mayReplaceForm()) return;
  fill(stored, { ...NO_FILE, text: JSON.stringify(sampleDocument, null, 2) });
  load(true);
};

schema.box.value = JSON.stringify(sample, null, 2);
load();
