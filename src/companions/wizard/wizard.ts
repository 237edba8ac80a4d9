import { createAtom } from '@xstate/store';
import { createActor } from 'xstate';
import { nearestOpenStep, wizardMachine, type WizardEvent } from '../../../machines/wizard.js';
import type { AnyDefinition, Form } from '../../index.js';
import { computedSource, internalsOf, reporter, type FormArgument } from '../../core/internal/connector.js';
import { equal, isThenable, sameItems } from '../../core/internal/definition.js';
import { createGate } from './gate.js';
import { createScopes } from './scopes.js';
import type { Step, Wizard, WizardOptions, WizardState } from './types.js';

function checkArguments(form: object, steps: readonly Partial<Step<never>>[]): void {
  if (!internalsOf(form)) throw new Error('createWizard takes a form from createForm() or connect() first.');
  if (!Array.isArray(steps) || !steps.length) throw new Error('createWizard needs an array of at least one step.');
  steps.forEach((step: Partial<Step<never>> | undefined, index) => {
    const { id, fields, when } = step ?? {};
    if (typeof id !== 'string' || !Array.isArray(fields) || (when !== undefined && typeof when !== 'function')) {
      throw new Error(`createWizard: step ${index} must be { id: string, fields: string[], when?: function }.`);
    }
    if (steps.findIndex((other) => other.id === id) < index) throw new Error(`createWizard: two steps are "${id}".`);
  });
}

/** Divides a form into steps. */
export function createWizard<D extends AnyDefinition, const Id extends string>(
  form: FormArgument<D>,
  steps: readonly Step<NoInfer<D>, Id>[],
  { onError, inspect }: WizardOptions = {},
): Wizard<Id> {
  checkArguments(form, steps as never);
  const report = reporter(onError);
  const { connection } = internalsOf(form)!;
  const scopes = createScopes(
    form as never,
    steps.map(({ fields }) => fields),
    open,
  );
  const gate = createGate(connection, scopes);
  const broken = new Set<Id>();

  function isOpen({ id, when }: Step<D, Id>): boolean {
    try {
      const answer = !when || when({ values: (form as Form<D>).get().values });
      if (isThenable(answer))
        throw new Error(`The when of step "${id}" must answer at once, but it returned a promise.`);
      return answer;
    } catch (error) {
      // Once, because every get() asks again.
      if (!broken.has(id)) report(error);
      broken.add(id);
      return true;
    }
  }

  function open(): number[] {
    const found = steps.flatMap((step, index) => (isOpen(step) ? index : []));
    return found.length ? found : [0];
  }

  const check = (step: number, signal: AbortSignal) =>
    gate.check(step, signal).catch((error) => (report(error), false));
  const actor = createActor(wizardMachine({ open, check }), inspect && { inspect }).start();
  const published = createAtom(actor.getSnapshot());
  const callers = new Map<number, (reached?: number) => void>();
  let calls = 0;
  let stopped = false;
  let state: WizardState<Id> | undefined;

  const send = (event: WizardEvent) => void (stopped || actor.send(event));
  const ask = (event: (call: number) => WizardEvent) =>
    new Promise<number | undefined>((resolve) => {
      if (stopped) return resolve(undefined);
      callers.set(++calls, resolve);
      send(event(calls));
    });

  actor.on('answered', ({ call, reached }) => {
    callers.get(call)?.(reached);
    callers.delete(call);
  });
  actor.subscribe((snapshot) => {
    gate.noteVisit(snapshot.context.step);
    try {
      published.set(snapshot);
    } catch (error) {
      report(error);
    }
  });

  function showFirstError() {
    const shown = form.get().shownIssues.filter(({ severity }) => severity === 'error');
    const step = open().find((index) => scopes.errorsOf(index, shown).length);
    if (step !== undefined) {
      gate.noteShown(step);
      return send({ type: 'jump', step });
    }
    // An error on the whole form is in no field, so the page is expected to show it on every step.
    const hidden = new Set(shown.map(({ path }) => path).filter(Boolean));
    if (!hidden.size) return;
    const advice = 'Add the field to a step. If its step is skipped, switch it off with .activeWhen().';
    report(new Error(`The wizard cannot show the error in "${[...hidden].join('", "')}". ${advice}`));
  }

  let before = connection.context;
  const subscriptions = [
    createAtom(open, { compare: sameItems }).subscribe(() => send({ type: 'reroute' })),
    form.on('submitted', ({ result }) => {
      // A save has results too, and an autosave must not take the user to another step.
      const wasSave = before.request?.kind === 'save' && before.submitCount === connection.context.submitCount;
      if (!wasSave && result.status === 'invalid') showFirstError();
    }),
    form.actor.subscribe({ next: () => (before = connection.context), complete: stop }),
  ];

  function stop() {
    // Staying where it is ends a check, so that the last state is not `checking`.
    send({ type: 'jump', step: actor.getSnapshot().context.step });
    stopped = true;
    for (const subscription of subscriptions) subscription.unsubscribe();
  }

  function get(): WizardState<Id> {
    const snapshot = published.get();
    const route = open();
    // Worked out here too, so that nobody sees a skipped step in the moment before the chart has left it.
    const at = nearestOpenStep(route, snapshot.context.step);
    const all = scopes
      .states()
      .map((one, index) => ({ id: steps[index]!.id, ...one, skipped: !route.includes(index) }));
    const next = {
      step: steps[at]!.id,
      steps: state && equal(all, state.steps) ? state.steps : all,
      first: at === route[0],
      last: at === route.at(-1),
      checking: snapshot.matches('checking'),
    };
    return (state = state && equal(state, next) ? state : next);
  }

  return {
    ...computedSource(get, report),
    next: async () => (await ask((call) => ({ type: 'next', call }))) !== undefined,
    back() {
      const moves = !stopped && !get().first;
      send({ type: 'back' });
      return moves;
    },
    goTo(id, options) {
      const ids = steps.map((one) => one.id);
      const step = ids.indexOf(id);
      if (step < 0) throw new Error(`The wizard has no step "${id}". Use one of: ${ids.join(', ')}.`);
      if (options?.validate !== false) return ask((call) => ({ type: 'goTo', call, step })).then((at) => at === step);
      const arrives = !stopped && open().includes(step);
      if (arrives) send({ type: 'jump', step });
      return Promise.resolve(arrives);
    },
    stop,
  };
}
