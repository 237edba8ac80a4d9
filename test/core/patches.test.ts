// What src/core/form/machine/patches takes for granted of XState, on the lowest version that we accept and on the newest.
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { manifest } from '../../scripts/manifest.js';

const root = fileURLToPath(new URL('../..', import.meta.url));

test('the lowest version under test is the lowest that we accept', () => {
  expect(manifest.devDependencies['xstate-lowest']).toBe(`npm:xstate@${manifest.peerDependencies.xstate.slice(1)}`);
});

describe.each(['xstate-lowest', 'xstate'])('with %s', (xstate) => {
  let x, line;
  beforeAll(async () => {
    const outfile = `${root}node_modules/.cache/patches-${xstate}.mjs`;
    const contents = "export * from 'formchart'; export { createActor, initialTransition, transition } from 'xstate';";
    await build({ stdin: { contents, resolveDir: root }, bundle: true, format: 'esm', alias: { xstate }, outfile });
    x = await import(pathToFileURL(outfile).href);
    line = x.defineForm('line', { price: x.number() });
  });
  const typed = { type: 'field.input', path: 'price', text: '5' };

  test('an action with a `resolve` gives the next snapshot, and further actions are taken', () => {
    const machine = x.formMachine(line);
    const [after] = x.transition(machine, x.initialTransition(machine)[0], typed);
    expect([after.context.values, after.hasTag('dirty')]).toEqual([{ price: 5 }, true]);
    const actor = x.createActor(machine).start();
    const changed = vi.fn();
    actor.on('changed', changed);
    actor.send(typed);
    expect(changed).toHaveBeenCalledOnce();
  });

  test('a snapshot is stored and opened by the form’s own methods, also after `provide`', async () => {
    const onSave = vi.fn(() => new Promise(() => {}));
    const machine = x.formMachine(line, { onSave }).provide({});
    const actor = x.createActor(machine).start();
    actor.send(typed);
    actor.send({ type: 'save' });
    const snapshot = JSON.parse(JSON.stringify(actor.getPersistedSnapshot()));
    expect(snapshot.context.version).toBe(1);
    expect(machine.resolveState(snapshot).context.values).toEqual({ price: 5 });
    const again = x.createActor(machine, { snapshot }).start();
    await Promise.resolve();
    expect([again.getSnapshot().value.submit, onSave.mock.calls.length]).toEqual(['idle', 1]);
  });

  test('a stop reaches `transition`, so that a call which waits is given up', async () => {
    const actor = x.createActor(x.formMachine(line, { onSubmit: () => new Promise(() => {}) })).start();
    const result = x.connect(actor).submit();
    // As @xstate/react does before it stops an actor.
    actor.observers.clear();
    actor.stop();
    expect(await result).toEqual({ status: 'cancelled' });
  });

  test('a snapshot that `useMachine` hands to another form’s machine starts that afresh, from its input', () => {
    const actor = x.createActor(x.formMachine(line)).start();
    actor.send(typed);
    const snapshot = actor.getPersistedSnapshot({ __unsafeAllowInlineActors: true });
    const other = x.formMachine(x.defineForm('other', { price: x.number() }));
    const next = x.createActor(other, { snapshot, input: { values: { price: 7 } } });
    expect(next.getSnapshot().context.values).toEqual({ price: 7 });
  });
});
