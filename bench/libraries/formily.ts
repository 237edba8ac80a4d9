import { createForm, type Field } from '@formily/core';
import { pathsOf, rowHeadOf, rowPathOf, type Library, type Row, type Values } from '../scenario.js';

/** A subscriber is a reaction that reads its field's value and errors, if it is `observed`. There is no counterpart of `refresh`. */
export const formily =
  ({ observed }: { observed: boolean }): Library =>
  (scenario, values, probe) => {
    const form = createForm<object>({ initialValues: values });
    const rows = scenario.layout === 'rows' ? form.createArrayField({ name: 'rows' }) : undefined;
    const subscriber = (field: Field) => void (field.value, field.selfErrors, probe.notice());
    function rowRule(field: Field) {
      const message = probe.rowRule(form.getValuesIn(rowPathOf(field.path.toString())) as Row);
      field.selfErrors = message ? [message] : [];
    }
    const validator = (value: string) => probe.rule(value) ?? '';
    for (const name of pathsOf(scenario)) {
      const isHead = rowHeadOf(scenario, name) === name;
      const reactions = observed ? [subscriber] : [];
      form.createField(isHead ? { name, reactions: [rowRule, ...reactions] } : { name, validator, reactions });
    }
    const fieldAt = (path: string) => form.fields[path] as Field;
    return {
      typist: (path) => fieldAt(path).onInput,
      values: () => form.values as Values,
      hasError: (path) => fieldAt(path).selfErrors.length > 0,
      insert: (row) => rows!.insert(0, row),
      remove: () => rows!.remove(0),
      move: () => rows!.move(0, 1),
      // It rejects with the errors.
      validate: () => form.validate().catch(() => {}),
      cancel: () => form.reset(),
    };
  };
