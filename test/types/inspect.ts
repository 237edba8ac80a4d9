// The inspector takes a form of a known type, and any form.
import { createForm, defineForm, text, type AllMessages, type AnyForm } from 'formchart';
import { explain, logTransitions, mountInspector, record, replay } from 'formchart/inspect';

const note = defineForm('note', { body: text() });
const form = createForm(note);
explain(form, 'body');
// @ts-expect-error The form has no such field.
explain(form, 'bdoy');

const any: AnyForm = form;
explain(any, 'whatever');
logTransitions(any);
mountInspector(any, document.body);

declare const messages: Partial<AllMessages>;
replay(note, record(any).trace(), { messages });
