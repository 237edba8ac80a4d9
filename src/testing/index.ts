export { checkForm, type Arbitraries, type CheckFormOptions, type FormReport } from './check-form.js';
