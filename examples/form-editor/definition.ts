import { choice, defineForm, group, pattern, record, required, text } from 'formchart';
import type { AnyDefinition, Values } from 'formchart';
import { fieldFrom, KINDS, problemWithRules, type Kind } from './kinds.js';
import { LANGUAGES, translate, type Language } from './languages.js';

const labelIn = (language: Language) => text({ label: `${LANGUAGES[language].name} label` });

/** A label in each language. */
export const label = group({ en: labelIn('en'), de: labelIn('de'), fr: labelIn('fr') });

const keyCalled = (name: string) =>
  text({ label: name, rules: [pattern(/[a-z]\w*/i, 'Start with a letter, then use letters, digits or _.')] });

/** What the design says about one field. */
export const fieldDesign = defineForm('fieldDesign', {
  label,
  kind: choice(Object.keys(KINDS) as Kind[], {
    initial: 'text',
    optionLabel: (kind) => KINDS[kind].label,
    rules: [required()],
  }),
  rules: text(),
  options: record(label, { key: keyCalled('Value'), rules: [required('Add at least one option.')] }),
})
  .activeWhen('options', ({ values }) => values.kind === 'choice')
  .rule('rules', (rules, { values }) => problemWithRules(values.kind ?? 'text', rules));

/** The editor's own form. Its values describe another form, field by field. */
export const design = defineForm('design', { fields: record(group(fieldDesign), { key: keyCalled('Name') }) });

/** The fields of a design, as they are edited. */
export type DesignedFields = Values<typeof design>['fields'];

/** The form that a valid design describes. */
export function definitionFrom(fields: DesignedFields): AnyDefinition {
  const declared = fields.map(({ key: name, value: { kind, rules, options } }) => {
    const labels = new Map(options.map(({ key, value }) => [key, value]));
    const optionLabel = (option: string, { locale }: { locale: string }) => {
      const label = labels.get(option);
      return label ? translate(label, locale, option) : option;
    };
    return [name, fieldFrom(kind ?? 'text', rules, [...labels.keys()], optionLabel)] as const;
  });
  return defineForm('booking', Object.fromEntries(declared));
}

/** The `labels` option for that form. */
export const labelsFrom = (fields: DesignedFields, locale: string): Record<string, string> =>
  Object.fromEntries(fields.map(({ key, value }) => [key, translate(value.label, locale, key)]));
