import { createForm } from 'formchart';
import { bindForm } from 'formchart/dom';
import { find } from '../shared/dom.js';
import { showInspector } from '../shared/inspector.js';
import { temperature } from './definition.js';

const form = createForm(temperature, { locale: 'en-GB', showErrors: 'always' });
bindForm(find<HTMLFormElement>('#temperature'), form);
showInspector(form);
