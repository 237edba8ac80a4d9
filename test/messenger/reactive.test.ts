import { createMessenger } from 'formchart/messenger';
import { expect, test, vi } from 'vitest';
import { reactive } from 'vue';

test("a recipient or a token is the same one behind Vue's proxy", () => {
  const { messenger, model } = reactive({ messenger: createMessenger(), model: {} });
  const raw = {};
  const handler = vi.fn();
  messenger.on('saved', handler, { recipient: raw });
  messenger.on('saved', handler, { recipient: model });
  messenger.off(reactive(raw));
  messenger.send('saved');
  expect(handler).toHaveBeenCalledOnce();
  expect(messenger.channel(reactive(raw))).toBe(messenger.channel(raw));
});
