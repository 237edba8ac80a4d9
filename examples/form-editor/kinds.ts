import { boolean, choice, createForm, date, defineForm, integer, number, rulesFrom, text } from 'formchart';
import type { LeafSpec } from 'formchart';

/** The kinds of field that a design can have. `sample` is a value on which rules are tried. */
export const KINDS = {
  text: { label: 'Text', sample: 'a', someRules: 'required|email|maxLength:40' },
  integer: { label: 'Whole number', sample: 1, someRules: 'required|range:1,10' },
  number: { label: 'Number', sample: 1, someRules: 'required|min:0|step:0.5' },
  date: { label: 'Date', sample: '2030-01-01', someRules: 'required|min:2030-01-01' },
  choice: { label: 'Choice', sample: 'a', someRules: 'required' },
  boolean: { label: 'Checkbox', sample: true, someRules: 'required' },
};

/** The name of a kind. */
export type Kind = keyof typeof KINDS;

/** Declares a field from data. It throws if the rules cannot be read. */
export function fieldFrom(
  kind: Kind,
  ruleText: string,
  options: readonly string[],
  optionLabel?: (option: string, context: { locale: string }) => string,
): LeafSpec<unknown, unknown> {
  const rules = rulesFrom(ruleText);
  switch (kind) {
    case 'text':
      return text({ rules });
    case 'integer':
      return integer({ rules });
    case 'number':
      return number({ rules });
    case 'date':
      return date({ rules });
    case 'choice':
      return choice(options, { rules, optionLabel });
    case 'boolean':
      return boolean({ rules });
  }
}

/** Why a field of this kind cannot have these rules, if so. A rule only tells that it does not fit when it runs. */
export function problemWithRules(kind: Kind, ruleText: string): string | undefined {
  const problems: unknown[] = [];
  try {
    const trial = defineForm('trial', { field: fieldFrom(kind, ruleText, ['a']) });
    createForm(trial, { values: { field: KINDS[kind].sample }, onError: (error) => problems.push(error) }).stop();
  } catch (error) {
    problems.push(error);
  }
  const [problem] = problems;
  if (!(problem instanceof Error)) return undefined;
  return problem.message.replace(/^rulesFrom\(\): (.)/, (_, first: string) => first.toUpperCase());
}
