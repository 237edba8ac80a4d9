export { arbitraryEvents, type EventsOptions } from './simulation/arbitrary-events.js';
export { arbitraryValues, type ValuesOptions } from './arbitraries/arbitrary-values.js';
export type { Arbitraries } from './arbitraries/generators.js';
export { checkForm, type CheckFormOptions, type FormReport } from './form/check-form.js';
export { checkRule, type CheckRuleOptions, type RuleReport } from './rule/check-rule.js';
