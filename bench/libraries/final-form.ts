import { createForm } from 'final-form';
import { pathsOf, rowHeadOf, rowPathOf, rowsIn, valueAt, type Library, type Row, type Values } from '../scenario.js';

const nameOf = (path: string) => path.replace(/\.(\d+)/, '[$1]');

/** Fields register in one batch with validation paused, and `validateFields` keeps a change from validating the others. */
export const finalForm: Library = (scenario, values, probe) => {
  const form = createForm<Record<string, unknown>>({ initialValues: values, onSubmit() {} });
  form.pauseValidation();
  form.batch(() => {
    for (const path of pathsOf(scenario)) {
      const head = rowHeadOf(scenario, path);
      const validator = (value: unknown, all: object) =>
        head === path ? probe.rowRule(valueAt(all, rowPathOf(path)) as Row) : probe.rule(value as string);
      const config = { getValidator: () => validator, validateFields: head ? [nameOf(head)] : [] };
      form.registerField(nameOf(path), probe.notice, { value: true, error: true }, config);
    }
  });
  form.resumeValidation();
  const now = () => form.getState().values as Values;
  const changeRows = (change: (rows: Row[]) => Row[]) => form.change('rows', change(rowsIn(now())));
  return {
    typist(path) {
      const name = nameOf(path);
      return (text) => form.change(name, text);
    },
    values: now,
    hasError: (path) => !!form.getFieldState(nameOf(path))!.error,
    insert: (row) => changeRows((rows) => [row, ...rows]),
    remove: () => changeRows((rows) => rows.slice(1)),
    move: () => changeRows(([first, second, ...rest]) => [second!, first!, ...rest]),
    // It has no method for this, but a new form-level validator runs all of them.
    validate: () => form.setConfig('validate', () => undefined),
    cancel: () => form.reset(),
    refresh(next) {
      form.setConfig('keepDirtyOnReinitialize', true);
      form.initialize(next);
    },
  };
};
