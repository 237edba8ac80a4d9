import { validate } from 'formchart/server';
import { isDeepStrictEqual } from 'node:util';
import { HttpError } from '../../server/http.js';
import type { Saved } from '../api.js';
import { customer } from '../definition.js';
import { LOCALE } from '../start.js';
import type { Store } from './store.js';

/** The browser's rules, and one that only the server knows. */
const onServer = customer
  .services<{ otherEmails: readonly string[] }>()
  .rule('email', (address, { services }) =>
    services.otherEmails.includes(address.toLowerCase()) ? 'Another customer has this email address.' : undefined,
  );

/**
 * Validates what was posted, and keeps it in place of the customer with `id`, or with `null` as a new one. `seen` is
 * the customer that the changes were made to: a save that would undo someone else's is not kept.
 */
export function saveCustomer(store: Store, id: number | null, posted: object, seen: unknown) {
  return store.change<Saved>(async (customers, keep) => {
    const others = customers.filter((one) => one.id !== id);
    const current = customers.find((one) => one.id === id);
    if (id !== null && !current) throw new HttpError(404, `There is no customer ${id}.`);
    if (current && seen && !isDeepStrictEqual(seen, current)) return { current };
    const services = {
      otherIds: () => others.map((one) => one.id),
      otherEmails: others.map((one) => one.email.toLowerCase()),
      isUserNameTaken: async (userName: string) => others.some((one) => one.userName === userName),
    };
    const result = await validate(onServer, posted, { services, locale: LOCALE, onError: console.error });
    if (!result.valid) return { errors: result.errors };
    const { repeatEmail, ...saved } = result.values;
    await keep([...others, saved].sort((a, b) => a.id - b.id));
    return { customer: saved };
  });
}
