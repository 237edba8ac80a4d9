// A UI layer that can only ask and tell. Every label, message and verdict comes from the form.
import type { Field, Form } from 'formchart';
import type { customer } from '../customer/definition.js';

/** A place to talk to a person. */
export interface Terminal {
  readonly ask: (question: string) => Promise<string>;
  readonly say: (line: string) => void;
}

type Askable = Pick<Field<unknown>, 'get' | 'input' | 'validate'>;
type CustomerForm = Form<typeof customer>;

const PATHS = ['id', 'name', 'userName', 'age', 'plan', 'email', 'repeatEmail'] as const;
const BACK = '<';

function questionFor(field: Askable): string {
  const { label, options, required, text, valid } = field.get();
  const note = options.length ? ` (${options.join(', ')})` : required || !valid ? '' : ' (optional)';
  return `${label}${note}${valid && text ? ` [${text}]` : ''}: `;
}

async function check(field: Askable, { say }: Terminal): Promise<boolean> {
  const verdict = field.validate();
  if (field.get().pending) say('  Checking…');
  if (await verdict) return true;
  say(`  ✗ ${field.get().error}`);
  return false;
}

/** Asks for each field that is not valid, or with `all` for every one. */
async function askFields(form: CustomerForm, terminal: Terminal, all: boolean): Promise<void> {
  let wentBack = false;
  for (let index = 0; index < PATHS.length;) {
    const field: Askable = form.field(PATHS[index]!);
    if (!all && !wentBack && field.get().valid) {
      index++;
      continue;
    }
    const answer = await terminal.ask(questionFor(field));
    wentBack = answer.trim() === BACK;
    if (wentBack) {
      index = Math.max(0, index - 1);
      continue;
    }
    if (answer || !field.get().valid) field.input(answer);
    if (await check(field, terminal)) index++;
  }
}

async function askPhones(form: CustomerForm, terminal: Terminal): Promise<void> {
  const phones = form.field('phones');
  for (;;) {
    const answer = await terminal.ask('Phone number (Enter to finish): ');
    if (!answer.trim()) return;
    const row = phones.push(undefined, { edit: true });
    row.input(answer);
    if (await check(row, terminal)) row.endEdit();
    else row.cancelEdit();
  }
}

/** Asks for a customer until it is saved, or the person gives up. It resolves to whether it was saved. */
export async function fillIn(form: CustomerForm, terminal: Terminal): Promise<boolean> {
  terminal.say(`New customer. Enter keeps a value in [brackets], and ${BACK} goes back a field.`);
  await askFields(form, terminal, true);
  await askPhones(form, terminal);
  for (;;) {
    const result = await form.submit();
    if (result.status === 'succeeded') {
      terminal.say(`✓ Saved ${result.values.name}.`);
      return true;
    }
    if (result.status === 'failed') terminal.say(`  ✗ ${(result.error as Error).message}`);
    for (const { message } of form.summary()) terminal.say(`  ✗ ${message}`);
    if (PATHS.some((path) => !form.field(path).get().valid)) await askFields(form, terminal, false);
    else if (/^n/i.test(await terminal.ask('Try again? (yes, no) [yes]: '))) return false;
  }
}
