// The small form that is built with each library, for its size and its start.
import * as z from 'zod';

export const schema = z.object({
  name: z.string().min(1, 'Enter your name.'),
  email: z.email('Enter an email address.'),
  age: z.number().int().min(18),
  password: z.string().min(8, 'Use 8 characters or more.'),
});

export const LABELS = [
  ['name', 'Name'],
  ['email', 'Email'],
  ['age', 'Age'],
  ['password', 'Password'],
] as const;
