// The same prompt as cli.ts, with a page as its terminal.
import { createForm } from 'formchart';
import { customer } from '../customer/definition.js';
import { createDirectory } from '../customer/directory.js';
import { find } from '../shared/dom.js';
import { showInspector } from '../shared/inspector.js';
import { fillIn } from './prompt.js';

const entry = find<HTMLFormElement>('#entry');
const label = find('label', entry);
const input = find<HTMLInputElement>('input', entry);

function say(line: string): void {
  find('#log').append(`${line}\n`);
  entry.scrollIntoView({ block: 'nearest' });
}

let answer: ((line: string) => void) | undefined;

function ask(question: string): Promise<string> {
  label.textContent = question;
  return new Promise((resolve) => (answer = resolve));
}

entry.addEventListener('submit', (event) => {
  event.preventDefault();
  if (!answer) return;
  say(label.textContent + input.value);
  answer(input.value);
  answer = undefined;
  label.textContent = '…';
  input.value = '';
});

find('.terminal').addEventListener('click', () => getSelection()?.toString() || input.focus());

const directory = createDirectory();
await directory.load();
const { notice } = directory.state.get();
if (notice) say(notice);

const form = createForm(customer, directory.options);
showInspector(form);
input.focus();
for (;;) {
  await fillIn(form, { ask, say });
  say('');
  directory.open(form, null);
}
