export { arbitraryEvents, type EventsOptions } from './arbitrary-events.js';
export { arbitraryValues, type ValuesOptions } from './arbitrary-values.js';
export { checkForm, type Arbitraries, type CheckFormOptions, type FormReport } from './check-form.js';
export { checkRule, type CheckRuleOptions, type RuleReport } from './check-rule.js';
