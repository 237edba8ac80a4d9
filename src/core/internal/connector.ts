// What is behind a connector. Every subpath may use it. It is not exported.
export { prepareForm } from '../form/connectors/create-form.js';
export {
  formStateOf,
  internalsOf,
  stateAt,
  type Connection,
  type ConnectorInternals,
} from '../form/tracking/internals.js';
export type { FormArgument } from '../form/connectors/form-types.js';
export { CHANGEABLE, HANDLERS, type OptionsArgument } from '../form/machine/options.js';
export { computedSource, reporter } from '../form/connectors/computed-source.js';
export type { Snapshot } from '../form/tracking/states.js';
export { sessionOf } from '../form/machine/session.js';
export { specAt } from '../model/tree/text.js';
export { nodeAt } from '../model/tree/place.js';
export { followAll } from '../form/connectors/follow.js';
export { listenToForm } from '../form/connectors/field.js';
