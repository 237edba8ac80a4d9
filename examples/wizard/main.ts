import { createForm } from 'formchart';
import { bindForm } from 'formchart/dom';
import { keepDraft } from 'formchart/drafts';
import { createWizard } from 'formchart/wizard';
import { showInspector } from '../shared/inspector.js';
import { booking, steps } from './definition.js';

const element = document.querySelector('form')!;
const find = (selector: string) => element.querySelector<HTMLElement>(selector)!;
const say = (text: string) => (find('#status').textContent = text);

const form = createForm(booking, {
  async onSubmit({ email }, { reject }) {
    // Stands in for a server.
    await new Promise((resolve) => setTimeout(resolve, 300));
    if (email === 'taken@example.com') reject({ email: 'This address already has an account.' });
  },
});
const wizard = createWizard(form, steps);
const draft = keepDraft(form, { key: 'formchart:booking', onError: ({ message }) => say(message) });

function render() {
  const { step, steps: states, first, last } = wizard.get();
  for (const { id, skipped } of states) {
    find(`[data-step=${id}]`).hidden = id !== step;
    find(`#steps [value=${id}]`).ariaCurrent = id === step ? 'step' : null;
    find(`#steps [value=${id}]`).parentElement!.hidden = skipped;
  }
  const { tickets, name, email, delivery, address } = form.get().values;
  const destination = delivery === 'post' ? `${address.street}, ${address.city}` : email;
  find('#summary').textContent =
    `${tickets} ${tickets === 1 ? 'ticket' : 'tickets'} for ${name}, sent to ${destination}.`;
  find('#back').hidden = first;
  find('#forward').textContent = last ? 'Book' : 'Next';
}

/** After a move the focus goes to what is wrong, or else to the heading, so that the new step is announced. */
function moved() {
  const section = find(`[data-step=${wizard.get().step}]`);
  (section.querySelector<HTMLElement>('[aria-invalid=true]') ?? section.querySelector('h2')!).focus();
  history.replaceState(null, '', `#${wizard.get().step}`);
}

async function restart(message: string) {
  form.reset({});
  await wizard.goTo('tickets');
  say(message);
}

async function forward() {
  say('');
  if (!wizard.get().last) return void (await wizard.next());
  const { status } = await form.submit();
  if (status === 'succeeded') await restart('Your tickets are booked.');
}

function on(target: HTMLElement, type: string, action: () => unknown) {
  target.addEventListener(type, async (event) => {
    event.preventDefault();
    await action();
    moved();
  });
}

// First, so that Enter goes to the next step: bindForm leaves alone a submit that has been handled.
on(element, 'submit', forward);
bindForm(element, form);
on(find('#back'), 'click', wizard.back);
on(find('#restart'), 'click', () => restart(''));
for (const { id } of steps) on(find(`#steps [value=${id}]`), 'click', () => wizard.goTo(id));
wizard.subscribe(render);
form.subscribe(render);

if (await draft.ready) {
  say('Your draft is back. Passwords are never kept.');
  // The step is the page's business, not the draft's. On the way to it, a step that is not complete stops the wizard.
  await wizard.goTo(steps.find(({ id }) => location.hash === `#${id}`)?.id ?? 'tickets');
}
form.on('changed', () => say(''));
render();
showInspector(form);
