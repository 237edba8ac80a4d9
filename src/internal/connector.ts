// What is behind a connector. Every subpath may use it. It is not exported.
export { prepareForm } from '../form/form.js';
export { internalsOf, stateAt, type Connection, type ConnectorInternals } from '../form/internals.js';
export type { OptionsArgument } from '../form/options.js';
export { computedSource, reporter } from '../form/readable.js';
export type { Snapshot } from '../form/states.js';
