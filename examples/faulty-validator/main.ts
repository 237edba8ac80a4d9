import { createForm } from 'formchart';
import { bindForm } from 'formchart/dom';
import { record } from 'formchart/inspect';
import { find } from '../shared/dom.js';
import { showInspector } from '../shared/inspector.js';
import { faultyCents, prices, wholeCents } from './definition.js';
import { postcodeSurprises, reportOn, testFrom } from './search.js';

const form = createForm(prices, { locale: 'en-GB', showErrors: 'change' });
bindForm(find<HTMLFormElement>('#prices'), form);

for (const [name, rule] of Object.entries({ faulty: faultyCents, mended: wholeCents })) {
  find(`#search-${name}`).addEventListener('click', async () => {
    find('#report').textContent = await reportOn(rule);
  });
}
find('#search-postcode').addEventListener('click', async () => {
  find('#report').textContent = await postcodeSurprises();
});

const recorder = record(form);
find('#write-test').addEventListener('click', () => {
  try {
    find('#test').textContent = testFrom(recorder.trace());
  } catch {
    find('#test').textContent = 'No honest price has been refused yet. Type 19.99 under the faulty rule.';
  }
});
showInspector(form);
