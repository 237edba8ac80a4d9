import { createForm } from 'formchart';
import { bindForm } from 'formchart/dom';
import { find } from '../shared/dom.js';
import { showInspector } from '../shared/inspector.js';
import { faultyCents, prices, wholeCents } from './definition.js';
import { reportOn } from './search.js';

const form = createForm(prices, { locale: 'en-GB', showErrors: 'change' });
bindForm(find<HTMLFormElement>('#prices'), form);

for (const [name, rule] of Object.entries({ faulty: faultyCents, mended: wholeCents })) {
  find(`#search-${name}`).addEventListener('click', async () => {
    find('#report').textContent = await reportOn(rule);
  });
}
showInspector(form);
