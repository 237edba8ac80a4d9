import { createAtom } from '@xstate/store';
import { createForm } from 'formchart';
import { bindAttribute, bindForm, bindText, watch } from 'formchart/dom';
import { find, onPress } from '../shared/dom.js';
import { showInspector } from '../shared/inspector.js';
import { showOutput } from './controls.js';
import { design } from './definition.js';
import { showEditor } from './editor.js';
import type { Language } from './languages.js';
import { startLivingForm } from './living-form.js';
import { sample } from './sample.js';

const language = createAtom<Language>('en');
find('#language').addEventListener('change', ({ target }) => {
  language.set((target as HTMLInputElement).value as Language);
});

// Errors show at once, because each one holds the living form back.
const editor = createForm(design, { values: sample, showErrors: 'always' });
const fields = editor.field('fields');
showEditor(find('#fields'), fields, language);
bindForm(find<HTMLFormElement>('#editor'), editor);
showOutput(find('#editor pre'), editor);
bindAttribute(find('#undo'), 'aria-disabled', editor, ({ canUndo }) => !canUndo);
bindAttribute(find('#redo'), 'aria-disabled', editor, ({ canRedo }) => !canRedo);
onPress(find('#undo'), editor.undo);
onPress(find('#redo'), editor.redo);
bindText(find('#waiting'), editor, ({ valid }) =>
  valid ? '' : 'The design has an error, so the form stays as it was.',
);

const living = startLivingForm(find<HTMLFormElement>('#living'));
watch(language, (code) => code, living.setLanguage);
watch(
  editor,
  ({ valid, values }) => (valid ? values.fields : undefined),
  (designed) => designed && living.setDesign(designed, fields.get().keys),
);

showInspector(living.form);
