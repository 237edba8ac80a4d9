type AnyRequest = (payload: never) => unknown;

/** The types in `Messages` that are declared as functions. */
export type RequestType<Messages> = {
  [Type in keyof Messages]-?: 0 extends 1 & Messages[Type] ? never : Messages[Type] extends AnyRequest ? Type : never;
}[keyof Messages];

/** The types in `Messages` that expect no reply. */
export type MessageType<Messages> = Exclude<keyof Messages, RequestType<Messages>>;

/** A payload as arguments: it may be left out where it may be `undefined`. */
export type Payload<Value> = undefined extends Value ? [payload?: Value] : [payload: Value];

/** The arguments of a request. */
export type Question<Request> = Request extends (...payload: infer Arguments) => unknown ? Arguments : never;

/** The reply to a request. */
export type Reply<Request> = Request extends (payload: never) => infer Result ? Result : never;

/** What ends a handler, beside `unsubscribe`. */
export interface HandlerOptions {
  /** The object that the handler belongs to. The handler lives only as long as it, and does not keep it alive. */
  readonly recipient?: object | undefined;
  /** Removes the handler when it is aborted. */
  readonly signal?: AbortSignal | undefined;
}

/** The options of `createMessenger`. */
export interface MessengerOptions {
  /** Gets what a handler throws or rejects with. Default `console.error`. */
  readonly onError?: ((error: unknown) => void) | undefined;
}

/**
 * Carries messages between parts that do not know each other. `Messages` maps each type to its payload,
 * or, for a request, to a function from its payload to its reply. The methods work unbound.
 */
export interface Messenger<Messages> {
  /** Calls the handlers of a type, in order of registration, before it returns. */
  send<Type extends MessageType<Messages>>(type: Type, ...payload: Payload<Messages[Type]>): void;

  /** Handles the messages of a type. */
  on<Type extends MessageType<Messages>>(
    type: Type,
    handler: (payload: Messages[Type]) => unknown,
    options?: HandlerOptions,
  ): { unsubscribe(): void };

  /** Answers the requests of a type. */
  reply<Type extends RequestType<Messages>>(
    type: Type,
    responder: Messages[Type],
    options?: HandlerOptions,
  ): { unsubscribe(): void };

  /** The reply of the one responder. With none or several it throws, and calls none. */
  request<Type extends RequestType<Messages>>(type: Type, ...payload: Question<Messages[Type]>): Reply<Messages[Type]>;

  /** The replies of all responders, in order. One that throws is reported and left out. */
  collect<Type extends RequestType<Messages>>(
    type: Type,
    ...payload: Question<Messages[Type]>
  ): Reply<Messages[Type]>[];

  /** A messenger that shares no messages with this one. The same token gives the same channel. */
  channel(token: string | number | symbol | object): Messenger<Messages>;

  /** Switches off a recipient's handlers and responders, on every channel. What is sent meanwhile is not kept. */
  pause(recipient: object): void;

  /** Switches a paused recipient on again. */
  resume(recipient: object): void;

  /** Removes a recipient's handlers and responders, on every channel. */
  off(recipient: object): void;
}
