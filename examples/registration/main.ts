// The page works without this script. With it, errors show while you type, and an invalid form is not posted.
import { createForm } from 'formchart';
import { bindForm } from 'formchart/dom';
import { find } from '../shared/dom.js';
import { showInspector } from '../shared/inspector.js';
import { LOCALE, registration } from './definition.js';

// With no onSubmit, a valid submit goes on to the form's action.
const form = createForm(registration, { locale: LOCALE, lastResult: JSON.parse(find('#last-result').textContent) });

bindForm(find<HTMLFormElement>('#registration'), form);
form.on('changed', () => document.querySelector('#notice.good')?.remove());
showInspector(form);
