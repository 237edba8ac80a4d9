import { createForm, defineForm, required, text } from 'formchart';
import { createCommand } from 'formchart/command';
import { keepDraft } from 'formchart/drafts';
import { broadcast, createMessenger } from 'formchart/messenger';
import { createWizard } from 'formchart/wizard';
import { expect, test, vi } from 'vitest';
import { reactive, ref } from 'vue';
import { memoryStorage } from '../drafts/support.js';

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

test('a wizard, a draft, a command and a broadcast work on a form in a ref, and in one themselves', async () => {
  const { value: form } = ref(createForm(defineForm('note', { title: text({ rules: [required()] }), body: text() })));
  const storage = reactive(memoryStorage());
  const steps = reactive(['title', 'body'].map((id) => ({ id, fields: [id] })));
  const { wizard, keeper, send, messenger } = reactive({
    wizard: createWizard(form, steps),
    keeper: keepDraft(form, { key: 'draft', storage }),
    send: createCommand({ canExecute: () => form.get().canSubmit, run: () => form.submit() }),
    messenger: createMessenger(),
  });
  const heard = [];
  messenger.on('changed', ({ value }) => heard.push(value));
  broadcast(form, messenger, ['title']);

  expect([await wizard.next(), send.get().canExecute]).toEqual([false, false]);
  form.field('title').input('Tea');
  await keeper.flush();
  expect({ moved: await wizard.next(), heard }).toEqual({ moved: true, heard: ['Tea'] });
  expect(storage.entries.draft).toContain('Tea');
  await send.execute();
  expect(storage.entries).toEqual({});
});
