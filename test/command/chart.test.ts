import { describe, expect, test } from 'vitest';
import { createActor } from 'xstate';
import { commandMachine } from '../../machines/command.js';

function start(concurrency) {
  const log = [];
  const forbidden = new Set();
  const finishers = {};
  const actor = createActor(
    commandMachine({
      concurrency,
      allows: (argument) => !forbidden.has(argument),
      start(argument, finish) {
        log.push(`start ${argument}`);
        finishers[argument] = finish;
        return () => log.push(`stop ${argument}`);
      },
    }),
  ).start();
  actor.on('ended', ({ id, outcome }) => log.push(`${outcome.status} ${id}`));
  return {
    actor,
    forbidden,
    execute: (...names) => names.forEach((id) => actor.send({ type: 'execute', call: { id, argument: id } })),
    succeed: (name) => finishers[name]({ status: 'succeeded', result: name }),
    fail: (name) => finishers[name]({ status: 'failed', error: name }),
    news: () => log.splice(0),
    state: () => actor.getSnapshot().value,
    context: () => actor.getSnapshot().context,
  };
}

describe.each(['block', 'restart', 'queue', 'parallel'])('under %s', (concurrency) => {
  test('a call runs, and its end leaves the chart idle with no child', () => {
    const chart = start(concurrency);
    expect(chart.actor.getSnapshot().machine.id).toBe('command');
    expect([chart.state(), chart.context()]).toEqual(['idle', { started: [], waiting: [] }]);
    chart.execute('a');
    expect([chart.state(), chart.news()]).toEqual(['running', ['start a']]);
    chart.succeed('a');
    expect([chart.state(), chart.news()]).toEqual(['idle', ['stop a', 'succeeded a']]);
    expect(chart.context()).toEqual({ started: [], waiting: [], result: 'a' });
    expect(chart.actor.getSnapshot().children).toEqual({});
  });

  test('a call that is not allowed is refused and disturbs nothing', () => {
    const chart = start(concurrency);
    chart.forbidden.add('no');
    chart.execute('no');
    expect([chart.state(), chart.news()]).toEqual(['idle', ['refused no']]);
    chart.execute('a', 'no');
    expect([chart.state(), chart.news()]).toEqual(['running', ['start a', 'refused no']]);
  });

  test('a failure keeps the last result, and the next start clears the error', () => {
    const chart = start(concurrency);
    chart.execute('a');
    chart.succeed('a');
    chart.execute('b');
    chart.fail('b');
    expect(chart.context()).toMatchObject({ result: 'a', error: 'b' });
    chart.execute('c');
    expect(chart.context()).toMatchObject({ result: 'a', error: undefined });
  });

  test('the end of a call that is no longer wanted is ignored', () => {
    const chart = start(concurrency);
    chart.execute('a');
    chart.actor.send({ type: 'finished', id: 'old', outcome: { status: 'succeeded', result: 1 } });
    expect([chart.state(), chart.news(), chart.context().result]).toEqual(['running', ['start a'], undefined]);
  });
});

test('block refuses a second call', () => {
  const chart = start('block');
  chart.execute('a', 'b');
  expect(chart.news()).toEqual(['start a', 'refused b']);
});

test('restart stops the running call before it starts the next', () => {
  const chart = start('restart');
  chart.execute('a', 'b');
  expect([chart.state(), chart.news()]).toEqual(['running', ['start a', 'stop a', 'cancelled a', 'start b']]);
  expect(chart.context().started).toEqual([{ id: 'b', argument: 'b' }]);
});

test('queue starts calls one at a time, in order, and goes on after a failure', () => {
  const chart = start('queue');
  chart.execute('a', 'b', 'c');
  expect(chart.news()).toEqual(['start a']);
  chart.fail('a');
  expect([chart.news(), chart.context().error]).toEqual([['stop a', 'failed a', 'start b'], 'a']);
  chart.succeed('b');
  expect([chart.news(), chart.context().error]).toEqual([['stop b', 'succeeded b', 'start c'], undefined]);
  chart.succeed('c');
  expect(chart.state()).toBe('idle');
});

test('queue refuses a waiting call that is no longer allowed when its turn comes', () => {
  const chart = start('queue');
  chart.execute('a', 'b', 'c', 'd');
  chart.forbidden.add('b').add('d');
  chart.succeed('a');
  expect(chart.news()).toEqual(['start a', 'stop a', 'succeeded a', 'refused b', 'start c']);
  chart.succeed('c');
  expect([chart.state(), chart.news()]).toEqual(['idle', ['stop c', 'succeeded c', 'refused d']]);
});

test('parallel is running until its last call has ended', () => {
  const chart = start('parallel');
  chart.execute('a', 'b');
  chart.succeed('b');
  expect([chart.state(), chart.news()]).toEqual(['running', ['start a', 'start b', 'stop b', 'succeeded b']]);
  chart.succeed('a');
  expect([chart.state(), chart.context().result]).toEqual(['idle', 'a']);
});

test('cancel stops what runs and drops what waits', () => {
  const chart = start('queue');
  chart.execute('a', 'b');
  chart.actor.send({ type: 'cancel' });
  expect([chart.state(), chart.news()]).toEqual(['idle', ['start a', 'stop a', 'cancelled a', 'cancelled b']]);
  expect(chart.context()).toEqual({ started: [], waiting: [] });
});
