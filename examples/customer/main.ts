// Brings the server's markup to life with formchart/dom.
import { bindAttribute, bindForm, bindList, bindText, watch } from 'formchart/dom';
import { elementFrom, find, onPress } from '../shared/dom.js';
import { showInspector } from '../shared/inspector.js';
import { showStates } from '../shared/states.js';
import { start } from './start.js';
import { addressOf, heading, noticeClass, phoneRow, rows } from './view.js';

const { form, directory } = start(JSON.parse(find('#start').textContent));
const phones = form.field('phones');

// The rows that the server rendered are kept, with whatever was typed into them before this script ran.
const rendered = [...find('#phones').children];
bindList(find('#phones'), phones, (phone, keep) => {
  const index = () => Number(phone.get().path.split('.').at(-1));
  const row = rendered.shift() ?? elementFrom(phoneRow(phone, phones.get().keys[index()]!, index()));
  const [input, remove] = [find('input', row), find('button', row)];
  keep(
    bindAttribute(input, 'aria-label', phone, () => `Phone number ${index() + 1}`),
    bindAttribute(remove, 'aria-label', phone, () => `Remove phone number ${index() + 1}`),
    bindAttribute(find('.error', row), 'data-message-for', phone, ({ path }) => path),
  );
  onPress(remove, () => {
    phones.remove(index());
    find('#add-phone').focus();
  });
  return row;
});

bindForm(find<HTMLFormElement>('#customer'), form);
bindText(find('#checking'), form.field('userName'), ({ pending }) => (pending ? 'Checking…' : ''));
bindText(find('#save'), form, ({ submitting }) => (submitting ? 'Saving…' : 'Save'));

onPress(find('#add-phone'), () => {
  phones.push();
  find('#phones li:last-child input').focus();
});
onPress(find('#cancel'), form.cancelEdit);
onPress(find('#clear'), () => directory.open(form, null));

directory.attach(form);
bindText(find('#heading'), directory.state, heading);
bindText(find('#notice'), directory.state, ({ notice }) => notice);
bindAttribute(find('#notice'), 'class', directory.state, noticeClass);
watch(
  directory.state,
  (state) => rows(state).toString(),
  (markup) => (find('#customers').innerHTML = markup),
);
watch(
  directory.state,
  ({ openId }) => addressOf(openId),
  (address) => history.replaceState(null, '', address),
);

find('#customers').addEventListener('click', (event) => {
  const id = (event.target as HTMLElement).dataset.id;
  if (!id || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  if (form.get().dirty && !confirm('Discard your changes?')) return;
  directory.open(form, Number(id));
  find('#name').focus();
});

showStates(find('#states'), form);
showInspector(form);
