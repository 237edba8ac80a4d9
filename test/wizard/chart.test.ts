import { describe, expect, test } from 'vitest';
import { createActor } from 'xstate';
import { wizardMachine } from '../../machines/wizard.js';

function start(open = [0, 1, 2, 3], step = open[0]) {
  const checks = [];
  const answers = [];
  const actor = createActor(
    wizardMachine({ open: () => open, check: (at) => new Promise((resolve) => checks.push({ at, resolve })) }),
  );
  actor.on('answered', ({ call, reached }) => answers.push([call, reached]));
  actor.start();
  if (step !== open[0]) actor.send({ type: 'jump', step });
  return {
    actor,
    answers,
    send: actor.send,
    checked: () => checks.map(({ at }) => at),
    where: () => `${actor.getSnapshot().value} ${actor.getSnapshot().context.step}`,
    reroute(steps) {
      open = steps;
      actor.send({ type: 'reroute' });
    },
    async verdict(valid, index = -1) {
      checks.at(index).resolve(valid);
      await new Promise((resolve) => setImmediate(resolve));
    },
  };
}

test('a wizard starts on the first open step', () => {
  const chart = start([1, 2]);
  expect([chart.actor.getSnapshot().machine.id, chart.where()]).toEqual(['wizard', 'showing 1']);
});

describe('next', () => {
  test('checks the step and moves to the next open one', async () => {
    const chart = start([0, 2, 3]);
    chart.send({ type: 'next', call: 1 });
    expect([chart.where(), chart.answers]).toEqual(['checking 0', []]);
    await chart.verdict(true);
    expect([chart.where(), chart.checked(), chart.answers]).toEqual(['showing 2', [0], [[1, 2]]]);
  });

  test.each([
    ['an invalid step', 1, false],
    ['the last step', 3, true],
  ])('stays on %s', async (_, step, valid) => {
    const chart = start(undefined, step);
    chart.send({ type: 'next', call: 1 });
    await chart.verdict(valid);
    expect([chart.where(), chart.checked(), chart.answers]).toEqual([`showing ${step}`, [step], [[1, undefined]]]);
  });

  test('takes the route as it is when the check ends', async () => {
    const chart = start([0, 2]);
    chart.send({ type: 'next', call: 1 });
    chart.reroute([0, 1, 2]);
    await chart.verdict(true);
    expect(chart.where()).toBe('showing 1');
  });
});

describe('goTo', () => {
  test('checks each open step before a target that is ahead, and only then moves', async () => {
    const chart = start([0, 2, 3, 4]);
    chart.send({ type: 'goTo', call: 1, step: 3 });
    await chart.verdict(true);
    expect(chart.where()).toBe('checking 0');
    await chart.verdict(true);
    expect([chart.where(), chart.checked(), chart.answers]).toEqual(['showing 3', [0, 2], [[1, 3]]]);
  });

  test('stops on the first invalid step on the way', async () => {
    const chart = start();
    chart.send({ type: 'goTo', call: 1, step: 3 });
    await chart.verdict(true);
    await chart.verdict(false);
    expect([chart.where(), chart.answers]).toEqual(['showing 1', [[1, undefined]]]);
  });

  test.each([0, 2])('checks nothing on the way to step %i, which is not ahead', (step) => {
    const chart = start(undefined, 2);
    chart.send({ type: 'goTo', call: 1, step });
    expect([chart.where(), chart.checked(), chart.answers]).toEqual([`showing ${step}`, [], [[1, step]]]);
  });

  test('refuses a skipped step', () => {
    const chart = start([0, 2]);
    chart.send({ type: 'goTo', call: 1, step: 1 });
    expect([chart.where(), chart.answers]).toEqual(['showing 0', [[1, undefined]]]);
  });
});

test('back passes over skipped steps, and stays on the first', () => {
  const chart = start([1, 2, 4], 4);
  const places = [1, 2, 3].map(() => (chart.send({ type: 'back' }), chart.where()));
  expect(places).toEqual(['showing 2', 'showing 1', 'showing 1']);
});

test('a step that becomes skipped gives way to the next, or else to the last', () => {
  const chart = start(undefined, 1);
  chart.reroute([0, 2, 3, 4]);
  expect(chart.where()).toBe('showing 2');
  chart.send({ type: 'jump', step: 4 });
  chart.reroute([0, 1, 2]);
  expect(chart.where()).toBe('showing 2');
});

describe('during a check of step 1', () => {
  function checking() {
    const chart = start([0, 1, 2, 3, 5], 1);
    chart.send({ type: 'next', call: 1 });
    return chart;
  }
  const givenUp = [1, undefined];

  test.each([
    [{ type: 'back' }, 'showing 0', [givenUp]],
    [{ type: 'jump', step: 3 }, 'showing 3', [givenUp]],
    [{ type: 'goTo', call: 2, step: 0 }, 'showing 0', [givenUp, [2, 0]]],
    [{ type: 'next', call: 2 }, 'checking 1', [givenUp]],
    [{ type: 'goTo', call: 2, step: 2 }, 'checking 1', [givenUp]],
  ])('%j voids it', async (event, where, answers) => {
    const chart = checking();
    chart.send(event);
    await chart.verdict(true, 0);
    expect([chart.where(), chart.answers]).toEqual([where, answers]);
  });

  test.each([{ type: 'next' }, { type: 'goTo', step: 2 }])('%j gets its own answer', async (event) => {
    const chart = checking();
    chart.send({ ...event, call: 2 });
    await chart.verdict(true);
    expect([chart.where(), chart.answers]).toEqual(['showing 2', [givenUp, [2, 2]]]);
  });

  test('a skipped target is refused, and the check goes on', () => {
    const chart = checking();
    chart.send({ type: 'goTo', call: 2, step: 4 });
    expect([chart.where(), chart.answers]).toEqual(['checking 1', [[2, undefined]]]);
  });

  test('skipping the step voids it', () => {
    const chart = checking();
    chart.reroute([0, 3]);
    expect([chart.where(), chart.answers]).toEqual(['showing 3', [givenUp]]);
  });
});
