export { arbitraryEvents, type EventsOptions } from './simulation/arbitrary-events.js';
export { arbitraryValues, type ValuesOptions } from './arbitraries/arbitrary-values.js';
export type { Arbitraries } from './arbitraries/generators.js';
export { checkForm, type CheckFormOptions, type FormReport } from './form/check-form.js';
export { checkRule, type CheckFieldOptions, type CheckRuleOptions, type RuleReport } from './rule/check-rule.js';
export type { Surprise } from './rule/odd-characters.js';
export { checkDesign, type CheckDesignOptions, type DesignReport, type UndecidedField } from './design/check-design.js';
export type { UnfiredRule } from './design/unfired-rules.js';
export { shrinkTrace } from './trace/shrink-trace.js';
