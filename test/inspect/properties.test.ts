import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { explain, logTransitions, replay, toTest } from 'formchart/inspect';
import { cases } from '../support/cases.js';
import { flush, LEAK, play, stories, throughJson } from './support.js';

const runs = { seed: 7, numRuns: Number(process.env.RUNS ?? cases(15, 50)) };
const holds = (check) => fc.assert(fc.asyncProperty(stories, check), runs);

test('replaying any recorded run gives the recorded snapshots, and asks nothing of the outside', () =>
  holds(async (story) => {
    const { form, definition, calls, trace, snapshots } = await play(story, false);
    expect(throughJson(trace)).toStrictEqual(trace);
    const asked = calls.length;
    const replayed = replay(definition, JSON.stringify(trace));
    await flush();
    const whole = (snapshot) => form.actor.logic.getPersistedSnapshot(snapshot);
    expect(replayed.divergence).toBeUndefined();
    expect(replayed.snapshots.map(whole)).toEqual(snapshots.map(whole));
    expect(calls).toHaveLength(asked);
  }));

test('a run with secrets replays to the recorded states, codes and other values', () =>
  holds(async (story) => {
    const { definition, calls, trace, snapshots } = await play(story, true);
    const asked = calls.length;
    const replayed = replay(definition, JSON.stringify(trace));
    const open = ({ value, context: { values, errors } }) => ({
      value,
      values: Object.entries({ ...values, cards: values.cards.length }).filter(
        ([name]) => !trace.hidden.includes(name),
      ),
      codes: Object.fromEntries(Object.entries(errors).map(([path, all]) => [path, all.map(({ code }) => code)])),
    });
    expect(replayed.divergence).toBeUndefined();
    expect(replayed.snapshots.map(open)).toEqual(snapshots.map(open));
    expect(calls).toHaveLength(asked);
  }));

async function allThatIsSaid(story, secret) {
  const said = [];
  const { trace } = await play(story, secret, (form) => {
    logTransitions(form, { log: (line) => said.push(line) });
    return () => said.push(JSON.stringify([explain(form), explain(form, 'password')]));
  });
  return [...said, JSON.stringify(trace), toTest(trace)];
}

test('no secret appears in a trace, a generated test, an explanation or the log', () =>
  holds(async (story) => {
    for (const text of await allThatIsSaid(story, true)) expect(text).not.toMatch(LEAK);
  }));

test('the same runs do show those values when the fields are not secret', async () => {
  for (const story of fc.sample(stories, { seed: 7, numRuns: 3 })) {
    expect((await allThatIsSaid(story, false)).join()).toMatch(LEAK);
  }
});
