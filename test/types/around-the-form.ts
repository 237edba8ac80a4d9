import { createForm, defineForm, group, integer, list, text, writeBack } from 'formchart';
import { createCommand } from 'formchart/command';
import { bindCommand } from 'formchart/dom';
import { keepDraft } from 'formchart/drafts';
import { broadcast, createMessenger, type FormChange } from 'formchart/messenger';
import { createWizard } from 'formchart/wizard';
import { expectTypeOf } from 'vitest';

declare const button: HTMLButtonElement;
const form = createForm(defineForm('order', { note: text(), lines: list(group({ count: integer() })) }));

const plain = createCommand({ run: (_, { signal }) => signal.aborted });
const double = createCommand({ run: async (count: number) => count * 2, canExecute: (count) => count !== 0 });
void plain.execute();
expectTypeOf(double.get().result).toEqualTypeOf<number | undefined>();
// @ts-expect-error The argument is a number.
void double.execute('2');
bindCommand(button, plain);
bindCommand(button, double, { argument: () => 2 });
// @ts-expect-error A command that takes an argument needs one.
bindCommand(button, double);

const messenger = createMessenger<{
  saved: number;
  closed: undefined;
  name: (id: number) => string;
  changed: FormChange;
}>();
messenger.send('closed');
expectTypeOf(messenger.request('name', 1)).toEqualTypeOf<string>();
expectTypeOf(messenger.channel('a').collect('name', 1)).toEqualTypeOf<string[]>();
// @ts-expect-error The payload is missing.
messenger.send('saved');
// @ts-expect-error A request is not a message.
messenger.on('name', () => {});
// @ts-expect-error The reply is a string.
messenger.reply('name', () => 1);

broadcast(form, messenger, ['note', 'lines.*.count', 'lines.0', '']);
broadcast(form, createMessenger(), ['note']);
// @ts-expect-error There is no such field.
broadcast(form, messenger, ['notes']);
// @ts-expect-error This messenger has no `changed` message.
broadcast(form, createMessenger<{ saved: number }>(), ['note']);

const wizard = createWizard(form, [
  { id: 'note', fields: ['note'] },
  { id: 'lines', fields: ['lines'], when: ({ values }) => values.note.length > 0 },
]);
expectTypeOf(wizard.get().step).toEqualTypeOf<'note' | 'lines'>();
// @ts-expect-error There is no such step.
void wizard.goTo('pay');
// @ts-expect-error There is no such field.
createWizard(form, [{ id: 'a', fields: ['notes'] }]);

keepDraft(form, { key: 'order', storage: sessionStorage });
writeBack(form, { note: '' });
