import { createAtom } from '@xstate/store';
import { createActor } from 'xstate';
import { landing, wizardMachine, type WizardEvent } from '../../machines/wizard.js';
import type { AnyDefinition, Form, Issue } from '../index.js';
import { computedSource, internalsOf, reporter } from '../internal/connector.js';
import { equal, sameItems } from '../internal/definition.js';
import type { Step, Wizard, WizardOptions, WizardState } from './types.js';

function audit(form: object, steps: readonly Partial<Step<never>>[]): void {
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

const isError = ({ severity }: Issue) => severity === 'error';

/** Divides a form into steps. */
export function createWizard<D extends AnyDefinition, const Id extends string>(
  form: Form<D>,
  steps: readonly Step<NoInfer<D>, Id>[],
  { onError, inspect }: WizardOptions = {},
): Wizard<Id> {
  audit(form, steps as never);
  const report = reporter(onError);
  const sections = steps.map(({ fields }) => form.section(...fields));
  const broken = new Set<Id>();

  function isOpen({ id, when }: Step<D, Id>): boolean {
    try {
      return !when || when({ values: form.get().values });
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

  const check = async (step: number) => !steps[step]!.fields.length || sections[step]!.validate();
  const actor = createActor(wizardMachine({ open, check }), inspect && { inspect }).start();
  const published = createAtom(actor.getSnapshot());
  const callers = new Map<number, (reached?: number) => void>();
  let tickets = 0;
  let stopped = false;
  let state: WizardState<Id> | undefined;

  const send = (event: WizardEvent) => void (stopped || actor.send(event));
  const ask = (event: (ticket: number) => WizardEvent) =>
    new Promise<number | undefined>((resolve) => {
      if (stopped) return resolve(undefined);
      callers.set(++tickets, resolve);
      send(event(tickets));
    });

  actor.on('answered', ({ ticket, reached }) => {
    callers.get(ticket)?.(reached);
    callers.delete(ticket);
  });
  actor.subscribe((snapshot) => {
    try {
      published.set(snapshot);
    } catch (error) {
      report(error);
    }
  });

  const { connection } = internalsOf(form)!;
  let before = connection.context;
  const subscriptions = [
    createAtom(open, { compare: sameItems }).subscribe(() => send({ type: 'reroute' })),
    form.on('submitted', ({ result }) => {
      // A save has results too, and an autosave must not take the user to another step.
      const wasSave = before.request?.kind === 'save' && before.submitCount === connection.context.submitCount;
      if (wasSave || result.status !== 'invalid') return;
      const step = open().find((index) => sections[index]!.get().shownIssues.some(isError));
      if (step !== undefined) send({ type: 'jump', step });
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
    const at = landing(route, snapshot.context.step);
    const all = steps.map(({ id }, index) => {
      const { valid, pending } = sections[index]!.get();
      return { id, valid, pending, skipped: !route.includes(index) };
    });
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
    next: async () => (await ask((ticket) => ({ type: 'next', ticket }))) !== undefined,
    back() {
      const moves = !stopped && !get().first;
      send({ type: 'back' });
      return moves;
    },
    goTo(id, options) {
      const ids = steps.map((one) => one.id);
      const step = ids.indexOf(id);
      if (step < 0) throw new Error(`The wizard has no step "${id}". Use one of: ${ids.join(', ')}.`);
      if (options?.validate !== false)
        return ask((ticket) => ({ type: 'goTo', ticket, step })).then((at) => at === step);
      const arrives = !stopped && open().includes(step);
      if (arrives) send({ type: 'jump', step });
      return Promise.resolve(arrives);
    },
    stop,
  };
}
