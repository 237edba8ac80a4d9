// These run in the page. They read controls in their own way, and share no code with the library.

/** What the controls show, by name. A half-typed control shows `null`. */
export function readScreen() {
  const screen = {};
  for (const control of document.querySelectorAll('form [name]')) {
    const { name, type, value, checked } = control;
    if (type === 'radio') screen[name] = checked ? value : (screen[name] ?? '');
    else if (name === 'agreed') screen[name] = checked;
    else if (type === 'checkbox') screen[name] = [...(screen[name] ?? []), ...(checked ? [value] : [])].sort();
    else if (type === 'select-multiple') screen[name] = [...control.selectedOptions].map((one) => one.value).sort();
    else if (type === 'file') screen[name] = [...control.files].map((file) => file.name);
    else screen[name] = control.validity?.badInput && !value ? null : value;
  }
  return screen;
}

/** What the form holds, by path: each field's value, its text, and whether that is unreadable. */
export function readForm() {
  const { form } = window.probe;
  const { rows, ...values } = form.get().values;
  const inRows = rows.flatMap((row, index) => Object.keys(row).map((name) => `rows.${index}.${name}`));
  const plain = (value) => (Array.isArray(value) ? value.map(plain) : value instanceof File ? value.name : value);
  return Object.fromEntries(
    [...Object.keys(values), ...inRows].map((path) => {
      const { value, text, issues } = form.field(path).get();
      return [path, { value: plain(value), text, unreadable: issues.some(({ code }) => code === 'unreadable') }];
    }),
  );
}

/** What `onSubmit` was given since the last call. */
export const takeOutputs = () =>
  JSON.parse(JSON.stringify(window.probe.submitted.splice(0), (_, one) => (one instanceof File ? one.name : one))).map(
    ({ output }) => output,
  );
