import { createForm } from 'formchart';
import { bindAttribute, bindForm, bindText } from 'formchart/dom';
import { find } from '../shared/dom.js';
import { showInspector } from '../shared/inspector.js';
import { sighting } from './definition.js';
import { guide } from './guide.js';

const notice = find('#notice');
const form = createForm(sighting, {
  services: { guide },
  showErrors: 'submit',
  onSubmit: ({ habitat, animal, kind }) =>
    (notice.textContent = `Logged: ${kind} ${animal.toLowerCase()}, ${habitat}.`),
});
form.on('changed', () => (notice.textContent = ''));

// A select that has only an empty option is given those of its field.
bindForm(find<HTMLFormElement>('#sighting'), form);
for (const path of ['animal', 'kind'] as const) {
  bindAttribute(find(`#${path}`), 'disabled', form.field(path), ({ options }) => !options.length);
}
bindText(find('#loading'), form.field('kind'), ({ pending }) => (pending ? 'Loading…' : ''));

showInspector(form);
