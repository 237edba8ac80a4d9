import { getEventListeners } from 'node:events';
import { createMessenger } from 'formchart/messenger';
import { describe, expect, test, vi } from 'vitest';
import { collectGarbage } from '../support/garbage.js';

const error = new Error('No.');
const throwIt = () => {
  throw error;
};

describe('messages', () => {
  test('reach the handlers of their type in order, until these unsubscribe', () => {
    const { on, send } = createMessenger();
    const log = [];
    const first = on('saved', (id) => log.push(`first ${id}`));
    on('saved', (id) => log.push(`second ${id}`));
    on('constructor', () => log.push('other'));
    send('saved', 1);
    first.unsubscribe();
    first.unsubscribe();
    send('saved', 2);
    send('__proto__');
    expect(log).toEqual(['first 1', 'second 1', 'second 2']);
  });

  test('skip a handler that is removed or added on the way', () => {
    const { on, send } = createMessenger();
    const log = [];
    on('x', () => {
      second.unsubscribe();
      on('x', () => log.push('added'));
    });
    const second = on('x', () => log.push('removed'));
    on('x', () => log.push('third'));
    send('x');
    expect(log).toEqual(['third']);
  });

  test('go on past a handler that throws or rejects, and both are reported', async () => {
    const onError = vi.fn();
    const { on, send } = createMessenger({ onError });
    const last = vi.fn();
    on('x', throwIt);
    on('x', async () => throwIt());
    on('x', last);
    send('x');
    expect(last).toHaveBeenCalledOnce();
    await vi.waitFor(() => expect(onError.mock.calls).toEqual([[error], [error]]));
  });

  test('go on when onError itself throws', () => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
    const { on, send } = createMessenger({ onError: throwIt });
    const last = vi.fn();
    on('x', throwIt);
    on('x', last);
    send('x');
    expect([last.mock.calls.length, logged.mock.calls]).toEqual([1, [[error]]]);
    logged.mockRestore();
  });

  test.each(['left', 0, Symbol('left'), {}])('stay on the channel of the token %o', (token) => {
    const messenger = createMessenger();
    const handler = vi.fn();
    messenger.channel(token).on('x', handler);
    messenger.send('x', 1);
    messenger.channel('right').send('x', 2);
    messenger.channel(token).send('x', 3);
    expect(handler.mock.calls).toEqual([[3]]);
  });
});

describe('requests', () => {
  test('return the one reply, sync or async', async () => {
    const { reply, request } = createMessenger();
    reply('double', (n) => n * 2);
    reply('later', async (n) => n + 1);
    expect([request('double', 2), await request('later', 2)]).toEqual([4, 3]);
  });

  test('with no responder or two are an error that names the request, and nobody is asked', () => {
    const { reply, request } = createMessenger();
    expect(() => request('user')).toThrow('The request "user" needs one reply, but nothing replies.');
    const responder = vi.fn();
    reply('user', responder);
    reply('user', responder);
    expect(() => request('user')).toThrow('The request "user" needs one reply, but 2 responders would reply.');
    expect(responder).not.toHaveBeenCalled();
  });

  test("pass the one responder's throw to the caller", () => {
    const { reply, request } = createMessenger();
    reply('user', throwIt);
    expect(() => request('user')).toThrow(error);
  });

  test('can collect every reply, leaving out a responder that throws', async () => {
    const onError = vi.fn();
    const { reply, collect } = createMessenger({ onError });
    expect(collect('names')).toEqual([]);
    reply('names', () => 'a');
    reply('names', throwIt);
    reply('names', async () => 'c');
    expect(await Promise.all(collect('names'))).toEqual(['a', 'c']);
    expect(onError).toHaveBeenCalledExactlyOnceWith(error);
  });
});

describe.each([undefined, {}])('a handler with a signal and the recipient %o', (recipient) => {
  test('ends when the signal is aborted, and never starts if it already was', () => {
    const { on, send } = createMessenger();
    const controller = new AbortController();
    const handler = vi.fn();
    on('x', handler, { recipient, signal: controller.signal });
    send('x', 1);
    controller.abort();
    on('x', handler, { recipient, signal: controller.signal });
    send('x', 2);
    expect(handler.mock.calls).toEqual([[1]]);
  });

  test('leaves no listener on the signal once it has unsubscribed', () => {
    const { signal } = new AbortController();
    createMessenger()
      .on('x', () => {}, { recipient, signal })
      .unsubscribe();
    expect(getEventListeners(signal, 'abort')).toEqual([]);
  });
});

describe('a recipient', () => {
  test('is paused, resumed and removed with all its handlers, on every channel', () => {
    const messenger = createMessenger();
    const recipient = {};
    const log = [];
    messenger.on('x', () => log.push('main'), { recipient });
    messenger.channel('side').on('x', () => log.push('side'), { recipient });
    messenger.reply('who', () => 'me', { recipient });
    messenger.on('x', () => log.push('other'), { recipient: log });
    function heard() {
      messenger.send('x');
      messenger.channel('side').send('x');
      return [...log.splice(0), ...messenger.collect('who')];
    }
    messenger.pause(recipient);
    expect(heard()).toEqual(['other']);
    messenger.resume(recipient);
    expect(heard()).toEqual(['main', 'other', 'side', 'me']);
    messenger.off(recipient);
    expect(heard()).toEqual(['other']);
  });

  function listen(messenger, log, name, options) {
    const recipient = { name };
    const subscription = messenger.on('x', () => log.push(recipient.name), options(recipient));
    return { subscription, reference: new WeakRef(recipient) };
  }

  test('is collected although its handler closes over it, while a plain handler keeps its object', async () => {
    const messenger = createMessenger();
    const { signal } = new AbortController();
    const log = [];
    const weak = listen(messenger, log, 'weak', (recipient) => ({ recipient, signal }));
    const strong = listen(messenger, log, 'strong', () => ({}));
    messenger.send('x');
    await collectGarbage();
    messenger.send('x');
    expect([weak.reference.deref(), strong.reference.deref()]).toEqual([undefined, { name: 'strong' }]);
    expect(log).toEqual(['weak', 'strong', 'strong']);
    await vi.waitFor(() => expect(getEventListeners(signal, 'abort')).toEqual([]));
    weak.subscription.unsubscribe();
  });

  test('that lives keeps a handler that nothing else refers to', async () => {
    const messenger = createMessenger();
    const recipient = [];
    messenger.on('x', (n) => recipient.push(n), { recipient });
    await collectGarbage();
    messenger.send('x', 1);
    expect(recipient).toEqual([1]);
  });
});

test('a wrong handler, recipient or token is refused with the cause', () => {
  const messenger = createMessenger();
  expect(() => messenger.on('x')).toThrow('The handler of "x" must be a function.');
  expect(() => messenger.on('x', () => {}, { recipient: 'me' })).toThrow('A recipient must be an object');
  expect(() => messenger.channel(undefined)).toThrow('A channel needs a token');
});
