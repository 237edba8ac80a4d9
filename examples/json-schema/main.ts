import { createForm } from 'formchart';
import { bindForm, type Unbind } from 'formchart/dom';
import { find } from '../shared/dom.js';
import { showInspector } from '../shared/inspector.js';
import { definitionFrom, sample } from './definition.js';
import { decode, JsonError } from './read-json.js';
import { renderFields } from './render.js';

const LARGEST_FILE = 5_000_000;

const source = find<HTMLTextAreaElement>('#source');
const picker = find<HTMLInputElement>('#file');
let bindings: Unbind[] = [];

function showProblem(error?: unknown): void {
  find('#problem').textContent = error instanceof Error ? error.message : '';
  source.ariaInvalid = error ? 'true' : null;
  if (!(error instanceof JsonError)) return;
  // Focus comes last, as that is what scrolls to the selection.
  source.blur();
  source.setSelectionRange(error.offset, error.offset + 1);
  source.focus();
}

/** Replaces the form. A schema that makes none throws first, so what was filled in stays. */
function showForm(): void {
  const { definition, unchecked } = definitionFrom(source.value);
  bindings.reverse().forEach((unbind) => unbind());
  const element = document.importNode(
    find<HTMLFormElement>('form', find<HTMLTemplateElement>('#blank-form').content),
    true,
  );
  const answer = find('pre', element);
  const form = createForm(definition);
  bindings = [form.stop];
  const keep = (...more: Unbind[]) => void bindings.push(...more);

  find('h2', element).textContent = definition.name;
  find('.actions', element).before(renderFields(definition.fields, form, keep));
  find('#form').replaceChildren(element);
  find('#unchecked').replaceChildren(
    ...unchecked.map(({ pointer, message }) =>
      Object.assign(document.createElement('li'), { textContent: `${pointer}: ${message}` }),
    ),
  );
  const submitted = form.on('submitted', ({ result }) => {
    answer.hidden = result.status !== 'succeeded';
    answer.textContent = result.status === 'succeeded' ? JSON.stringify(result.values, null, 2) : '';
  });
  keep(submitted.unsubscribe, bindForm(element, form), showInspector(form));
}

async function load(file?: File): Promise<void> {
  try {
    if (file && file.size > LARGEST_FILE) throw new Error(`${file.name} is larger than 5 MB. Is it a schema?`);
    if (file) source.value = decode(new Uint8Array(await file.arrayBuffer()));
    showForm();
    showProblem();
  } catch (error) {
    showProblem(error);
  }
}

find('#make').onclick = () => load();
picker.onchange = async () => {
  const [file] = picker.files!;
  if (file) await load(file);
  // The same file can then be opened again, once it has been mended.
  picker.value = '';
};

source.value = JSON.stringify(sample, null, 2);
showForm();
