import { choice, defineForm, email, group, integer, minLength, range, required, text } from 'formchart';
import type { Step } from 'formchart/wizard';

export const booking = defineForm('booking', {
  name: text({ rules: [required()] }),
  email: text({ clean: (address) => address.trim(), rules: [required(), email()] }),
  password: text({ secret: true, rules: [required(), minLength(8)] }),
  tickets: integer({ initial: 1, rules: [required(), range(1, 8)] }),
  delivery: choice(['email', 'post'], { initial: 'email', rules: [required()] }),
  address: group({ street: text({ rules: [required()] }), city: text({ rules: [required()] }) }),
}).activeWhen('address', ({ values }) => values.delivery === 'post');

export const steps = [
  { id: 'tickets', fields: ['tickets', 'delivery'] },
  { id: 'address', fields: ['address'], when: ({ values }) => values.delivery === 'post' },
  { id: 'account', fields: ['name', 'email', 'password'] },
  { id: 'review', fields: [] },
] as const satisfies readonly Step<typeof booking>[];
