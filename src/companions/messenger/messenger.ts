import { reporter } from '../../core/internal/connector.js';
import { Registry, unproxied, type Handler, type Table } from './registry.js';
import type { HandlerOptions, Messenger, MessengerOptions } from './types.js';

function createChannel(registry: Registry, report: (error: unknown) => void): object {
  const listeners: Table = new Map();
  const responders: Table = new Map();
  const channelsByName = new Map<unknown, object>();
  const channelsByObject = new WeakMap<object, object>();

  const register = (table: Table) => (type: PropertyKey, handler: Handler, options?: HandlerOptions) => {
    if (typeof handler !== 'function') throw new Error(`The handler of "${String(type)}" must be a function.`);
    return { unsubscribe: registry.add(table, type, handler, unproxied(options?.recipient), options?.signal) };
  };

  function callAll(table: Table, type: PropertyKey, payload: unknown): unknown[] {
    const results = [];
    for (const handler of registry.handlers(table, type)) {
      try {
        results.push(handler(payload));
      } catch (error) {
        report(error);
      }
    }
    return results;
  }

  return {
    on: register(listeners),
    reply: register(responders),
    send(type: PropertyKey, payload: unknown) {
      for (const result of callAll(listeners, type, payload)) if (result instanceof Promise) result.catch(report);
    },
    collect: (type: PropertyKey, payload: unknown) => callAll(responders, type, payload),
    request(type: PropertyKey, payload: unknown) {
      const found = [...registry.handlers(responders, type)];
      if (found.length === 1) return found[0]!(payload);
      const advice = found.length
        ? `${found.length} responders would reply. Remove or pause all but one, or use collect().`
        : 'nothing replies. Add a responder with reply() on this channel, or resume its recipient.';
      throw new Error(`The request "${String(type)}" needs one reply, but ${advice}`);
    },
    channel(given: object) {
      const token = unproxied(given);
      if (token == null) throw new Error(`A channel needs a token, such as a name or an object, but got ${token}.`);
      const channels = Object(token) === token ? channelsByObject : channelsByName;
      if (!channels.has(token)) channels.set(token, createChannel(registry, report));
      return channels.get(token);
    },
    pause(recipient: object) {
      registry.of(recipient).paused = true;
    },
    resume(recipient: object) {
      registry.of(recipient).paused = false;
    },
    off(recipient: object) {
      for (const entry of registry.of(recipient).handlers.keys()) entry.unsubscribe();
    },
  };
}

/** Makes a messenger. `Messages` maps each type to its payload, or to a function for a request. */
export function createMessenger<Messages extends object = Record<string, unknown>>(
  options: MessengerOptions = {},
): Messenger<Messages> {
  return createChannel(new Registry(), reporter(options.onError)) as Messenger<Messages>;
}
