// Runs in the browser. It shows a planned form in real controls, with the browser's own Intl, and submits it.
import { createForm } from 'formchart';
import { definitionOf, OPTIONS } from './plan.js';

const escaped = (name) => String(name).replace(/[\\.]/g, '\\$&');

function nameOf([first, ...steps], naming) {
  const inBrackets = (step) => naming === 'brackets' || (naming === 'mixed' && typeof step === 'number');
  return escaped(first) + steps.map((step) => (inBrackets(step) ? `[${step}]` : `.${escaped(step)}`)).join('');
}

const element = (tag, properties, ...children) => {
  const made = document.createElement(tag);
  made.append(...children);
  return Object.assign(made, properties);
};

function fileInput(name, files) {
  const transfer = new DataTransfer();
  for (const file of files) transfer.items.add(new File([file.content], file.name));
  return element('input', { type: 'file', multiple: true, name, files: transfer.files });
}

function optionControls({ kind, control }, name, value) {
  const isChosen = (option) => [value].flat().includes(option);
  if (control === 'boxes') {
    const type = kind === 'choice' ? 'radio' : 'checkbox';
    return OPTIONS.map((option) => element('input', { type, name, value: option, checked: isChosen(option) }));
  }
  const select = element('select', { name, multiple: kind === 'choices' });
  select.append(new Option('', ''), ...OPTIONS.map((option) => new Option('', option, false, isChosen(option))));
  return [select];
}

function checkbox({ control }, name, checked) {
  const box = element('input', { type: 'checkbox', name, checked });
  const hidden = element('input', { type: 'hidden', name, value: 'false' });
  return { alone: [box], hiddenFirst: [hidden, box], hiddenLast: [box, hidden] }[control];
}

const NATIVE = { number: 'number', integer: 'number', date: 'date', time: 'time', dateTime: 'datetime-local' };

window.post = ({ root, values, locale, naming, native, encoding }) => {
  // The files are plain data, which only their inputs take.
  const loadable = JSON.parse(JSON.stringify(values), (_, value) => (value?.content === undefined ? value : null));
  const form = createForm(definitionOf(root), { locale, values: loadable });

  function controls(field, steps, value, repeatedName?) {
    const { kind, item } = field;
    const name = repeatedName ?? nameOf(steps, naming);
    const manyName = naming === 'dots' ? name : `${name}[]`;
    if (kind === 'group') return field.fields.flatMap(([key, inner]) => controls(inner, [...steps, key], value[key]));
    if (item?.kind === 'file') return [fileInput(manyName, value)];
    if (item)
      return value.flatMap((row, at) => controls(item, [...steps, at], row, field.repeats ? manyName : undefined));
    if (kind === 'file') return [fileInput(name, value ? [value] : [])];
    if (kind === 'boolean') return checkbox(field, name, value);
    if (kind === 'choice' || kind === 'choices')
      return optionControls(field, kind === 'choice' ? name : manyName, value);
    if (kind === 'text') return [element('textarea', { name, value })];
    if (native) return [element('input', { type: NATIVE[kind], name, value: value ?? '' })];
    return [element('input', { name, value: form.field(nameOf(steps, 'dots')).get().text })];
  }

  const method = encoding === 'get' ? 'get' : 'post';
  const enctype = encoding === 'multipart' ? 'multipart/form-data' : 'application/x-www-form-urlencoded';
  const token = element('input', { type: 'hidden', name: 'csrf[token]', value: 't' });
  const page = element('form', { action: '/posted', method, enctype }, token, ...controls(root, [], values));
  document.body.replaceChildren(page);
  page.submit();
  form.stop();
};
