'use server';

import { validate } from 'formchart/server';
import { redirect } from 'next/navigation';
import { booking } from './booking';

const booked = new Set(['ada@example.com']);

// Only the server knows who has booked.
const checked = booking.rule('email', (email) => (booked.has(email) ? 'This address has booked already.' : undefined));

export async function book(_: unknown, data: FormData) {
  const result = await validate(checked, data, { locale: 'en-GB', echo: true });
  if (!result.valid) return result;
  const { email, workshop, session, reminder } = result.values;
  booked.add(email);
  redirect(`/booked?${new URLSearchParams({ workshop, session, reminder: String(reminder) })}`);
}
