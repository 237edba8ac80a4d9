// What every customer page has beside its form: the table, which row is open, and how to save. There is no UI here.
import { createAtom } from '@xstate/store';
import type { Form, Output, SubmitContext } from 'formchart';
import { createApi } from './api.js';
import { valuesOf, type Customer, type customer, type CustomerServices } from './definition.js';

/** What a page shows beside the form. */
export interface DirectoryState {
  readonly customers: readonly Customer[];
  /** The customer in the form, or `null` for a new one. */
  readonly openId: number | null;
  /** How the last load or save went. */
  readonly notice: string;
}

/** The customers, and the options that tie a form to them: `createForm(customer, directory.options)`. */
export function createDirectory(api = createApi(), initial: Partial<DirectoryState> = {}) {
  const state = createAtom<DirectoryState>({ customers: [], openId: null, notice: '', ...initial });
  const change = (changes: Partial<DirectoryState>) => state.set({ ...state.get(), ...changes });
  const others = () => state.get().customers.filter(({ id }) => id !== state.get().openId);

  const services: CustomerServices = {
    otherIds: () => others().map(({ id }) => id),
    isUserNameTaken: api.isUserNameTaken,
  };

  async function onSubmit(values: Output<typeof customer>, { signal, reject }: SubmitContext<typeof customer>) {
    change({ notice: '' });
    const answer = await api.save(state.get().openId, values, signal).catch((error: Error) => {
      if (!signal.aborted) change({ notice: `Not saved. ${error.message}` });
      throw error;
    });
    if ('errors' in answer) return reject(answer.errors);
    const saved = answer.customer;
    const customers = [...others(), saved].sort((a, b) => a.id - b.id);
    change({ customers, openId: saved.id, notice: `Saved ${saved.name}.` });
  }

  return {
    state,
    options: { services, onSubmit },

    /** Takes the notice away. */
    dismiss: () => state.get().notice && change({ notice: '' }),

    /** Fetches the table. */
    load: () =>
      api.list().then(
        (customers) => change({ customers }),
        (error: Error) => change({ notice: `The customers could not be loaded. ${error.message}` }),
      ),

    /** Puts a customer in the form. With `null`, it clears the form for a new one. */
    open(form: Form<typeof customer>, openId: number | null) {
      change({ openId, notice: '' });
      form.reset(valuesOf(state.get().customers.find(({ id }) => id === openId)));
    },
  };
}
