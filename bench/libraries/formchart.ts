import { createForm, defineForm, group, list, number, text, uniqueBy, type Field, type LeafSpec } from 'formchart';
import { COLUMNS, pathsOf, type Driver, type Library, type Probe, type Row, type Scenario } from '../scenario.js';

const fieldsOf = (names: readonly string[], probe: Probe) =>
  Object.fromEntries(names.map((name) => [name, text({ rules: [probe.rule] })]));

/** The compiler is told of the two fields that rules name. */
type RowFields = Record<`f${0 | 5}`, LeafSpec<string>>;

function define(scenario: Scenario, probe: Probe) {
  const { extra } = scenario;
  const fields = fieldsOf(COLUMNS, probe) as RowFields;
  if (extra === 'row') fields.f0 = text();
  const row = group(fields);
  const plain = defineForm('rows', { rows: list(row, { rules: extra === 'unique' ? [uniqueBy('f5')] : [] }) });
  if (scenario.layout === 'flat')
    return defineForm('flat', fieldsOf(pathsOf(scenario), probe)) as never as typeof plain;
  if (extra === 'row') return plain.rule('rows.*.f0', (_, { parent }) => probe.rowRule(parent as Row));
  if (extra === 'total') {
    const summed = plain
      .extend({ total: number() })
      .compute('total', ({ values }) => probe.total(values.rows as Row[]));
    return summed as never as typeof plain;
  }
  if (extra !== 'async') return plain;
  return COLUMNS.reduce((form, name) => form.asyncRule(`rows.*.${name as keyof RowFields}`, probe.asyncRule), plain);
}

/** Errors show on change, as they do in the peers. History is on, as it is by default. */
export const formchart: Library = (scenario, values, probe) => {
  const form = createForm(define(scenario, probe), { values: values as never, showErrors: 'change' });
  const field = (path: string) => form.field(path as never) as Field<string>;
  for (const path of pathsOf(scenario)) field(path).subscribe(probe.notice);
  return {
    typist: (path) => field(path).input,
    values: () => form.get().values,
    hasError: (path) => field(path).get().error !== undefined,
    insert: (row) => form.field('rows').insert(0, row),
    remove: () => form.field('rows').remove(0),
    move: () => form.field('rows').move(0, 1),
    validate: form.validate,
    cancel: form.cancelEdit,
    refresh: (next) => form.refresh(next as never),
  } as Driver;
};
