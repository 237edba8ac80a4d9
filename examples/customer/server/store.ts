import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { z } from 'zod';
import { HttpError } from '../../server/http.js';
import { PLANS, type Customer } from '../definition.js';
import { SAMPLES } from './samples.js';

/** Only the shape: a customer that breaks a rule can be mended in the form. Strict, so a save drops no unknown key. */
export const keptCustomer = z.strictObject({
  id: z.int(),
  name: z.string(),
  userName: z.string(),
  age: z.int().nullable(),
  plan: z.enum(PLANS),
  email: z.string(),
  phones: z.array(z.string()),
});

const stored = z.strictObject({ version: z.literal(1), customers: z.array(keptCustomer) });

/** The customers, in a JSON file. */
export type Store = ReturnType<typeof openStore>;

/** Keeps the customers in a file. It is read for each request, so one that is damaged at any time is never replaced. */
export function openStore(file: string) {
  let lastTurn: Promise<unknown> = Promise.resolve();

  async function read(): Promise<readonly Customer[]> {
    try {
      const text = new TextDecoder('utf-8', { fatal: true }).decode(await readFile(file));
      return stored.parse(JSON.parse(text)).customers;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return SAMPLES;
      const issue = error instanceof z.ZodError ? error.issues[0] : undefined;
      const cause = issue ? `${issue.path.join('.') || 'top level'}: ${issue.message}` : (error as Error).message;
      throw new HttpError(500, `${file} cannot be read (${cause}). It was left as it is: mend it, or move it away.`);
    }
  }

  async function write(customers: readonly Customer[]): Promise<void> {
    const draft = `${file}.${process.pid}.tmp`;
    try {
      await mkdir(dirname(file), { recursive: true });
      await writeFile(draft, `${JSON.stringify({ version: 1, customers }, null, 2)}\n`, { flush: true });
      await rename(draft, file);
    } catch (error) {
      await rm(draft, { force: true }).catch(() => undefined);
      throw new HttpError(500, `${file} cannot be written (${(error as Error).message}). It was left as it is.`);
    }
  }

  return {
    read,
    /** Runs one change at a time, so that two saves cannot both take the last free name. */
    change<Result>(work: (customers: readonly Customer[], keep: typeof write) => Promise<Result>): Promise<Result> {
      const turn = lastTurn.then(async () => work(await read(), write));
      lastTurn = turn.catch(() => undefined);
      return turn;
    },
  };
}
