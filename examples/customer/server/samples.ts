import type { Customer } from '../definition.js';

/** The made-up customers that are there until the first save. */
export const SAMPLES: readonly Customer[] = [
  {
    id: 1,
    name: 'Ada Moreno',
    userName: 'ada',
    age: 36,
    plan: 'Team',
    email: 'ada@example.com',
    phones: ['+44 20 7946 0101'],
  },
  {
    id: 2,
    name: 'Kenji Okafor',
    userName: 'kenji',
    age: 52,
    plan: 'Enterprise',
    email: 'kenji@example.com',
    phones: ['+1 202 555 0142', '+1 202 555 0177'],
  },
  { id: 3, name: 'Noor Lindqvist', userName: 'noor', age: 27, plan: 'Free', email: 'noor@example.com', phones: [] },
];
