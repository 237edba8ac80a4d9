// Takes a step on one side.
import { stepsOf } from '../laws/blueprint.js';
import type { Step } from '../laws/steps.js';
import type { Side } from './side.js';

const holderOf = (values, path: string) => stepsOf(path).reduce((at, step) => at?.[step], values);

function takeCheck({ checks }: Side, name: string) {
  const index = checks.findIndex((check) => check.name === name);
  return index < 0 ? undefined : checks.splice(index, 1)[0];
}

function endRequest({ requests }: Side, index: number, how?: 'accept' | 'reject' | 'throw', given?: unknown) {
  const [request] = requests.splice(index, 1);
  if (how === 'throw') return request?.fail(new Error('The server is down.'));
  if (how) request?.context[how](given);
  request?.finish();
}

const ACTIONS = {
  answer: (side: Side, name: string) => takeCheck(side, name)?.answer(),
  fail: (side: Side, name: string) => takeCheck(side, name)?.fail(),
  answerAll: ({ checks }: Side) =>
    checks
      .splice(0)
      .sort((a, b) => a.name.localeCompare(b.name, 'en'))
      .forEach(({ answer }) => answer()),
  tick: (side: Side) => side.tick(),
  succeed: (side: Side, index: number) => endRequest(side, index),
  accept: (side: Side, index: number, values: unknown) => endRequest(side, index, 'accept', values),
  reject: (side: Side, index: number, errors: unknown) => endRequest(side, index, 'reject', errors),
  throw: (side: Side, index: number) => endRequest(side, index, 'throw'),
  reverse: ({ form }: Side, path: string) => form.update((draft) => void holderOf(draft, path)?.reverse()),
  update: ({ form }: Side, changes: object, options: object) =>
    form.update((draft) => {
      for (const [path, value] of Object.entries(changes)) {
        const holder = holderOf(draft, stepsOf(path).slice(0, -1).join('.'));
        const name = stepsOf(path).at(-1)!;
        if (holder?.[name] !== undefined) holder[name] = value;
      }
    }, options),
  validateSection: ({ form }: Side, ...paths: string[]) => form.section(...paths).validate(),
  configure(side: Side, options: { locale?: string }) {
    side.locale = options.locale ?? side.locale;
    side.form.configure(options);
  },
};

function call(side: Side, step: Step) {
  const args = structuredClone(step.args ?? []);
  if (step.path !== undefined) return side.form.field(step.path)[step.do](...args);
  return Object.hasOwn(ACTIONS, step.do) ? ACTIONS[step.do](side, ...args) : side.form[step.do](...args);
}

/** Takes a step, and logs what it returns, resolves to or throws. */
export function perform(side: Side, step: Step, number: number) {
  const note = (result: object) => side.log.results.push({ of: `${step.do} (step ${number})`, ...result });
  try {
    const result = call(side, step);
    if (result instanceof Promise) {
      result.then(
        (resolved) => note({ resolved }),
        (rejected) => note({ rejected }),
      );
    } else if (result !== undefined) note({ returned: result.get?.() ?? result });
  } catch (thrown) {
    note({ thrown });
  }
}
