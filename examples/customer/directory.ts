// What every customer page has beside its form: the table, which row is open, and how to save. There is no UI here.
import { createAtom } from '@xstate/store';
import type { Form, Output, SubmitContext } from 'formchart';
import { createApi } from './api.js';
import { mergeNotice, valuesOf, type Customer, type customer, type CustomerServices } from './definition.js';

/** What a page shows beside the form. */
export interface DirectoryState {
  readonly customers: readonly Customer[];
  /** The customer in the form, or `null` for a new one. */
  readonly openId: number | null;
  /** How the last load or save went. */
  readonly notice: string;
}

type Sent = Output<typeof customer>;

const isStored = (sent: Sent, kept: Customer) =>
  Object.entries(kept).every(([name, value]) => String(value) === String(sent[name as keyof Customer]));

/** The customers. Make the form with `options`, and then `attach` it. */
export function createDirectory(api = createApi(), initial: Partial<DirectoryState> = {}) {
  const state = createAtom<DirectoryState>({ customers: [], openId: null, notice: '', ...initial });
  const change = (changes: Partial<DirectoryState>) => state.set({ ...state.get(), ...changes });
  const others = () => state.get().customers.filter(({ id }) => id !== state.get().openId);
  const opened = () => state.get().customers.find(({ id }) => id === state.get().openId);
  let attached: Form<typeof customer> | undefined;
  /** What a save sent that got no answer. The server may have stored it all the same. */
  let unanswered: Sent | undefined;

  const services: CustomerServices = {
    otherIds: () => others().map(({ id }) => id),
    isUserNameTaken: api.isUserNameTaken,
  };

  /** Puts a customer in the table as the server has it, in place of the one that was `seen`. */
  function put(kept: Customer, seen: Customer | undefined, opens: boolean): void {
    const rest = state.get().customers.filter(({ id }) => id !== seen?.id && id !== kept.id);
    const isOpen = opens || state.get().openId === seen?.id;
    change({ customers: [...rest, kept].sort((a, b) => a.id - b.id), ...(isOpen && { openId: kept.id }) });
    if (isOpen) attached?.refresh(valuesOf(kept), { whole: true });
  }

  /** Asks whether the save that got no answer was stored. */
  async function findUnanswered(): Promise<Customer | undefined> {
    const sent = unanswered;
    const kept = sent && (await api.list()).find((one) => isStored(sent, one));
    if (kept) unanswered = undefined;
    return kept;
  }

  async function save(values: Sent, signal: AbortSignal) {
    let seen = opened();
    const earlier = await findUnanswered();
    if (earlier) put(earlier, seen, !signal.aborted);
    seen = earlier ?? seen;
    const answer = await api.save(seen, values).catch(async (error: unknown) => {
      unanswered = values;
      const customer = await findUnanswered().catch(() => undefined);
      if (!customer) throw error;
      return { customer };
    });
    // The table follows the server even if the person has cancelled meanwhile.
    if (!('errors' in answer)) put('current' in answer ? answer.current : answer.customer, seen, !signal.aborted);
    return answer;
  }

  async function onSubmit(values: Sent, { signal, reject }: SubmitContext<typeof customer>) {
    change({ notice: '' });
    const answer = await save(values, signal).catch((error: Error) => {
      if (!signal.aborted) change({ notice: `Not saved. ${error.message}` });
      throw error;
    });
    if ('errors' in answer) return reject(answer.errors);
    if ('customer' in answer) {
      return change({ notice: `Saved ${answer.customer.name}${signal.aborted ? ' before you cancelled' : ''}.` });
    }
    if (attached && !signal.aborted) change({ notice: mergeNotice(attached) });
    throw new Error('Someone else changed this customer.');
  }

  return {
    state,
    options: { services, onSubmit },

    /** Has a form show what the server holds, and takes the notice away once it is edited. It gives what ends that. */
    attach(form: Form<typeof customer>) {
      attached = form;
      const clear = () => state.get().notice && change({ notice: '' });
      const subscriptions = [
        form.on('changed', clear),
        // Text that cannot be read changes no value, but it is an edit all the same.
        form.subscribe(({ dirty, submitStatus }) => dirty && submitStatus === 'succeeded' && clear()),
      ];
      return () => subscriptions.forEach((one) => one.unsubscribe());
    },

    /** Fetches the table. */
    load: () =>
      api.list().then(
        (customers) => change({ customers }),
        (error: Error) => change({ notice: `The customers could not be loaded. ${error.message}` }),
      ),

    /** Puts a customer in the form. With `null`, it clears the form for a new one. */
    open(form: Form<typeof customer>, openId: number | null) {
      unanswered = undefined;
      change({ openId, notice: '' });
      form.reset(valuesOf(opened()));
    },
  };
}
