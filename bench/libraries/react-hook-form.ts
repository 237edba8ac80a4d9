import { createFormControl, type FieldValues } from 'react-hook-form';
import { pathsOf, rowHeadOf, rowPathOf, rowsIn, valueAt, type Library, type Row } from '../scenario.js';

/**
 * A subscriber that is `told` of values, as those of the other libraries are, has the whole form cloned on each keystroke.
 * An uncontrolled input needs only its errors. Rows change through `setValue`, because `useFieldArray` needs React.
 */
export const reactHookForm =
  (told: { values?: true; errors: true }): Library =>
  (scenario, values, probe) => {
    const form = createFormControl<FieldValues>({ defaultValues: values, mode: 'onChange' });
    const handlers = new Map<string, ReturnType<typeof form.register>['onChange']>();
    for (const name of pathsOf(scenario)) {
      const head = rowHeadOf(scenario, name);
      const rules =
        head === name
          ? { validate: (_: string, all: FieldValues) => probe.rowRule(valueAt(all, rowPathOf(name)) as Row) }
          : { validate: probe.rule, ...(head && { deps: head }) };
      handlers.set(name, form.register(name, rules).onChange);
      form.subscribe({ name, exact: true, formState: told, callback: probe.notice });
    }
    const changeRows = (change: (rows: Row[]) => Row[]) => form.setValue('rows', change(rowsIn(form.getValues())));
    return {
      typist(name) {
        const onChange = handlers.get(name)!;
        return (value) => onChange({ type: 'change', target: { name, value } });
      },
      values: () => form.getValues(),
      hasError: (name) => form.getFieldState(name).invalid,
      insert: (row) => changeRows((rows) => [row, ...rows]),
      remove: () => changeRows((rows) => rows.slice(1)),
      move: () => changeRows(([first, second, ...rest]) => [second!, first!, ...rest]),
      validate: () => form.trigger(),
      cancel() {
        form.reset(undefined, { keepFieldsRef: true });
      },
      refresh: (next) => form.reset(next, { keepDirtyValues: true, keepFieldsRef: true }),
    };
  };
