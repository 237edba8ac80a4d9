// Checked by the compiler alone. A method that needs no argument can be given to a button as it is.
import { createForm, defineForm, list, text } from 'formchart';
import type { MouseEventHandler } from 'react';

const form = createForm(defineForm('note', { title: text(), tags: list(text()) }));
const [title, tags] = [form.field('title'), form.field('tags')];

const methods = [
  ...([form.submit, form.save, form.reset, form.validate, form.cancelSubmit, form.clearErrors] as const),
  ...([form.undo, form.redo, form.beginEdit, form.endEdit, form.cancelEdit] as const),
  ...([title.reset, title.blur, title.validate, title.beginEdit, title.endEdit, title.cancelEdit] as const),
  tags.push,
  form.section('title').validate,
] as const;

export const inReact: readonly MouseEventHandler<HTMLButtonElement>[] = methods;
export const inTheDom: readonly ((event: MouseEvent) => unknown)[] = methods;

// @ts-expect-error A method that needs a value would be given the event.
export const wrong: MouseEventHandler = title.set;
