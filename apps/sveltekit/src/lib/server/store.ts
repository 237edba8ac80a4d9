import type { Output } from 'formchart';
import { profile } from '../profile';

/** What the server holds, and how many posts it has had. */
export const store = { profile: { name: 'Ada', age: 36 } as Output<typeof profile>, posts: 0 };

/** Only the server knows which names are taken. */
export const checked = profile.rule('name', (name) => (name === 'Taken' ? 'That name is taken.' : undefined));

/** The server is slow, so that a page can be seen waiting. */
export async function arrive() {
  store.posts++;
  await new Promise((resolve) => setTimeout(resolve, 500));
}

/** It fails for the name "Crash". Names are stored without the space around them. */
export function save(values: Output<typeof profile>) {
  if (values.name === 'Crash') throw new Error('The database is down.');
  store.profile = { ...values, name: values.name.trim() };
}
