export { broadcast, type FormChange } from './broadcast.js';
export { createMessenger } from './messenger.js';
export type { HandlerOptions, Messenger, MessengerOptions } from './types.js';
