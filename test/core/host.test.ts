// A form in an app that uses XState, Immer and Intl in its own ways.
import fc from 'fast-check';
import { connect, defineForm, formMachine, group, integer, list, text } from 'formchart';
import { enableArrayMethods } from 'immer';
import { expect, onTestFinished, test } from 'vitest';
import { reactive } from 'vue';
import { createActor, fromPromise } from 'xstate';
import { deepFreeze, flush, manual, start, throughJson } from './support.js';

const note = defineForm('note', { body: text() });

test('a machine from provide() connects, sends through the new actor, and is stored as a form', async () => {
  let sent = 0;
  const machine = formMachine(note).provide({ actors: { send: fromPromise(async () => (sent++, {})) } });
  const form = connect(createActor(machine).start());
  form.field('body').input('x');
  const { status } = await form.submit();
  const again = createActor(machine, { snapshot: throughJson(form.actor.getPersistedSnapshot()) });
  expect({ status, sent, stored: again.getSnapshot().context.committed }).toEqual({
    status: 'succeeded',
    sent: 1,
    stored: { body: 'x' },
  });
});

test('a debounce beyond what timers take still waits', async () => {
  const check = manual();
  const { type, clock } = start(note.asyncRule('body', check, { debounce: Infinity }));
  type('body', 'x');
  clock.increment(2 ** 31 - 2);
  await flush();
  expect(check.calls).toEqual([]);
  clock.increment(1);
  expect(check.calls).toHaveLength(1);
});

test("recipes do the same with Immer's array plugin, and change no earlier value", () => {
  enableArrayMethods();
  const order = defineForm('order', { lines: list(group({ q: integer() })) });
  const moves = [
    (lines) => lines.push(Object.assign(lines.shift(), { q: 9 })),
    (lines) => lines.unshift(Object.assign(lines.pop(), { q: 8 })),
    (lines) => lines.push(Object.assign(lines.splice(1, 1)[0], { q: 7 })),
    (lines) => lines.sort((a, b) => b.q - a.q)[0].q++,
    (lines) => lines.reverse().find((line) => line.q++),
  ];
  const property = fc.property(fc.array(fc.constantFrom(...moves), { maxLength: 4 }), (chosen) => {
    const plain = [1, 2, 3].map((q) => ({ q }));
    const { form, values } = start(order, { values: { lines: plain } });
    deepFreeze(values());
    form.update((draft) => chosen.forEach((move) => move(draft.lines)));
    chosen.forEach((move) => move(plain));
    expect(values().lines).toEqual(plain);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test('a framework puts no proxy around a connector', () => {
  const { form } = start(note);
  const connectors = { form, field: form.field('body'), section: form.section('body') };
  const proxied = Object.keys(connectors).filter((name) => reactive(connectors)[name] !== connectors[name]);
  expect(proxied).toEqual([]);
});

test('a form needs no Intl.Locale', () => {
  const { Locale } = Intl;
  onTestFinished(() => void (Intl.Locale = Locale));
  delete Intl.Locale;
  expect(start(note, { locale: 'en-GB' }).form.get().valid).toBe(true);
  expect(() => start(note, { locale: 'en_GB' })).toThrow('is no locale');
});
