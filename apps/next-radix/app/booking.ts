import { fromSchema } from 'formchart/schema';
import { z } from 'zod';

const schema = z.object({
  name: z.string().min(2, 'Give your full name.'),
  email: z.email('That is no email address.'),
  workshop: z.enum(['Bookbinding', 'Letterpress', 'Screen printing']),
  session: z.enum(['Morning', 'Afternoon']),
  reminder: z.boolean().meta({ title: 'Remind me the day before' }),
  terms: z.boolean().refine(Boolean, 'Accept the terms to book.').meta({ title: 'I accept the terms' }),
});

export const booking = fromSchema(schema, { name: 'booking' });
