export type { Step, StepState, Wizard, WizardOptions, WizardState } from './types.js';
export { createWizard } from './wizard.js';
