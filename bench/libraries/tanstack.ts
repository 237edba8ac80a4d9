import { FieldApi, FormApi, type AnyFieldApi } from '@tanstack/form-core';
import { pathsOf, rowHeadOf, rowPathOf, COLUMNS, type Library, type Row } from '../scenario.js';

const nameOf = (path: string) => path.replace(/\.(\d+)/, '[$1]');

/** A subscriber listens to its own field's store. There is no counterpart of `refresh`. */
export const tanstack: Library = (scenario, values, probe) => {
  const form = new FormApi({ defaultValues: values as { rows: Row[] } });
  form.mount();
  const fields = new Map<string, AnyFieldApi>();
  for (const path of pathsOf(scenario)) {
    const row = () => nameOf(rowPathOf(path));
    const validators: object =
      rowHeadOf(scenario, path) === path
        ? {
            onChangeListenTo: COLUMNS.slice(1).map((name) => `${row()}.${name}`),
            onChange: () => probe.rowRule(form.getFieldValue(row() as `rows[${number}]`)),
          }
        : { onChange: ({ value }: { value: unknown }) => probe.rule(value as string) };
    const field = new FieldApi({ form, name: nameOf(path) as `rows[${number}].f0`, validators });
    field.mount();
    fields.set(path, field as unknown as AnyFieldApi);
  }
  // After all have mounted, since each mount would wake those before it.
  for (const field of fields.values()) field.store.subscribe(probe.notice);
  const quietly = { dontValidate: true };
  return {
    typist: (path) => fields.get(path)!.handleChange,
    values: () => form.state.values,
    hasError: (path) => fields.get(path)!.state.meta.errors.length > 0,
    insert: (row) => form.insertFieldValue('rows', 0, row, quietly),
    remove: () => form.removeFieldValue('rows', 0, quietly),
    move: () => form.moveFieldValues('rows', 0, 1, quietly),
    validate: () => form.validateAllFields('change'),
    cancel: () => form.reset(),
  };
};
